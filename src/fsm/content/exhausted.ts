/** Finds out whether a name was refused only because it has occurred too often. */
import type { QName } from "../../support/index.js";
import { hasReachedMinima, exceedsMaximum } from "../core/boxes.js";
import type { Configuration } from "../core/configuration.js";
import type { Bounds } from "../core/expression.js";
import type { Node } from "../core/tree.js";
import type { ContentAutomaton } from "./automaton.js";
import type { Leaf } from "./model.js";

export interface Exhausted<L> {
  readonly leaf: Leaf<L>;
  /** How often the leaf may occur here or, if `group` is set, how often the group that it would begin again may. */
  readonly max: number;
  /** The maximum is that of a group which has other leaves too. */
  readonly group: boolean;
}

/** The maximum that `name` would exceed, if any. The caller has already found that the name is refused. */
export function findExhausted<L>(
  automaton: ContentAutomaton<L>,
  configuration: Configuration,
  lastPosition: number,
  name: QName,
): Exhausted<L> | undefined {
  const column = automaton.columnOf(name);
  const { leafNodes } = automaton.machine.particle.tree;
  let found: { position: number; counter: Bounds | undefined; slot: number } | undefined;
  for (const { state, boxes } of configuration) {
    for (const edge of column.edgesFrom(state)) {
      const blocked = boxes.some((box) => exceedsMaximum(edge, box) && hasReachedMinima(state, box, edge.keptCounters));
      if (blocked && edge.repeatedCounter < (found?.slot ?? Infinity)) {
        found = { position: edge.position, counter: state.counters[edge.repeatedCounter], slot: edge.repeatedCounter };
      }
    }
  }
  // A maximum of 1 has no counter and no repeating edge. It is exceeded if the last leaf matches the name again.
  const position = found?.position ?? lastPosition;
  let node: Node | undefined = leafNodes[position];
  if (node === undefined || !column.positions.includes(position)) return undefined;
  let max = node.max;
  while (found !== undefined && node !== found.counter && node.parent !== undefined) {
    node = node.parent;
    max *= node.max;
  }
  const group = node.to - node.from > 1 || max === Infinity;
  return { leaf: automaton.leaves[position]!, max: group ? node.max : max, group };
}
