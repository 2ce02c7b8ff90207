import type { State } from "../core/automaton.js";
import type { ContentAutomaton } from "./automaton.js";
import type { Leaf } from "./model.js";

/** No element has this name. */
const NO_NAME = "";

/**
 * A state in its flat form for running. It remembers the step that was last taken from it, where no counter had a part
 * in that. Documents are regular, so comparing with that one name usually saves all else.
 */
export class Stop<L> {
  /** The content may end here, whatever the counters say. */
  readonly mayEnd: boolean;
  usualName = NO_NAME;
  usualLeaf: Leaf<L> | undefined = undefined;
  usualPosition = -1;
  usualTarget: Stop<L> = this;

  constructor(
    readonly automaton: ContentAutomaton<L>,
    readonly state: State,
  ) {
    this.mayEnd = state.final && state.counters.length === 0;
  }

  remember(name: string, leaf: Leaf<L>, target: Stop<L>): void {
    if (this.state.counters.length > 0 || target.state.counters.length > 0) return;
    this.usualName = name;
    this.usualLeaf = leaf;
    this.usualPosition = leaf.index;
    this.usualTarget = target;
  }
}
