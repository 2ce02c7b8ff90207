/**
 * The graph of the pairs that have been compared. An element pair leads to the pairs of types that it can have, and a
 * type pair leads to the element pairs of its children. A recursive schema makes a cycle.
 */
import type { Run } from "../fsm/index.js";
import type { TypeDefinition } from "../schema/index.js";
import type { QName } from "../support/index.js";
import type { Component } from "./components.js";
import type { ContentLeaf, TypeChoice, Governor } from "../sample/index.js";

/** One element, with what governs it in the old schema and in the new. */
export interface ElementPair {
  readonly kind: "element";
  /** In the old schema's namespaces. */
  readonly name: QName;
  readonly old: Governor;
  readonly new: Governor;
  /** The link by which it was first reached, which is on a shortest path unless that needs xsi:type. Absent on a root. */
  readonly link: ParentLink | undefined;
  /** The first few links from parents. A root has some too if it is also a child. */
  readonly links: ParentLink[];
  readonly predecessors: Set<Pair>;
  readonly successors: Set<Pair>;
  /** Present on a root that no schema declares, and that is there to compare a named component. */
  readonly standsFor?: StandIn;
}

export interface StandIn {
  readonly component: Component;
  /** What a witness names in xsi:type. */
  readonly xsiType: QName;
  /** That type is made up, so the witness holds only for a schema that uses the component. */
  readonly needsImporter: boolean;
}

/** An old type and a new type that some element has. Their attributes and children are compared only once. */
export interface TypePair {
  readonly kind: "type";
  readonly predecessors: Set<Pair>;
  readonly successors: Set<Pair>;
}

/**
 * Stands between many pairs and the many that each of them leads to, such as the members of a substitution group. It
 * saves an edge from each to each.
 */
export interface Junction {
  readonly kind: "junction";
  readonly predecessors: Set<Pair>;
  readonly successors: Set<Pair>;
}

export type Pair = ElementPair | TypePair | Junction;

export function connect(from: Pair, to: Pair): void {
  from.successors.add(to);
  to.predecessors.add(from);
}

/** The link from a child to its parent: which particle matches the child in each schema. */
export interface ParentLink {
  readonly parent: TypedPair;
  readonly leaf: ContentLeaf;
  /** The particle in the new schema, as `leaf` is in the old. */
  readonly newLeaf: ContentLeaf;
  /** The siblings that must come first for `newLeaf` to be the one that matches. Undefined if any will do. */
  readonly before: Run | undefined;
}

/** An element pair, with one of the types that it can have in the old schema and the matching type in the new. */
export interface TypedPair {
  readonly element: ElementPair;
  readonly choice: TypeChoice;
  readonly newType: TypeDefinition;
  readonly types: TypePair;
}

/** The pair, and every pair that can occur inside it. */
export function reachableFrom(pair: Pair): Set<Pair> {
  const found = new Set([pair]);
  for (const { successors } of found) for (const next of successors) found.add(next);
  return found;
}

export function elementPair(name: QName, old: Governor, now: Governor, link?: ParentLink): ElementPair {
  return { kind: "element", name, old, new: now, link, links: [], predecessors: new Set(), successors: new Set() };
}

/** The links from an element up to a root, innermost first. Empty for a root. */
export type Route = readonly ParentLink[];

export function firstRoute(element: ElementPair): Route {
  const route: ParentLink[] = [];
  for (let { link } = element; link !== undefined; link = link.parent.element.link) route.push(link);
  return route;
}

/**
 * Routes from a root to the element: the shortest, and then detours and routes from higher roots. If no witness can be
 * built along one, another may offer what was missing, such as a place for an ID.
 */
export function* routesTo(element: ElementPair): Generator<Route> {
  const routes = [firstRoute(element)];
  for (const route of routes) {
    yield route;
    const path = elementsAlong(element, route).reverse();
    for (let depth = route.length; depth >= 0; depth--) {
      const isFresh = (link: ParentLink) => link !== route[depth] && !path.includes(link.parent.element);
      for (const link of path[depth]!.links.filter(isFresh)) {
        routes.push([...route.slice(0, depth), link, ...firstRoute(link.parent.element)]);
      }
    }
  }
}

/** The elements from the root down. */
export function elementsAlong(element: ElementPair, route: Route): ElementPair[] {
  return [element, ...route.map(({ parent }) => parent.element)].reverse();
}

interface PathSuffix {
  readonly element: ElementPair;
  readonly rest: PathSuffix | undefined;
}

const SUFFIXES_PER_PATH = 20;

/** Up to `most` paths from a root to the pair, shortest first. No path passes through an element twice. */
export function pathsTo(pair: Pair, most: number): ElementPair[][] {
  const paths: ElementPair[][] = [];
  const suffixes: PathSuffix[] = [];
  const extend = (from: Pair, rest: PathSuffix | undefined, path: readonly ElementPair[]): void => {
    for (const before of from.predecessors) {
      if (suffixes.length >= most * SUFFIXES_PER_PATH) return;
      if (before.kind !== "element") extend(before, rest, path);
      else if (!path.includes(before)) suffixes.push({ element: before, rest });
    }
  };
  if (pair.kind === "element") suffixes.push({ element: pair, rest: undefined });
  else extend(pair, undefined, []);
  for (const suffix of suffixes) {
    const path: ElementPair[] = [];
    for (let at: PathSuffix | undefined = suffix; at !== undefined; at = at.rest) path.push(at.element);
    if (suffix.element.link === undefined && paths.push(path) === most) break;
    extend(suffix.element, suffix, path);
  }
  return paths;
}
