/**
 * Counter arithmetic. Knowing the next state does not settle which counter moves: (a{2,3}){2} must accept both 2+2 and
 * 3+3. So a run keeps a set of boxes, one for each way to count, and keeps the set small by merging them.
 */
import type { Box, Edge, State } from "./automaton.js";

/** Whether the counters of `state`, from index `first` inwards, have all had their required repeats. */
export function hasReachedMinima(state: State, box: Box, first: number): boolean {
  for (let i = 2 * first; i < state.entryBox.length; i += 2) if (box[i]! > 0) return false;
  return true;
}

/** Whether the edge would repeat a counter that is already at its maximum. */
export function exceedsMaximum(edge: Edge, box: Box): boolean {
  return (
    edge.repeatedCounter >= 0 && edge.repeatedCounter < edge.keptCounters && box[2 * edge.repeatedCounter + 1]! < 1
  );
}

export function isEnabled(state: State, edge: Edge, box: Box): boolean {
  return !exceedsMaximum(edge, box) && hasReachedMinima(state, box, edge.keptCounters);
}

/** Updates `box` in place for taking the edge. Items beyond the target's counters are left as they are. */
export function applyEdge(edge: Edge, box: number[]): void {
  const { entryBox } = edge.target;
  for (let i = 2 * edge.keptCounters; i < entryBox.length; i++) box[i] = entryBox[i]!;
  if (edge.repeatedCounter >= 0) countDown(box, edge.repeatedCounter, 1);
}

export function countDown(box: number[], counter: number, repeats: number): void {
  box[2 * counter] = Math.max(box[2 * counter]! - repeats, 0);
  box[2 * counter + 1]! -= repeats;
}

export function boxAfter(edge: Edge, box: Box): Box {
  const { entryBox } = edge.target;
  if (edge.keptCounters === 0 && edge.repeatedCounter < 0) return entryBox;
  const next = entryBox.slice();
  for (let i = 0; i < 2 * edge.keptCounters; i++) next[i] = box[i]!;
  if (edge.repeatedCounter >= 0) countDown(next, edge.repeatedCounter, 1);
  return next;
}

/** Sorted boxes that cover the same counts. None lies inside another, and no two can be merged into one. */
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

/** With one counter only adjacent boxes can merge, which keeps a pattern such as `.*a.{500}` linear in its boxes. */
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
    else i = -1; // The grown box may now merge with earlier ones, so start again.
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
