import type { QName } from "../../support/index.js";
import type { State } from "../core/automaton.js";
import type { ContentAutomaton } from "./automaton.js";
import type { Leaf } from "./model.js";

/** No caller has this object. */
const NO_NAME: QName = { namespace: "", local: "", expanded: "" };

/**
 * A state in its flat form for running. It remembers the last two steps that were worked out from it, where no counter
 * had a part in them. Documents are regular, and a reader gives one object for each name, so comparing two addresses
 * usually saves all else. The steps are fields, not objects: following a pointer is most of what a step costs.
 */
export class Stop<L> {
  /** The content may end here, whatever the counters say. */
  readonly mayEnd: boolean;
  usualName = NO_NAME;
  usualTarget: Stop<L> = this;
  usualPosition = -1;
  usualLeaf: Leaf<L> | undefined = undefined;
  otherName = NO_NAME;
  otherTarget: Stop<L> = this;
  otherLeaf: Leaf<L> | undefined = undefined;

  constructor(
    readonly automaton: ContentAutomaton<L>,
    readonly state: State,
  ) {
    this.mayEnd = state.final && state.counters.length === 0;
  }

  remember(name: QName, leaf: Leaf<L>, target: Stop<L>): void {
    if (this.state.counters.length > 0 || target.state.counters.length > 0) return;
    this.otherName = this.usualName;
    this.otherTarget = this.usualTarget;
    this.otherLeaf = this.usualLeaf;
    this.usualName = name;
    this.usualTarget = target;
    this.usualPosition = leaf.index;
    this.usualLeaf = leaf;
  }
}
