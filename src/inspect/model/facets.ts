import type { SimpleType } from "../../datatypes/index.js";
import type { FacetModel } from "./components.js";
import { frozenList } from "./frozen.js";

const SINGLE_VALUED = [
  "length",
  "minLength",
  "maxLength",
  "minInclusive",
  "minExclusive",
  "maxInclusive",
  "maxExclusive",
  "totalDigits",
  "fractionDigits",
  "whiteSpace",
  "explicitTimezone",
] as const;

/** The facets that schema documents wrote, at any step of the derivation. */
export function facetsOf(type: SimpleType | undefined): readonly FacetModel[] {
  const { enumeration, patterns = [], assertions = [], ...others } = type?.facets ?? {};
  const facets: [string, readonly string[]][] = [];
  for (const name of SINGLE_VALUED) {
    const facet = others[name];
    if (facet?.location !== undefined) facets.push([name, [facet.text]]);
  }
  for (const { alternatives } of patterns) facets.push(["pattern", alternatives.map(({ source }) => source)]);
  if (enumeration !== undefined) facets.push(["enumeration", enumeration.texts]);
  for (const { source } of assertions) facets.push(["assertion", [source]]);
  return frozenList(facets, ([name, values]) => ({ name, values: Object.freeze([...values]) }));
}
