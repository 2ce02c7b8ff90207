/**
 * Compiles a pattern to a graph of states by Thompson's construction. Each round of a counted repeat is built when a
 * text first reaches it, so `a{1,1000000}` costs only as much as is matched.
 */
import type { CharSet, XPathPatternNode } from "../../datatypes/index.js";
import type { Run } from "../run.js";

type Repeat = Extract<XPathPatternNode, { kind: "repeat" }>;

type Action =
  | { readonly op: "take"; readonly set: CharSet; readonly next: State }
  /** In order of preference. */
  | { readonly op: "fork"; readonly targets: readonly State[] }
  /** Notes the position in a slot: 2n where group n starts, 2n + 1 where it ends. */
  | { readonly op: "mark"; readonly slot: number; readonly next: State }
  | { readonly op: "anchor"; readonly edge: "start" | "end"; readonly next: State }
  | { readonly op: "backReference"; readonly group: number; readonly next: State }
  | { readonly op: "accept" }
  | Round;

/** The point in a repeat after `done` rounds. */
interface Round {
  readonly op: "round";
  readonly repeat: Repeat;
  readonly done: number;
  readonly next: State;
  /**
   * The previous round, if that was optional. A thread there can match all that a thread here can, and so makes this
   * one redundant.
   */
  readonly subsumedBy: State | undefined;
  targets: readonly State[] | undefined;
}

export interface State {
  readonly id: number;
  readonly action: Action;
  /** The last `Program.generation` in which a thread was here. */
  visited: number;
}

export class Program {
  readonly start: State;
  readonly groupCount: number;
  readonly hasBackReferences: boolean;
  /** Goes up for each character of each text that is searched, so that `State.visited` never needs clearing. */
  generation = 0;
  size = 0;

  constructor(pattern: XPathPatternNode, run: Run) {
    const nodes = [pattern];
    for (const node of nodes) {
      if ("body" in node) nodes.push(node.body);
      else if ("children" in node) for (const child of node.children) nodes.push(child);
    }
    this.groupCount = nodes.filter(({ kind }) => kind === "group").length;
    this.hasBackReferences = nodes.some(({ kind }) => kind === "backReference");
    this.start = this.#build({ kind: "group", index: 0, body: pattern }, this.#state({ op: "accept" }, run), run);
  }

  /** Where a round leads, in order of preference. */
  targetsOf(state: State, round: Round, run: Run): readonly State[] {
    if (round.targets) return round.targets;
    const { repeat, done, next } = round;
    const optional = done >= repeat.min;
    const loops = optional && repeat.max === Infinity;
    const after = loops ? state : this.#round(repeat, done + 1, next, optional ? state : undefined, run);
    const body = this.#build(repeat.body, after, run);
    return (round.targets = !optional ? [body] : repeat.greedy ? [body, next] : [next, body]);
  }

  #state(action: Action, run: Run): State {
    run.allocate(2);
    return { id: this.size++, action, visited: 0 };
  }

  #round(repeat: Repeat, done: number, next: State, subsumedBy: State | undefined, run: Run): State {
    return done === repeat.max
      ? next
      : this.#state({ op: "round", repeat, done, next, subsumedBy, targets: undefined }, run);
  }

  #build(node: XPathPatternNode, next: State, run: Run): State {
    run.charge(1);
    switch (node.kind) {
      case "chars":
        return this.#state({ op: "take", set: node.set, next }, run);
      case "sequence":
        return node.children.reduceRight((rest, child) => this.#build(child, rest, run), next);
      case "choice":
        return this.#state({ op: "fork", targets: node.children.map((child) => this.#build(child, next, run)) }, run);
      case "repeat":
        return this.#round(node, 0, next, undefined, run);
      case "group": {
        const close = this.#state({ op: "mark", slot: 2 * node.index + 1, next }, run);
        return this.#state({ op: "mark", slot: 2 * node.index, next: this.#build(node.body, close, run) }, run);
      }
      case "backReference":
        return this.#state({ op: "backReference", group: node.index, next }, run);
      case "anchor":
        return this.#state({ op: "anchor", edge: node.edge, next }, run);
    }
  }
}
