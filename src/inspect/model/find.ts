/** Finds components by name, by path or by pattern, and suggests names when it finds none. */
import type { ElementDeclaration } from "../../schema/index.js";
import { closestFirst, groupBy, memoize, spellingDistance } from "../../support/index.js";
import { childrenOf, type Component } from "./paths.js";
import type { Spelling } from "./spelling.js";
import type { Views } from "./views.js";

export type Kind = "element" | "type";

export interface Search {
  readonly found: readonly Component[];
  /** The steps of the path before `lastStep`, as they were typed. */
  readonly matchedSteps: readonly string[];
  /** The components that `lastStep` was looked for among. */
  readonly candidates: () => readonly Component[];
  /** The step at which the search ended. If nothing was found, it is the one that failed. */
  readonly lastStep: string;
}

/** Components among which a step is looked for. */
interface Scope {
  readonly all: readonly Component[];
  readonly byLocalName: ReadonlyMap<string, readonly Component[]>;
}

const MAX_SUGGESTIONS = 5;

/** A slash within the braces of an expanded name belongs to the namespace. */
const STEP = /(?:^\{[^}]*\}|(?<=\/)\{[^}]*\}|[^/])+/g;

/** @param kind What the first step must name. A leading slash makes it an element. */
export function search(views: Views, name: string, kind?: Kind): Search {
  const steps = name.match(STEP) ?? [""];
  const wanted = name.startsWith("/") ? "element" : kind;
  const isWanted = ({ kind }: Component) => wanted === undefined || (kind === "element") === (wanted === "element");
  let scopes = firstScopes(views);
  for (let index = 0; ; index++) {
    const lastStep = steps[index]!;
    const accepts = index === 0 ? isWanted : () => true;
    let found: Component[] = [];
    for (const scope of scopes) if (found.length === 0) found = matching(scope, accepts, lastStep, views.spelling);
    if (found.length === 0 || index === steps.length - 1) {
      const candidates = () => scopes.flatMap(({ all }) => all).filter(accepts);
      return { found, matchedSteps: steps.slice(0, index), candidates, lastStep };
    }
    const children = [...new Set(found.flatMap(typesOf))].flatMap(childrenOf);
    scopes = [scopeOf([...new Set([...new Set(children)].flatMap((child) => [child, ...child.substitutes]))])];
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
  const near = closestFirst(word, candidates().filter(isNear), ({ name }) => name!.local);
  return [...new Set(near.map(spell))].slice(0, MAX_SUGGESTIONS);
}

/** Where the first step is looked for, in order: the schema's own global names, local elements, and built-in types. */
const firstScopes = memoize(({ schema, addresses }: Views): readonly Scope[] => {
  const types = [...schema.types.values()];
  const isLocal = (component: Component): component is ElementDeclaration =>
    component.kind === "element" && !component.global;
  return [
    [...schema.elements.values(), ...types.filter(({ location }) => location !== undefined)],
    [...addresses.keys()].filter(isLocal),
    types.filter(({ location }) => location === undefined),
  ].map(scopeOf);
});

function scopeOf(all: readonly Component[]): Scope {
  return { all, byLocalName: groupBy(all, ({ name }) => name!.local) };
}

function typesOf(component: Component) {
  return component.kind === "element" ? [component.type, ...component.alternatives.map(({ type }) => type)] : component;
}

/**
 * The components that a step names. A name without a prefix means those that are displayed by exactly that name, if
 * there are any, and otherwise those with that local name in any namespace.
 */
function matching(
  scope: Scope,
  accepts: (component: Component) => boolean,
  step: string,
  spelling: Spelling,
): Component[] {
  const { namespace, local } = spelling.parse(step);
  const isPattern = /[*?]/.test(local);
  const named = isPattern
    ? scope.all.filter(({ name }) => matchesPattern(local, local.includes(":") ? spelling.of(name!) : name!.local))
    : (scope.byLocalName.get(local) ?? []);
  const found = named.filter(
    (each) => accepts(each) && (namespace === undefined || each.name!.namespace === namespace),
  );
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
