/**
 * Keeps a large substitution group from being compared again in every model that refers to it. Members that the same
 * leaves take behave alike, so after the first comparison one of them stands for the rest.
 */
import { groupBy, parseExpandedName } from "../../support/index.js";
import type { ChildAutomaton } from "../../sample/index.js";
import type { Comparison } from "../comparison.js";
import { isLarge, namesOf, setOf, withNames } from "./models.js";

type Models = readonly [old: ChildAutomaton, now: ChildAutomaton];

/** Models with the same leaves and fewer names, of which one includes the other just if the originals do. */
export function condensed(comparison: Comparison, models: Models): Models {
  const leaves = models.flatMap((model) => model.leaves);
  const lists = [...new Set(leaves.map(namesOf).filter(isLarge))];
  const wildcards = leaves.flatMap((leaf) => (leaf.kind === "wildcard" ? leaf.names : []));
  if (lists.length === 0 || wildcards.some(({ included, excluded }) => included.size + excluded.size > 0))
    return models;
  const uses = comparison.once(["uses", wildcards.length > 0, ...lists], () => ({ count: 0 }));
  if (uses.count++ === 0) return models;

  const classes = comparison.once(["classes", ...lists], () => classesOf(comparison, lists));
  const single = new Set(leaves.map(namesOf).flatMap((names) => (isLarge(names) ? [] : names)));
  const kept = [...classes.flatMap((members) => members.find((name) => !single.has(name)) ?? []), ...single];
  const fewer = new Map(lists.map((list) => [list, kept.filter((name) => setOf(list).has(name))]));
  const condense = (model: ChildAutomaton) => withNames(model, (names) => fewer.get(names) ?? names);
  return [condense(models[0]), condense(models[1])];
}

/** The names that no list and no wildcard tells apart, with the cheapest first. */
function classesOf({ oldSchema, analysis }: Comparison, lists: readonly (readonly string[])[]): string[][] {
  const members = Array.from(new Set(lists.flat()), (name) => {
    const declaration = oldSchema.elements.get(name);
    const cost = declaration ? analysis.costs.ofElement(declaration) : Infinity;
    return {
      name,
      cost,
      key: [cost < Infinity, ...lists.map((list) => setOf(list).has(name)), parseExpandedName(name).namespace].join(),
    };
  });
  members.sort((a, b) => (a.cost === b.cost ? 0 : a.cost - b.cost));
  return Array.from(groupBy(members, ({ key }) => key).values(), (alike) => alike.map(({ name }) => name));
}
