/** States are numbered by their first particle, which can put the end of a choice before one of its branches. */
import type { Place } from "./fold.js";

/** Puts the places so that only what closes a cycle leads back, and otherwise keeps their order. The start is first. */
export function inReadingOrder(places: readonly Place[]): Place[] {
  const indexes = indexByState(places);
  const successors = places.map(({ edges, skips }) =>
    [...new Set([...edges, ...skips].map(({ target }) => indexes.get(target)!))].sort((a, b) => a - b),
  );
  const finished = new Map(postOrder(successors).map((node, time) => [node, time]));
  const onward = successors.map((targets, node) =>
    targets.filter((target) => finished.get(target)! < finished.get(node)!).reverse(),
  );
  return Array.from(new Set([...postOrder(onward).reverse(), ...places.keys()]), (index) => places[index]!);
}

export function indexByState(places: readonly Place[]): Map<number, number> {
  return new Map(places.flatMap(({ states }, index) => states.map(({ number }) => [number, index] as const)));
}

function postOrder(successors: readonly (readonly number[])[]): number[] {
  const order: number[] = [];
  const seen = new Set([0]);
  const path = [{ node: 0, next: 0 }];
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    const target = successors[top.node]![top.next++];
    if (target === undefined) order.push(path.pop()!.node);
    else if (!seen.has(target)) {
      seen.add(target);
      path.push({ node: target, next: 0 });
    }
  }
  return order;
}
