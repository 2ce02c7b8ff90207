/** cvc-identity-constraint.4.1 and 4.2.2: no two targets of a key or unique have the same key-sequence. */
import type { IdentityConstraint } from "../../schema/index.js";
import type { SourceLocation } from "../../support/index.js";
import { showPosition } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { Problem } from "../report/error-log.js";
import { tagOf } from "../report/names.js";
import { addressOf } from "../report/address.js";
import { fieldTexts, showConstraint, showFields } from "./key-sequence.js";
import type { ReportedValues } from "./reported.js";
import type { KeyEntry, Scope } from "./scopes.js";
import type { Target } from "./targets.js";

/** The `reach` of an entry that has been reported as a duplicate. */
const REPORTED = -1;

export function enterKey(assessment: Assessment, target: Target, key: string, reported: ReportedValues): void {
  const { constraint, frame, selection } = target;
  const { reach } = selection;
  const start = { line: frame.line, column: frame.column, reach: reach?.serial ?? 0 };
  const entry: KeyEntry = frame.file === undefined ? start : { ...start, file: frame.file };
  const outermost = reach?.stack.scopes[0];
  const scopes =
    outermost && !selection.scopes.includes(outermost) ? [...selection.scopes, outermost] : selection.scopes;

  let isDuplicate = false;
  for (const scope of scopes) {
    const first = scope.tableFor(constraint).add(key, entry);
    if (first === undefined) continue;
    if (scope === outermost) first.reach = Math.max(first.reach, entry.reach);
    isDuplicate = true;
    const texts = fieldTexts(target);
    if (reported.isNew(addressOf(frame), texts)) {
      const subject = `Element ${tagOf(frame)} repeats ${showFields(constraint, texts)} from`;
      assessment.report(frame, duplicate(subject, frame, first, constraint, scope));
    }
  }
  if (!isDuplicate) return;
  entry.reach = REPORTED;
  assessment.noteDuplicate(constraint, frame);
}

/** A scope between the innermost and the outermost holds no `.//` targets, so at its end its keys are compared with the outermost's. */
export function checkScopeUnique(assessment: Assessment, scope: Scope): void {
  if (scope.isOutermost) return;
  for (const [constraint, table] of scope.tables) {
    for (const [key, entry] of table) {
      const shared = entry.reach === REPORTED ? undefined : scope.findShared(constraint, key);
      if (shared === undefined || shared === entry || entry.reach >= scope.serial) continue;
      // A table may hold millions of entries, so they keep only where the tag starts.
      const bracket = { ...entry, endLine: entry.line, endColumn: entry.column + 1 };
      assessment.report(
        scope.frame,
        duplicate("An element repeats the values of", entry, shared, constraint, scope),
        bracket,
      );
    }
  }
}

function duplicate(
  subject: string,
  place: SourceLocation,
  other: SourceLocation,
  constraint: IdentityConstraint,
  scope: Scope,
): Problem {
  return {
    code: constraint.kind === "key" ? "cvc-identity-constraint.4.2.2" : "cvc-identity-constraint.4.1",
    message: `${subject} the element at ${showPosition(other, place)}, which ${showConstraint(constraint)} forbids within ${tagOf(scope.frame)}.`,
    hint: `Change or remove one of the two; the other is on line ${other.line}${other.file === place.file ? "" : " of its file"}.`,
    declaration: constraint.location,
  };
}
