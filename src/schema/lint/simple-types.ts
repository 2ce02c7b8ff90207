/** Simple types whose facets, each of them legal, leave no value between them. */
import { compareValues, Decimal, hasNoText, tryParseValue, type SimpleType } from "../../datatypes/index.js";
import { LimitError, memoize } from "../../support/index.js";
import { EMPTY_SCOPE } from "../../xml/index.js";
import { at } from "../read/node.js";
import { labelOfType, type LintContext } from "./context.js";
import { anchorsIn } from "./patterns.js";

export function lintSimpleTypes(context: LintContext): void {
  const isMisanchored = ({ facets: { patterns = [] } }: SimpleType) =>
    patterns.some(({ alternatives }) => alternatives.some(({ source }) => anchorsIn(source, context.schema.limits)));
  for (const node of context.nodes("simpleType")) {
    const type = node.component as SimpleType | undefined;
    if (type?.variety !== "atomic" || !type.hasOwnFacets || type.missing !== undefined) continue;
    // A mistake in the base type, or in a pattern's anchors, has a warning of its own.
    const conflict = isMisanchored(type) ? undefined : conflictIn(type);
    if (conflict === undefined || conflictIn(type.base!) !== undefined) continue;
    context.warn("lint-unsatisfiable-type", at(node), {
      message: `No value satisfies ${labelOfType(node)}: ${conflict.reason}.`,
      hint: conflict.hint,
    });
  }
}

const conflictIn = memoize((type: SimpleType): { reason: string; hint: string } | undefined => {
  if (hasEmptyRange(type))
    return { reason: "nothing lies between its bounds", hint: "Widen the bounds, or make them inclusive." };
  if (refusesItsEnumeration(type)) {
    return {
      reason: "its other facets refuse every value of its enumeration",
      hint: "Correct the values, or the facet that refuses them.",
    };
  }
  if (type.facets.patterns === undefined || !hasNoText(type)) return undefined;
  return {
    reason: "no text of its base type and length matches its patterns",
    hint: "Correct the pattern. A value must match the patterns of the base types too.",
  };
});

function hasEmptyRange({ facets, form }: SimpleType): boolean {
  const { minInclusive, minExclusive, maxInclusive, maxExclusive } = facets;
  const [low, high] = [minExclusive?.value, maxExclusive?.value];
  if (form === "integer" && low?.kind === "decimal" && high?.kind === "decimal") {
    return low.value.add(Decimal.of(1)).compare(high.value) >= 0;
  }
  const pairs = [
    [minExclusive, maxExclusive],
    [minExclusive, maxInclusive],
    [minInclusive, maxExclusive],
  ];
  return pairs.some(([min, max]) => min && max && (compareValues(min.value, max.value) ?? -1) >= 0);
}

function refusesItsEnumeration(type: SimpleType): boolean {
  const { enumeration, patterns } = type.facets;
  if (enumeration === undefined || type.primitive === "QName" || type.primitive === "NOTATION") return false;
  // A value that is not a string has other spellings, and a pattern may want one of those.
  if (patterns !== undefined && type.primitive !== "string") return false;
  try {
    return enumeration.texts.every((text) => tryParseValue(type, text, { scope: EMPTY_SCOPE }) === undefined);
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}
