/**
 * Datatype Valid (Datatypes §4.1.4), as the specification states it. Tests compare the quick checkers with this.
 *
 * A refusal holds data and no message: wording costs far more than the check, and a union discards most of its members'
 * refusals.
 */
import { EMPTY_SCOPE } from "../../xml/index.js";
import { dialectOf } from "../dialect.js";
import { readAtomic, type ValueContext } from "../lexical/primitives.js";
import { collapse, everyItem, normalizeSpace } from "../lexical/white-space.js";
import type { SimpleType } from "../simple-type.js";
import { constituentsOf } from "../traits.js";
import type { AtomicValue, ListValue, Value } from "../values/index.js";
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

/**
 * The results of the nested unions tried on one text. Without them, unions that share members could take exponential
 * time.
 */
type UnionResults = Map<readonly SimpleType[], Value | undefined>;

export function evaluate(type: SimpleType, text: string, context: ValueContext): Outcome {
  if (type.variety === "union") return evaluateUnion(type, text, context, undefined);
  if (type.itemType !== undefined) return evaluateList(type, type.itemType, collapse(text), context);
  const normalized = normalizeSpace(type, text);
  const value = readAtomic(type, normalized, context);
  if (value === undefined) return { kind: "refusal", type, text: normalized, reason: "lexical" };
  return applyFacets(type, normalized, value);
}

/** The value of a valid text. For a caller that does not need to know why a text is refused. */
export function tryParseValue(type: SimpleType, text: string, context: ValueContext): Value | undefined {
  const outcome = evaluate(type, text, context);
  return outcome.kind === "refusal" ? undefined : outcome;
}

export function isValid(type: SimpleType, text: string, context: ValueContext): boolean {
  return evaluate(type, text, context).kind !== "refusal";
}

function applyFacets(type: SimpleType, text: string, value: Value): Outcome {
  const facet = unmetFacet(type, text, value);
  return facet === undefined ? value : { kind: "refusal", type, text, reason: "facet", facet, value };
}

/**
 * The items of a longer list are built only on demand: they take fifty times the memory of their text, and checking a
 * list seldom needs more than their number.
 */
const LONGEST_EAGER_LIST = 1 << 16;

function evaluateList(type: SimpleType, itemType: SimpleType, text: string, context: ValueContext): Outcome {
  const items = text.length > LONGEST_EAGER_LIST ? undefined : [];
  const { length, cause } = readItems(itemType, text, context, items);
  if (cause !== undefined) return { kind: "refusal", type, text, reason: "item", index: length, cause };
  const list: ListValue =
    items === undefined
      ? lazyList(type, length, text, { scope: context.scope })
      : { kind: "list", type, length, items };
  return applyFacets(type, text, list);
}

/** Counts the items before the first bad one. */
function readItems(itemType: SimpleType, text: string, context: ValueContext, into: AtomicValue[] | undefined) {
  let length = 0;
  let cause: Refusal | undefined;
  everyItem(text, (item) => {
    const outcome = evaluate(itemType, item, context);
    if (outcome.kind === "refusal") {
      cause = outcome;
      return false;
    }
    // No item type is a list, or has one among its members (cos-st-restricts.2.1).
    into?.push(outcome as AtomicValue);
    length++;
    return true;
  });
  return { length, cause };
}

function lazyList(type: SimpleType, length: number, text: string, context: ValueContext): ListValue {
  let items: AtomicValue[] | undefined;
  return {
    kind: "list",
    type,
    length,
    get items() {
      if (items === undefined) readItems(type.itemType!, text, context, (items = []));
      return items;
    },
  };
}

/** The member that accepts the text also normalises it, before the union's own patterns are matched. */
function evaluateUnion(
  type: SimpleType,
  text: string,
  context: ValueContext,
  tried: UnionResults | undefined,
): Outcome {
  const value = activeValue(type.members, text, context, tried);
  if (value === undefined) return { kind: "refusal", type, text, reason: "members" };
  const isFlattened = tried !== undefined && dialectOf(type.version).flattensUnions;
  return isFlattened ? value : applyFacets(type, normalizeSpace(value.type, text), value);
}

function activeValue(
  members: readonly SimpleType[],
  text: string,
  context: ValueContext,
  tried: UnionResults | undefined,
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

/** The schema's own spellings of an enumeration's values, where they are valid in any context. Documents mostly use them. */
export function validSpellings(type: SimpleType): string[] {
  const needsContext = ({ primitive, facets }: SimpleType) =>
    primitive === "QName" || primitive === "NOTATION" || facets.assertions !== undefined;
  if (constituentsOf(type).some(needsContext)) return [];
  return type.facets.enumeration!.texts.filter((text) => isValid(type, text, { scope: EMPTY_SCOPE }));
}
