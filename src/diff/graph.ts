/**
 * The pairs that the walk has met, and how each was reached. An element pair leads to the pairs of types that it can
 * have, and a type pair to the element pairs of its children. Recursion is a cycle in this graph.
 */
import type { Run } from "../fsm/index.js";
import type { TypeDefinition } from "../schema/index.js";
import type { QName } from "../support/index.js";
import type { ContentLeaf, Form, Governor } from "../sample/index.js";

export interface ElementPair {
  readonly kind: "element";
  /** In the old schema's namespaces. */
  readonly name: QName;
  readonly old: Governor;
  readonly new: Governor;
  /** The first way to it, which is a shortest. Absent on a root. */
  readonly entry: Entry | undefined;
  /** The first few ways to it from a parent, which a root may have too. */
  readonly entries: Entry[];
  readonly above: Set<TypePair>;
  readonly below: Set<TypePair>;
}

export interface TypePair {
  readonly kind: "type";
  readonly above: Set<ElementPair>;
  readonly below: Set<ElementPair>;
}

export type Pair = ElementPair | TypePair;

/** How a child stands in its parent. */
export interface Entry {
  readonly parent: Place;
  readonly leaf: ContentLeaf;
  /** The particle that takes it in the new schema. */
  readonly newLeaf: ContentLeaf;
  /** The siblings that must come first for it to be that particle, if not just any will do. */
  readonly before: Run | undefined;
}

/** An element with one of its types on each side. */
export interface Place {
  readonly element: ElementPair;
  readonly form: Form;
  readonly newType: TypeDefinition;
  readonly types: TypePair;
}

/** The pair and all that can lie within it. */
export function within(pair: Pair): Set<Pair> {
  const found = new Set([pair]);
  for (const { below } of found) for (const next of below) found.add(next);
  return found;
}

export function elementPair(name: QName, old: Governor, now: Governor, entry?: Entry): ElementPair {
  return { kind: "element", name, old, new: now, entry, entries: [], above: new Set(), below: new Set() };
}

/** The ways into an element and each of its ancestors, innermost first. Empty for a root. */
export type Route = readonly Entry[];

export function firstRoute(element: ElementPair): Route {
  const route: Entry[] = [];
  for (let { entry } = element; entry !== undefined; entry = entry.parent.element.entry) route.push(entry);
  return route;
}

/** The first route, and then some that part from it or go on above its root, where there is more room for an ID. */
export function* routesTo(element: ElementPair): Generator<Route> {
  const routes = [firstRoute(element)];
  for (const route of routes) {
    yield route;
    const line = lineOf(element, route).reverse();
    for (let depth = route.length; depth >= 0; depth--) {
      const isFresh = (entry: Entry) => entry !== route[depth] && !line.includes(entry.parent.element);
      for (const entry of line[depth]!.entries.filter(isFresh)) {
        routes.push([...route.slice(0, depth), entry, ...firstRoute(entry.parent.element)]);
      }
    }
  }
}

/** The elements from the root down. */
export function lineOf(element: ElementPair, route: Route): ElementPair[] {
  return [element, ...route.map(({ parent }) => parent.element)].reverse();
}

interface Trail {
  readonly element: ElementPair;
  readonly rest: Trail | undefined;
}

const TRAILS_PER_LINE = 20;

/** Up to `most` ways from a root to the pair, shortest first, none of which meets an element twice. */
export function linesTo(pair: Pair, most: number): ElementPair[][] {
  const lines: ElementPair[][] = [];
  const last = pair.kind === "element" ? [pair] : [...pair.above];
  const trails: Trail[] = last.map((element) => ({ element, rest: undefined }));
  for (const trail of trails) {
    const line: ElementPair[] = [];
    for (let at: Trail | undefined = trail; at !== undefined; at = at.rest) line.push(at.element);
    if (trail.element.entry === undefined && lines.push(line) === most) break;
    for (const type of trail.element.above) {
      for (const element of type.above) {
        if (trails.length >= most * TRAILS_PER_LINE) break;
        if (!line.includes(element)) trails.push({ element, rest: trail });
      }
    }
  }
  return lines;
}
