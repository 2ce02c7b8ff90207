/**
 * Counter arithmetic. Knowing the next state does not settle which counter moves: (a{2,3}){2} must take both 2+2 and
 * 3+3. So a run keeps a set of boxes, and keeps it small by dropping and merging.
 */
import type { Box, Edge, State } from "./automaton.js";

/** No counter of `state` from `first` inwards is owed a repeat. */
export function isSettled(state: State, box: Box, first: number): boolean {
  for (let i = 2 * first; i < state.entry.length; i += 2) if (box[i]! > 0) return false;
  return true;
}

/** The edge would spend a repeat that is not there. */
export function isSpent(edge: Edge, box: Box): boolean {
  return edge.spends >= 0 && edge.spends < edge.keep && box[2 * edge.spends + 1]! < 1;
}

export function isEnabled(state: State, edge: Edge, box: Box): boolean {
  return !isSpent(edge, box) && isSettled(state, box, edge.keep);
}

/** Takes the edge in place. Whatever lies beyond the target's counters is left as it is. */
export function applyEdge(edge: Edge, box: number[]): void {
  const { entry } = edge.target;
  for (let i = 2 * edge.keep; i < entry.length; i++) box[i] = entry[i]!;
  if (edge.spends >= 0) spend(box, edge.spends, 1);
}

export function spend(box: number[], counter: number, repeats: number): void {
  box[2 * counter] = Math.max(box[2 * counter]! - repeats, 0);
  box[2 * counter + 1]! -= repeats;
}

export function boxAfter(edge: Edge, box: Box): Box {
  const { entry } = edge.target;
  if (edge.keep === 0 && edge.spends < 0) return entry;
  const next = entry.slice();
  for (let i = 0; i < 2 * edge.keep; i++) next[i] = box[i]!;
  if (edge.spends >= 0) spend(next, edge.spends, 1);
  return next;
}

/** The same union, sorted, with no box inside another and no two that differ in just one touching interval. */
export function simplifyBoxes(boxes: Box[]): Box[] {
  if (boxes.length === 1) return boxes;
  if (boxes[0]!.length === 2) return mergeIntervals(boxes.sort(compareBoxes));
  const kept: Box[] = [];
  for (const box of boxes) insert(kept, box);
  return kept.sort(compareBoxes);
}

function compareBoxes(a: Box, b: Box): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i]! < b[i]! ? -1 : 1;
  return 0;
}

/** With one counter, neighbours are all that can merge; that keeps a pattern such as `.*a.{500}` linear in its boxes. */
function mergeIntervals(sorted: readonly Box[]): Box[] {
  const kept: Box[] = [];
  for (const box of sorted) {
    const merged = kept.length > 0 ? unite(kept[kept.length - 1]!, box) : undefined;
    if (merged === undefined) kept.push(box);
    else kept[kept.length - 1] = merged;
  }
  return kept;
}

function insert(kept: Box[], added: Box): void {
  let box = added;
  for (let i = 0; i < kept.length; i++) {
    const merged = unite(kept[i]!, box);
    if (merged === undefined) continue;
    if (merged === kept[i]) return;
    kept[i] = kept[kept.length - 1]!;
    kept.pop();
    if (merged === box) i--;
    else i = -1; // A box that has grown may take in those already passed.
    box = merged;
  }
  kept.push(box);
}

/** The union of two boxes, if that is a box. */
function unite(a: Box, b: Box): Box | undefined {
  let aHoldsB = true;
  let bHoldsA = true;
  let differences = 0;
  let at = 0;
  for (let i = 0; i < a.length; i += 2) {
    if (a[i] === b[i] && a[i + 1] === b[i + 1]) continue;
    aHoldsB &&= a[i]! <= b[i]! && a[i + 1]! >= b[i + 1]!;
    bHoldsA &&= b[i]! <= a[i]! && b[i + 1]! >= a[i + 1]!;
    differences++;
    at = i;
  }
  if (aHoldsB) return a;
  if (bHoldsA) return b;
  if (differences > 1 || a[at]! > b[at + 1]! + 1 || b[at]! > a[at + 1]! + 1) return undefined;
  const merged = a.slice();
  merged[at] = Math.min(a[at]!, b[at]!);
  merged[at + 1] = Math.max(a[at + 1]!, b[at + 1]!);
  return merged;
}
