/** Gathers a node's edges and skips into arrows, and words them. */
import { printAction, printBounds } from "../../fsm/index.js";
import type { CounterGuard, ParticleModel } from "../model/index.js";
import { guardsKey, type StateGroup } from "./fold.js";

/** The edges of one kind between two nodes, which are given by index. All the loops of a node share one arrow. */
export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly kind: "element" | "wildcard" | "skip" | "clash";
  readonly captions: readonly Caption[];
}

export interface Caption {
  /** Absent on a skip. */
  readonly particle: ParticleModel | undefined;
  readonly text: string;
  /** Guards and actions, such as `c0 < 3, c0++`. */
  readonly counting: string;
  /** A skip leads to the same node, so the edge may be left out. */
  readonly optional: boolean;
  readonly ambiguous: boolean;
}

/** The arrows that leave one node. A skip that runs beside an edge is not drawn, but marks that edge as optional. */
export function arrowsFrom(
  { edges, skips }: StateGroup,
  from: number,
  nodeOf: ReadonlyMap<number, number>,
  print: (guards: readonly CounterGuard[]) => string[],
): Arrow[] {
  const arrows = new Map<string, Arrow & { captions: Caption[] }>();
  const add = (to: number, kind: Arrow["kind"], caption: Caption) => {
    const key = to === from ? "loop" : `${to} ${kind}`;
    const arrow = arrows.get(key) ?? { from, to, kind, captions: [] };
    arrow.captions.push(caption);
    arrows.set(key, kind === arrow.kind || arrow.kind === "clash" ? arrow : { ...arrow, kind: mixedKind(kind) });
  };
  const destinationKey = (target: number, guards: readonly CounterGuard[]) =>
    `${nodeOf.get(target)!}${guardsKey(guards)}`;
  const skipDestinations = new Set(skips.map(({ target, guards }) => destinationKey(target, guards)));
  const unmarked = new Set(skipDestinations);
  for (const edge of edges) {
    const { particle, target, guards, actions, ambiguous } = edge;
    const optional = skipDestinations.has(destinationKey(target, guards));
    unmarked.delete(destinationKey(target, guards));
    const counting = [...print(guards), ...actions.map(printAction)].join(", ");
    const caption = { particle, text: textOf(particle, optional ? "?" : ""), counting, optional, ambiguous };
    add(nodeOf.get(target)!, ambiguous ? "clash" : particle.kind, caption);
  }
  for (const { target, guards } of skips.filter((skip) => unmarked.has(destinationKey(skip.target, skip.guards)))) {
    const counting = print(guards).join(", ");
    add(nodeOf.get(target)!, "skip", {
      particle: undefined,
      text: "skip",
      counting,
      optional: false,
      ambiguous: false,
    });
  }
  return [...arrows.values()];
}

/** The arrows of an `all` group that is shown as a list. Each member has its bounds in place of its counter. */
export function listArrowsFrom(
  group: StateGroup,
  from: number,
  nodeOf: ReadonlyMap<number, number>,
  condition: string,
): Arrow[] {
  const edges = group.edges.map((edge) => ({ ...edge, actions: [] }));
  const print = (guards: readonly CounterGuard[]) =>
    guards.some(({ test }) => test === "reached-min") ? [`if ${condition}`] : [];
  return arrowsFrom({ ...group, edges }, from, nodeOf, print).map((arrow) => ({
    ...arrow,
    captions: arrow.captions.map((caption) => ({
      ...caption,
      text: textOf(caption.particle!, printBounds(caption.particle!)),
    })),
  }));
}

function mixedKind(added: Arrow["kind"]): Arrow["kind"] {
  return added === "clash" ? "clash" : "element";
}

function textOf(particle: ParticleModel, mark: string): string {
  const substitutes = particle.kind === "element" ? particle.element.substitutes.length : 0;
  return `${particle.label}${mark}${substitutes > 0 ? ` +${substitutes}` : ""}`;
}
