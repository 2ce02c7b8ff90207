/** Turns the refusal of a value into a message and a hint. */
import { quote, type SourceLocation } from "../../support/index.js";
import type { DiagnosticCode } from "../../support/index.js";
import { evaluate, type Refusal } from "../check/evaluate.js";
import type { ValueContext } from "../lexical/primitives.js";
import type { SimpleType } from "../simple-type.js";
import { builtInAncestor } from "../traits.js";
import type { Value } from "../values/index.js";
import { alternativesOf, enumeratedIn } from "./enumerated.js";
import { describeFacet, describeNotEnumerated, listSome } from "./facet-wording.js";
import { hintFor } from "./hints.js";

/** Why a text is not a value of a type. */
export class ValueProblem {
  constructor(
    /** The specification's rule, such as `cvc-pattern-valid`. */
    readonly code: DiagnosticCode,
    /** A clause, such as `"x" is not a valid date`. */
    readonly message: string,
    /** How to correct the value, as sentences. */
    readonly hint: string | undefined,
    /** The location of the facet at fault, unless the facet is built in. */
    readonly location: SourceLocation | undefined,
  ) {}
}

/**
 * The value of a text, or why it has none. The text need not be normalised. May throw LimitError, from a pattern or an
 * assertion.
 */
export function parseValue(type: SimpleType, text: string, context: ValueContext): Value | ValueProblem {
  const outcome = evaluate(type, text, context);
  return outcome.kind === "refusal" ? explain(outcome, context) : outcome;
}

export function explain(refusal: Refusal, context: ValueContext): ValueProblem {
  const { type, text } = refusal;
  const hint = hintFor(refusal, context);
  switch (refusal.reason) {
    case "lexical": {
      const subject = text === "" ? "an empty value" : quote(text);
      return new ValueProblem(
        "cvc-datatype-valid.1.2.1",
        `${subject} is not a valid ${builtInName(type)}`,
        hint,
        undefined,
      );
    }
    case "facet": {
      const { message, location } = describeFacet(type, refusal.facet, text, refusal.value);
      const code = refusal.facet === "assertion" ? "cvc-assertions-valid" : (`cvc-${refusal.facet}-valid` as const);
      return new ValueProblem(code, message, hint, location);
    }
    case "item": {
      const item = explain(refusal.cause, context);
      const message = `${item.message} (item ${refusal.index + 1} of the list)`;
      return new ValueProblem(item.code, message, hint ?? item.hint, item.location);
    }
    case "members":
      return new ValueProblem("cvc-datatype-valid.1.2.3", describeMembers(type, text), hint, type.location);
  }
}

function builtInName(type: SimpleType): string {
  return builtInAncestor(type).name?.local ?? "value";
}

function memberLabel(member: SimpleType): string {
  const { enumeration, patterns } = member.facets;
  if (enumeration !== undefined) {
    const values = listSome(enumeration.texts, 5, (text) => quote(text));
    return enumeration.texts.length === 1 ? values : `one of ${values}`;
  }
  if (member.name !== undefined) return `a valid ${member.name.local}`;
  if (member.itemType !== undefined) return `a list of ${member.itemType.name?.local ?? builtInName(member.itemType)}`;
  const pattern = patterns?.at(-1)?.alternatives[0];
  if (pattern !== undefined) return `a match for the pattern ${quote(pattern.source)}`;
  return `a valid ${builtInName(member)}${member.hasOwnFacets ? " within the schema's limits" : ""}`;
}

/** Several members of a union may have one label, so more are labelled than a message shows. */
const MOST_LABELLED_MEMBERS = 50;

function describeMembers(union: SimpleType, text: string): string {
  const members = alternativesOf(union);
  if (members.length === 0) return `${quote(text)} is not allowed, since the type has no valid values`;
  if (members.every(({ facets }) => facets.enumeration !== undefined))
    return describeNotEnumerated(text, enumeratedIn(union));
  const labels = new Set(members.slice(0, MOST_LABELLED_MEMBERS).map(memberLabel));
  return `${quote(text)} is not ${[...labels].slice(0, 6).join(", nor ")}`;
}
