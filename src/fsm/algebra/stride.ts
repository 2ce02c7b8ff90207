/**
 * Crossing a large bound in one step. If a letter only counts down, on both sides, and every other way on forgets those
 * counts, then nothing new can happen until a count runs out. So a{0,999999999} against a{0,99999} takes two steps.
 */
import type { Edge } from "../core/automaton.js";
import { spend } from "../core/boxes.js";
import type { Configuration } from "../core/configuration.js";

/** What one letter did to one automaton. */
export interface Transit {
  readonly from: Configuration;
  readonly taken: readonly Edge[];
  readonly to: Configuration;
}

export interface Crossing {
  readonly sub: Transit;
  readonly sup: Transit;
}

/** Given all the ways on from one point, replaces those that only count down by as many repeats as change nothing. */
export function lengthenStrides<C extends Crossing & { readonly count: number }>(crossings: C[]): C[] {
  const model = crossings.find(
    (crossing) => isLoop(crossing) && (slotOf(crossing.sub) >= 0 || slotOf(crossing.sup) >= 0),
  );
  if (model === undefined) return crossings;
  const subSlot = slotOf(model.sub);
  const supSlot = slotOf(model.sup);
  const spends = (crossing: Crossing, inSub: number, inSup: number) =>
    isLoop(crossing) && slotOf(crossing.sub) === inSub && slotOf(crossing.sup) === inSup;
  const alike = (crossing: Crossing) => spends(crossing, subSlot, supSlot);
  const isHarmless = (crossing: Crossing) =>
    alike(crossing) || spends(crossing, -1, -1) || (forgets(crossing.sub, subSlot) && forgets(crossing.sup, supSlot));
  const count = Math.min(distance(model.sub), distance(model.sup));
  if (count === Infinity || !crossings.every(isHarmless)) return crossings;
  return crossings.map((crossing) => {
    return alike(crossing)
      ? { ...crossing, count, sub: repeat(crossing.sub, count), sup: repeat(crossing.sup, count) }
      : crossing;
  });
}

/** One automaton alone: as many repeats of the transit, up to `most`, as can be made at once. */
export function lengthenStride(transit: Transit, most: number): { count: number; to: Configuration } {
  if (!loops(transit)) return { count: 1, to: transit.to };
  const count = Math.min(distance(transit), most);
  return { count, to: repeat(transit, count).to };
}

function isLoop({ sub, sup }: Crossing): boolean {
  return loops(sub) && (sup.from.length === 0 || loops(sup));
}

function loops({ from, taken }: Transit): boolean {
  if (from.length !== 1 || taken.length !== 1) return false;
  const { state, boxes } = from[0]!;
  return boxes.length === 1 && taken[0]!.target === state && taken[0]!.keep === state.counters.length;
}

function slotOf({ taken }: Transit): number {
  return taken[0]?.spends ?? -1;
}

function forgets({ taken }: Transit, slot: number): boolean {
  return slot < 0 || taken.every((edge) => edge.keep <= slot);
}

/** The repeats until a guard changes its answer. */
function distance(transit: Transit): number {
  const slot = slotOf(transit);
  if (slot < 0) return Infinity;
  const box = transit.from[0]!.boxes[0]!;
  return box[2 * slot]! > 0 ? box[2 * slot]! : box[2 * slot + 1]!;
}

function repeat(transit: Transit, count: number): Transit {
  if (slotOf(transit) < 0) return transit;
  const { state, boxes } = transit.from[0]!;
  const box = boxes[0]!.slice();
  spend(box, slotOf(transit), count);
  return { ...transit, to: [{ state, boxes: [box] }] };
}
