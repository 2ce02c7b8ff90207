/**
 * Compares two `all` groups exactly, without a configuration for every subset of their members.
 *
 * This is a partial-order reduction. Letters that share no element leaf commute, so it is enough to try them in one
 * order. Letters that do share one form a stage. A state counts only the wildcards and the elements of its own stage,
 * and the move to the next stage checks and drops those elements' counters.
 */
import type { Product, Step } from "../../algebra/walk.js";
import { byRankAndPosition, type Edge, type State } from "../../core/automaton.js";
import { startOf, type EdgeSource } from "../../core/configuration.js";
import { addTo } from "../../core/lists.js";
import type { NameClass } from "../../names/alphabet.js";
import type { ContentAutomaton } from "../automaton.js";
import type { Comparison, NameLetter } from "./comparison.js";

type Side = "sub" | "sup";

/** The product for non-empty sequences. Undefined if the order of children matters to either model. */
export function stagedProduct<A, B>(comparison: Comparison<A, B>): Product<NameClass> | undefined {
  if (!ignoresOrder(comparison, "sub") || !ignoresOrder(comparison, "sup")) return undefined;
  const stages = stagesOf(comparison);
  const sub = new StagedGroup(comparison.sub, "sub", stages);
  const sup = new StagedGroup(comparison.sup, "sup", stages);
  const nextStage = { symbol: undefined, sub: sub.nextStage(), sup: sup.nextStage() };
  const steps = stages.map((letters): Step<NameClass>[] => [
    ...letters.map((letter) => ({ symbol: letter.symbol, sub: sub.edgesFor(letter), sup: sup.edgesFor(letter) })),
    nextStage,
  ]);
  return { sub: startOf(sub), sup: startOf(sup), stepsFrom: ([thread]) => steps[stageOf(thread!.state)] ?? [] };
}

/** Order matters with suffix open content, with an ambiguity, or if a full wildcard passes names to open content. */
function ignoresOrder<A, B>(comparison: Comparison<A, B>, side: Side): boolean {
  const { machine, model, leaves } = comparison[side];
  if (machine.particle.tree.root.kind !== "all" || model.open?.mode === "suffix") return false;
  // An optional group requires its members only once one is read, and a stage cannot tell that from open content.
  if (model.open !== undefined && machine.particle.tree.root.min === 0 && leaves.some((leaf) => leaf.min > 0))
    return false;
  return comparison.letters.every((letter) => {
    const { positions } = letter[side];
    const [wildcard, another] = positions.filter((position) => leaves[position]!.kind === "wildcard");
    if (another !== undefined && leaves[wildcard!]!.max < Infinity) return false;
    return new Set(positions.map((position) => machine.rankOf(position))).size === positions.length;
  });
}

function stagesOf<A, B>(comparison: Comparison<A, B>): NameLetter[][] {
  const elementsOf = (letter: NameLetter) =>
    (["sub", "sup"] as const).flatMap((side) =>
      letter[side].positions
        .filter((at) => comparison[side].leaves[at]!.kind === "element")
        .map((at) => `${side} ${at}`),
    );
  const lettersOf = new Map<string, NameLetter[]>();
  for (const letter of comparison.letters) {
    for (const element of elementsOf(letter)) addTo(lettersOf, element, letter);
  }
  const stages: NameLetter[][] = [];
  const unplaced = new Set(comparison.letters);
  for (const first of unplaced) {
    const stage = new Set([first]);
    for (const letter of stage) {
      unplaced.delete(letter);
      for (const element of elementsOf(letter)) {
        for (const other of lettersOf.get(element) ?? []) stage.add(other);
        lettersOf.delete(element);
      }
    }
    stages.push([...stage]);
  }
  return stages;
}

/** Stage n has the states 2n and 2n + 1. The odd one means that at least one name has been read. */
function stageOf(state: State): number {
  return state.id >> 1;
}

class StagedGroup {
  readonly start: State;
  private readonly states: State[];
  private readonly wildcards: readonly number[];
  /** For each stage, the positions that it counts. */
  private readonly counted: (readonly number[])[];

  constructor(
    private readonly automaton: Pick<ContentAutomaton<unknown>, "leaves" | "machine">,
    private readonly side: Side,
    stages: readonly (readonly NameLetter[])[],
  ) {
    const { leaves, machine } = automaton;
    // An element that reads no name belongs to no stage, and is counted throughout like a wildcard.
    const alwaysCounted = leaves.filter((leaf) =>
      leaf.kind === "wildcard" ? leaf !== machine.openLeaf : leaf.names.length === 0,
    );
    this.wildcards = alwaysCounted.map((leaf) => leaf.index);
    this.counted = [...stages, []].map((letters) => {
      const positions = letters.flatMap((letter) => letter[side].positions);
      return [...this.wildcards, ...new Set(positions.filter((position) => leaves[position]!.kind === "element"))];
    });
    this.states = this.counted.flatMap((positions, stage) => {
      const counters = positions.map((position) => leaves[position]!);
      const entryBox = counters.flatMap(({ min, max }) => [min, max]);
      return [0, 1].map((hasRead) => ({
        id: 2 * stage + hasRead,
        final: stage === stages.length && hasRead === 1,
        counters,
        entryBox,
      }));
    });
    this.start = this.states[0]!;
  }

  edgesFor(letter: NameLetter): EdgeSource {
    const edgesFrom = (state: State): Edge[] =>
      letter[this.side].positions
        .map((position) => ({
          position,
          target: this.states[state.id | 1]!,
          keptCounters: state.counters.length,
          repeatedCounter: this.counted[stageOf(state)]!.indexOf(position),
          rank: this.automaton.machine.rankOf(position),
        }))
        .sort(byRankAndPosition);
    return { edgesFrom };
  }

  nextStage(): EdgeSource {
    const keptCounters = this.wildcards.length;
    return {
      edgesFrom: (state) => [
        { position: -1, target: this.states[state.id + 2]!, keptCounters, repeatedCounter: -1, rank: 0 },
      ],
    };
  }
}
