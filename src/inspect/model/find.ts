/** Finds components by name, by path or by pattern, and suggests names when it finds none. */
import type { ElementDeclaration } from "../../schema/index.js";
import { closestFirst, spellingDistance } from "../../support/index.js";
import { childrenOf, type Component } from "./paths.js";
import type { Spelling } from "./spelling.js";
import type { Views } from "./views.js";

export type Kind = "element" | "type";

export interface Search {
  readonly found: readonly Component[];
  /** The steps of the path before `lastStep`, as they were typed. */
  readonly matchedSteps: readonly string[];
  /** The components that `lastStep` was looked for among. */
  readonly candidates: readonly Component[];
  /** The step at which the search ended. If nothing was found, it is the one that failed. */
  readonly lastStep: string;
}

const MAX_SUGGESTIONS = 5;

/** A slash within the braces of an expanded name belongs to the namespace. */
const STEP = /(?:^\{[^}]*\}|(?<=\/)\{[^}]*\}|[^/])+/g;

/** @param kind What the first step must name. A leading slash makes it an element. */
export function search(views: Views, name: string, kind?: Kind): Search {
  const steps = name.match(STEP) ?? [""];
  const wanted = name.startsWith("/") ? "element" : kind;
  let scopes = searchScopes(views).map((scope) =>
    scope.filter((component) => wanted === undefined || (component.kind === "element") === (wanted === "element")),
  );
  for (let index = 0; ; index++) {
    const lastStep = steps[index]!;
    const found =
      scopes.map((scope) => matching(scope, lastStep, views.spelling)).find(({ length }) => length > 0) ?? [];
    if (found.length === 0 || index === steps.length - 1) {
      return { found, matchedSteps: steps.slice(0, index), candidates: scopes.flat(), lastStep };
    }
    const children = [...new Set(found.flatMap(typesOf))].flatMap(childrenOf);
    scopes = [[...new Set([...new Set(children)].flatMap((child) => [child, ...child.substitutes]))]];
  }
}

/** Names to suggest after a failed search: those that are spelt much like the last step, or that contain it. */
export function suggestionsFor({ matchedSteps, candidates, lastStep }: Search, views: Views): string[] {
  const word = lastStep.replace(/^.*[}:]|[*?]/gs, "");
  const tolerance = Math.max(1, Math.min(3, Math.floor(word.length / 3)));
  const isNear = ({ name }: Component) =>
    (word.length > 2 && name!.local.toLowerCase().includes(word.toLowerCase())) ||
    (Math.abs(name!.local.length - word.length) <= tolerance && spellingDistance(word, name!.local) <= tolerance);
  const spell = (component: Component) =>
    matchedSteps.length === 0
      ? views.addresses.get(component)!.path
      : [...matchedSteps, views.spelling.of(component.name!)].join("/");
  const near = closestFirst(word, candidates.filter(isNear), ({ name }) => name!.local);
  return [...new Set(near.map(spell))].slice(0, MAX_SUGGESTIONS);
}

/** Where the first step is looked for, in order: the schema's own global names, local elements, and built-in types. */
function searchScopes({ schema, addresses }: Views): Component[][] {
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

/**
 * The components that a step names. A name without a prefix means those that are displayed by exactly that name, if
 * there are any, and otherwise those with that local name in any namespace.
 */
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

/** Matches `*` and `?`. It backtracks only to the last `*`, so the time is at most the product of the two lengths. */
function matchesPattern(pattern: string, name: string): boolean {
  const [wanted, given] = [Array.from(pattern), Array.from(name)];
  let [at, lastStar, resume] = [0, -1, 0];
  for (let read = 0; read < given.length;) {
    if (wanted[at] === "*") [lastStar, resume] = [at++, read];
    else if (wanted[at] === "?" || wanted[at] === given[read]) [at, read] = [at + 1, read + 1];
    else if (lastStar >= 0) [at, read] = [lastStar + 1, ++resume];
    else return false;
  }
  return wanted.slice(at).every((character) => character === "*");
}
