/** cvc-identity-constraint.4.3: keyrefs. A reference is kept only until its key is found, and an error points at the reference. */
import type { IdentityConstraint } from "../../schema/index.js";
import { cached, detach, quote, showPosition } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { Problem } from "../report/error-log.js";
import { tagOf } from "../report/names.js";
import { addressOf, type NodeAddress } from "../report/address.js";
import { nearMiss } from "../values/near-miss.js";
import { InvalidKeys } from "../values/unchecked.js";
import { FIELD_END, fieldTexts, showConstraint, showFields } from "./key-sequence.js";
import type { NodeTables } from "./node-tables.js";
import type { ReportedValues } from "./reported.js";
import type { KeyTable, Scope } from "./scopes.js";
import type { Target } from "./targets.js";

export interface Reference {
  readonly keyref: IdentityConstraint;
  readonly key: string;
  readonly texts: string;
  readonly address: NodeAddress;
  /** As on a `KeyEntry`; 0 if it is in no scope but those that hold it. */
  readonly reach: number;
}

export class Keyrefs {
  private readonly invalidKeys = new Map<IdentityConstraint, InvalidKeys>();

  constructor(
    private readonly assessment: Assessment,
    private readonly nodeTables: NodeTables,
    private readonly reported: ReportedValues,
  ) {}

  noteInvalidKey(constraint: IdentityConstraint): void {
    cached(this.invalidKeys, constraint, () => new InvalidKeys()).add();
  }

  add(target: Target, key: string): void {
    const { constraint: keyref, selection, frame } = target;
    const reach = selection.reach?.isOutermost === false ? selection.reach.serial : 0;
    let reference: Reference | undefined;
    for (const scope of selection.scopes) {
      if (reach === 0 && scope.find(keyref.refer!, key) !== undefined) continue;
      const texts = fieldTexts(target);
      reference ??= { keyref, key, texts: texts === key ? key : detach(texts), address: addressOf(frame), reach };
      scope.references.push(reference);
    }
  }

  /** At the end of a scope. */
  resolve(scope: Scope): void {
    // A key that two children of this very element brought is not in its table (§3.11.5).
    for (const constraint of scope.stack.provisional.keys()) {
      for (const key of this.nodeTables.risen(scope.depth, constraint)?.conflicts ?? []) {
        if (scope.find(constraint, key) === undefined) scope.recallReferences(constraint, key);
      }
    }
    for (const reference of scope.references) {
      const { keyref, key } = reference;
      const risen = this.nodeTables.risen(scope.depth, keyref.refer!);
      const isConflict = risen?.conflicts.has(key) ?? false;
      if (scope.find(keyref.refer!, key) !== undefined || (!isConflict && risen?.entries.has(key))) {
        if (reference.reach >= scope.serial && !scope.isOutermost) keepProvisional(scope, reference);
      } else if (!this.isExcused(reference)) {
        const suggestion = suggestKey(reference, scope.tables.get(keyref.refer!) ?? risen?.entries);
        const diagnostic = this.assessment.reportReference(
          reference.address,
          dangling(reference, scope, isConflict, suggestion),
        );
        if (!isConflict && suggestion === undefined)
          this.assessment.overwrittenKeys?.linkToDuplicate(keyref.refer!, key, diagnostic, reference.address);
      }
    }
  }

  private isExcused({ keyref, key, texts, address }: Reference): boolean {
    const isUnchecked = texts.split(FIELD_END).every((text) => this.assessment.unchecked.has(text));
    if (isUnchecked || this.invalidKeys.get(keyref.refer!)?.excuses(key)) return true;
    return !this.reported.isNew(address, texts) || (this.assessment.overwrittenKeys?.isCovered(key) ?? false);
  }
}

function keepProvisional({ stack: { provisional } }: Scope, reference: Reference): void {
  const referenced = reference.keyref.refer!;
  let byKey = provisional.get(referenced);
  if (byKey === undefined) provisional.set(referenced, (byKey = new Map<string, Reference[]>()));
  const others = byKey.get(reference.key);
  if (others === undefined) byKey.set(reference.key, [reference]);
  else others.push(reference);
}

function dangling(reference: Reference, scope: Scope, isConflict: boolean, suggestion: string | undefined): Problem {
  const { keyref, texts, address } = reference;
  const key = keyref.refer!;
  const holders = isConflict ? "more than one element has" : "no element has";
  return {
    code: "cvc-identity-constraint.4.3",
    message: `${address.subject()} refers to ${showFields(keyref, texts)}, but ${holders} that value of ${showConstraint(key)} within ${tagOf(scope.frame)}.`,
    hint: isConflict
      ? "A key that occurs in two inner scopes cannot be referred to from outside them. Change one of the two."
      : (suggestion ??
        `Add the element with ${showFields(key, texts)} (the key selects ${quote(key.selector.source.trim())}), or refer to one that exists.`),
    declaration: keyref.location,
  };
}

function suggestKey({ key, texts, address }: Reference, keys: KeyTable | undefined): string | undefined {
  // Only a key made of strings reads as it was written.
  if (keys === undefined || key !== texts) return undefined;
  const meant = nearMiss(key, keys);
  if (meant === undefined || meant.includes("\0")) return undefined;
  const values = meant.split(FIELD_END).map((text) => quote(text));
  return `Did you mean ${values.join(", ")}, the key at ${showPosition(keys.get(meant)!, address)}?`;
}
