/**
 * Datatype Valid (Datatypes §4.1.4), as the specification states it. The checkers are held to this.
 *
 * A refusal is only data. Words cost far more than the check, and a union drops most of its members' refusals unread.
 */
import { dialectOf } from "../dialect.js";
import { readAtomic, type ValueContext } from "../lexical/primitives.js";
import { collapse, everyItem, normalizeSpace } from "../lexical/white-space.js";
import type { SimpleType } from "../simple-type.js";
import type { AtomicValue, Value } from "../values/index.js";
import { unmetFacet, type RefusingFacet } from "./facets.js";

export type Refusal = {
  readonly kind: "refusal";
  readonly type: SimpleType;
  /** Normalised. */
  readonly text: string;
} & (
  | { readonly reason: "lexical" }
  | { readonly reason: "facet"; readonly facet: RefusingFacet; readonly value: Value }
  | { readonly reason: "item"; readonly index: number; readonly cause: Refusal }
  | { readonly reason: "members" }
);

export type Outcome = Value | Refusal;

/** What nested unions have made of one text. Without it, unions that share members could take exponential time. */
type Tried = Map<readonly SimpleType[], Value | undefined>;

export function evaluate(type: SimpleType, text: string, context: ValueContext): Outcome {
  if (type.variety === "union") return evaluateUnion(type, text, context, undefined);
  if (type.itemType !== undefined) return evaluateList(type, type.itemType, collapse(text), context);
  const normalized = normalizeSpace(type, text);
  const value = readAtomic(type, normalized, context);
  if (value === undefined) return { kind: "refusal", type, text: normalized, reason: "lexical" };
  return applyFacets(type, normalized, value);
}

export function isValid(type: SimpleType, text: string, context: ValueContext): boolean {
  return evaluate(type, text, context).kind !== "refusal";
}

function applyFacets(type: SimpleType, text: string, value: Value): Outcome {
  const facet = unmetFacet(type, text, value);
  return facet === undefined ? value : { kind: "refusal", type, text, reason: "facet", facet, value };
}

function evaluateList(type: SimpleType, itemType: SimpleType, text: string, context: ValueContext): Outcome {
  const items: AtomicValue[] = [];
  let cause: Refusal | undefined;
  everyItem(text, (item) => {
    const outcome = evaluate(itemType, item, context);
    if (outcome.kind === "refusal") cause = outcome;
    // No item type is a list, or has one among its members (cos-st-restricts.2.1).
    else items.push(outcome as AtomicValue);
    return cause === undefined;
  });
  if (cause !== undefined) return { kind: "refusal", type, text, reason: "item", index: items.length, cause };
  return applyFacets(type, text, { kind: "list", type, items });
}

/** The active member normalises the text that the union's own patterns see. */
function evaluateUnion(type: SimpleType, text: string, context: ValueContext, tried: Tried | undefined): Outcome {
  const value = activeValue(type.members, text, context, tried);
  if (value === undefined) return { kind: "refusal", type, text, reason: "members" };
  const isDissolved = tried !== undefined && dialectOf(type.version).flattensUnions;
  return isDissolved ? value : applyFacets(type, normalizeSpace(value.type, text), value);
}

function activeValue(
  members: readonly SimpleType[],
  text: string,
  context: ValueContext,
  tried: Tried | undefined,
): Value | undefined {
  if (tried?.has(members)) return tried.get(members);
  let value: Value | undefined;
  for (const member of members) {
    const outcome =
      member.variety === "union"
        ? evaluateUnion(member, text, context, (tried ??= new Map()))
        : evaluate(member, text, context);
    if (outcome.kind === "refusal") continue;
    value = outcome;
    break;
  }
  tried?.set(members, value);
  return value;
}
