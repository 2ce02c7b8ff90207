/** The content of an extension (§3.4.2.3.3, clause 4.2), with cos-ct-extends, clause 1.4. */
import type { DiagnosticCode } from "../../support/index.js";
import type { Content, ElementContent, Particle } from "../components.js";
import type { BuildContext } from "./context.js";
import { modelGroup } from "./particles.js";

interface Refusal {
  readonly kind: "refusal";
  readonly code: DiagnosticCode;
  readonly reason: string;
  readonly hint: string | undefined;
}

function refusal(code: DiagnosticCode, reason: string, hint?: string): Refusal {
  return { kind: "refusal", code, reason, hint };
}

/**
 * @param added The particle that the extension adds. Undefined if it adds none, even where `own` is mixed and so has an
 * empty one.
 */
export function extend(
  inherited: Content,
  own: Content,
  added: Particle | undefined,
  context: BuildContext,
): Content | Refusal {
  if (inherited.kind === "empty") return own;
  if (inherited.kind === "simple") {
    if (own.kind === "empty" && context.dialect.simpleContentPassesThrough) return inherited;
    return refusal("cos-ct-extends.1.4", "it has simple content", "Use simpleContent.");
  }
  if (own.kind !== "elements") return inherited;
  if (own.mixed !== inherited.mixed) {
    const reason = own.mixed ? "this type is mixed, and it is not" : "it is mixed, and this type is not";
    return refusal("cos-ct-extends.1.4.3.2.2.1", reason, "Make both mixed, or neither.");
  }
  return added === undefined ? inherited : append(inherited, added, context);
}

function append(
  { mixed, particle: first, openContent }: ElementContent,
  second: Particle,
  context: BuildContext,
): Content | Refusal {
  const { models, dialect, problems, incompleteGroups } = context;
  const { location } = second;
  if (first.term.kind !== "all" && second.term.kind !== "all") {
    const term = modelGroup("sequence", [first, second], context);
    return models.content(mixed, { min: 1, max: 1, term, location }, openContent);
  }
  if (first.term.kind !== "all" || second.term.kind !== "all") {
    return refusal("cos-all-limited", "an all group cannot be joined with another kind of group");
  }
  if (!dialect.allGroupsExtend) {
    problems.noteNewConstruct(location!, "an all group that extends another");
    return refusal("cos-all-limited", "an all group cannot be joined with another");
  }
  if (first.min !== second.min) return refusal("cos-particle-extend.3.1", "the two all groups differ in minOccurs");
  const gap = incompleteGroups.get(first.term) ?? incompleteGroups.get(second.term);
  const term = modelGroup("all", [...first.term.particles, ...second.term.particles], context, gap);
  return models.content(mixed, { min: second.min, max: 1, term, location }, openContent);
}
