/** Finds components by name, by path or by pattern, and suggests names when it finds none. */
import type { ElementDeclaration } from "../../schema/index.js";
import { closestFirst, spellingDistance } from "../../support/index.js";
import { childrenOf, type Component } from "./paths.js";
import type { Spelling } from "./spelling.js";
import type { Views } from "./views.js";

export type Kind = "element" | "type";

export interface Search {
  readonly found: readonly Component[];
  /** With nothing found: the steps that did match, as typed, and what the next one could have been. */
  readonly reached: readonly string[];
  readonly candidates: readonly Component[];
  readonly missed: string;
}

const MOST_SUGGESTIONS = 5;

/** A slash within the braces of an expanded name belongs to the namespace. */
const STEP = /(?:^\{[^}]*\}|(?<=\/)\{[^}]*\}|[^/])+/g;

/** @param kind What the first step must name. A leading slash makes it an element. */
export function search(views: Views, name: string, kind?: Kind): Search {
  const steps = name.match(STEP) ?? [""];
  const wanted = name.startsWith("/") ? "element" : kind;
  let tiers = startingTiers(views).map((tier) =>
    tier.filter((component) => wanted === undefined || (component.kind === "element") === (wanted === "element")),
  );
  for (let index = 0; ; index++) {
    const missed = steps[index]!;
    const found = tiers.map((tier) => matching(tier, missed, views.spelling)).find(({ length }) => length > 0) ?? [];
    if (found.length === 0 || index === steps.length - 1) {
      return { found, reached: steps.slice(0, index), candidates: tiers.flat(), missed };
    }
    const children = [...new Set(found.flatMap(typesOf))].flatMap(childrenOf);
    tiers = [[...new Set([...new Set(children)].flatMap((child) => [child, ...child.substitutes]))]];
  }
}

/** Whole names to try instead: those that are spelt much alike, and then those that contain the step. */
export function suggestionsFor({ reached, candidates, missed }: Search, views: Views): string[] {
  const word = missed.replace(/^.*[}:]|[*?]/gs, "");
  const tolerance = Math.max(1, Math.min(3, Math.floor(word.length / 3)));
  const isNear = ({ name }: Component) =>
    (word.length > 2 && name!.local.toLowerCase().includes(word.toLowerCase())) ||
    (Math.abs(name!.local.length - word.length) <= tolerance && spellingDistance(word, name!.local) <= tolerance);
  const spell = (component: Component) =>
    reached.length === 0
      ? views.addresses.get(component)!.path
      : [...reached, views.spelling.of(component.name!)].join("/");
  const near = closestFirst(word, candidates.filter(isNear), ({ name }) => name!.local);
  return [...new Set(near.map(spell))].slice(0, MOST_SUGGESTIONS);
}

/** The schema's own global names hide local elements, and both hide the built-in types. */
function startingTiers({ schema, addresses }: Views): Component[][] {
  const types = [...schema.types.values()];
  const isLocal = (component: Component): component is ElementDeclaration =>
    component.kind === "element" && !component.global;
  return [
    [...schema.elements.values(), ...types.filter(({ location }) => location !== undefined)],
    [...addresses.keys()].filter(isLocal),
    types.filter(({ location }) => location === undefined),
  ];
}

function typesOf(component: Component) {
  return component.kind === "element" ? [component.type, ...component.alternatives.map(({ type }) => type)] : component;
}

/** A bare name means the components that are shown by it, if there are any, and otherwise those of any namespace. */
function matching(components: readonly Component[], step: string, spelling: Spelling): Component[] {
  const { namespace, local } = spelling.parse(step);
  const isPattern = /[*?]/.test(local);
  const found = components.filter(({ name }) => {
    if (namespace !== undefined && name!.namespace !== namespace) return false;
    if (!isPattern) return name!.local === local;
    return matchesPattern(local, local.includes(":") ? spelling.of(name!) : name!.local);
  });
  const exact = isPattern ? [] : found.filter(({ name }) => spelling.of(name!) === step);
  return exact.length > 0 ? exact : found;
}

/** Going back to the last star alone is enough, so no pattern takes more than its length times the name's. */
function matchesPattern(pattern: string, name: string): boolean {
  const [wanted, given] = [Array.from(pattern), Array.from(name)];
  let [at, star, resume] = [0, -1, 0];
  for (let read = 0; read < given.length;) {
    if (wanted[at] === "*") [star, resume] = [at++, read];
    else if (wanted[at] === "?" || wanted[at] === given[read]) [at, read] = [at + 1, read + 1];
    else if (star >= 0) [at, read] = [star + 1, ++resume];
    else return false;
  }
  return wanted.slice(at).every((character) => character === "*");
}
