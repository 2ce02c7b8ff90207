/** What an author changed in a simple type, in the schema's own terms. */
import { builtInAncestor, valueKey, type SimpleType } from "../../datatypes/index.js";
import { typeLabel } from "../../schema/index.js";
import { listOf, quote } from "../../support/index.js";

const SCALARS = [
  ...["length", "minLength", "maxLength", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive"],
  ...["totalDigits", "fractionDigits", "explicitTimezone", "whiteSpace"],
] as const;

const SHOWN_SOURCE = 120;

/** The differences as clauses joined by semicolons; empty if none can be named. */
export function describeDifferences(old: SimpleType, now: SimpleType, wasFixed?: string, isFixed?: string): string {
  const fixed = clause(
    "the fixed value",
    ...[wasFixed, isFixed].map((text) => (text === undefined ? text : quote(text))),
  );
  return [...fixed, ...differences(old, now)].join("; ");
}

function differences(old: SimpleType, now: SimpleType): string[] {
  const [was, is] = [baseOf(old), baseOf(now)];
  const items = old.itemType && now.itemType ? differences(old.itemType, now.itemType) : [];
  const members =
    was === is
      ? old.members.flatMap((member, i) =>
          member.variety === "union" || !now.members[i] ? [] : differences(member, now.members[i]),
        )
      : [];
  return [
    ...(was === is || items.length > 0 ? [] : [`the type is now ${is} (was ${was})`]),
    ...items.map((text) => `for each item, ${text}`),
    ...members.map((text) => `in a member, ${text}`),
    ...enumerationClauses(old, now),
    ...SCALARS.flatMap((name) => clause(name, ...[old, now].map((type) => ownFacet(type, name as "length")))),
    ...clause("the pattern", patternsOf(old), patternsOf(now)),
    ...clause(
      "the assertion",
      ...[old, now].map(({ facets }) =>
        facets.assertions?.map(({ source }) => quote(source, SHOWN_SOURCE)).join(" and "),
      ),
    ),
  ];
}

function clause(name: string, ...[was, is]: (string | undefined)[]): string[] {
  if (was === is) return [];
  return [
    is === undefined ? `${name} ${was!} is gone` : `${name} is now ${is}${was === undefined ? "" : ` (was ${was})`}`,
  ];
}

function baseOf(type: SimpleType): string {
  const ancestor = builtInAncestor(type);
  if (ancestor.variety === type.variety) return typeLabel(ancestor);
  if (type.itemType !== undefined) return `a list of ${baseOf(type.itemType)}`;
  const members = type.members.map((member) => (member.variety === "union" ? "a union" : baseOf(member)));
  return `a union of ${listOf(members, "and")}`;
}

/** The facet's text if a schema document wrote it. The facets of built-in types are not worth mentioning. */
function ownFacet({ facets }: SimpleType, name: "length"): string | undefined {
  return facets[name]?.location && facets[name].text;
}

function patternsOf({ facets }: SimpleType): string | undefined {
  const steps = facets.patterns?.map(({ alternatives }) =>
    alternatives.map(({ source }) => quote(source, SHOWN_SOURCE)),
  );
  return steps?.map((step) => listOf(step, "or", 3)).join(" and ");
}

function enumerationClauses(old: SimpleType, now: SimpleType): string[] {
  const [was, is] = [old.facets.enumeration, now.facets.enumeration];
  const list = (texts: readonly string[]) =>
    listOf(
      texts.map((text) => quote(text)),
      "and",
      12,
    );
  if (was === undefined) return is ? [`the only values are now ${list(is.texts)}`] : [];
  if (is === undefined) return [`the values are no longer limited to ${list(was.texts)}`];
  const [lost, gained] = [[was, is] as const, [is, was] as const].map(([own, other]) =>
    own.texts.filter((text, i) => !other.keys.has(valueKey(own.values[i]!)) && !other.texts.includes(text)),
  );
  const parts = [
    ...(lost!.length > 0 ? [`loses ${list(lost!)}`] : []),
    ...(gained!.length > 0 ? [`gains ${list(gained!)}`] : []),
  ];
  return parts.length === 0 ? [] : [`the enumeration ${parts.join(", and ")}`];
}
