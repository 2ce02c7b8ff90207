/** A pattern as a position automaton with counters, stepped one character at a time. Counts are never unrolled. */
import {
  advance,
  Column,
  PositionAutomaton,
  startOf,
  type Bounds,
  type Configuration,
  type Expression,
  type State,
} from "../../fsm/index.js";
import { cached, LimitError, type Limits } from "../../support/index.js";
import type { CharSet } from "./char-set.js";
import type { PatternNode } from "./syntax.js";

interface CharLeaf extends Bounds {
  readonly set: CharSet;
}

/** Characters that the pattern does not tell apart share one column of the transition table. */
export type CharClass = Column;

/** The most characters whose class is remembered. */
const REMEMBERED_CHARACTERS = 1 << 13;

function toExpression(node: PatternNode, min = 1, max = 1): Expression<CharLeaf> {
  if (node.kind === "chars") return { set: node.set, min, max };
  if (node.kind !== "repeat") {
    return { kind: node.kind, children: node.children.map((child) => toExpression(child)), min, max };
  }
  const repeat = toExpression(node.body, node.min, node.max);
  return min === 1 && max === 1 ? repeat : { kind: "sequence", children: [repeat], min, max };
}

export class Machine {
  readonly start: Configuration;
  /** The positions that read each of the pattern's sets. */
  readonly positionsBySet = new Map<CharSet, number[]>();
  /**
   * `positionsBySet` again, split into single characters and other sets, so that a character is not tested against
   * every literal.
   */
  private readonly positionsByLiteral = new Map<number, readonly number[]>();
  private readonly otherSets: (readonly [CharSet, readonly number[]])[] = [];
  private readonly automaton: PositionAutomaton<CharLeaf>;
  private readonly classByPositions = new Map<string, CharClass>();
  private readonly classByCharacter = new Map<number, CharClass>();

  constructor(
    root: PatternNode,
    private readonly limits: Readonly<Limits>,
  ) {
    this.automaton = new PositionAutomaton(toExpression(root));
    this.start = startOf(this.automaton);
    for (const [position, { set }] of this.automaton.leaves.entries()) {
      cached(this.positionsBySet, set, () => []).push(position);
    }
    for (const [set, positions] of this.positionsBySet) {
      if (set.only === undefined || this.positionsByLiteral.has(set.only)) this.otherSets.push([set, positions]);
      else this.positionsByLiteral.set(set.only, positions);
    }
  }

  classOf(codePoint: number): CharClass {
    let found = this.classByCharacter.get(codePoint);
    if (found !== undefined) return found;
    const readers = this.otherSets
      .flatMap(([set, positions]) => (set.has(codePoint) ? positions : []))
      .concat(this.positionsByLiteral.get(codePoint) ?? []);
    const key = readers.sort((a, b) => a - b).join();
    found = cached(this.classByPositions, key, () => new Column(this.automaton, readers));
    if (this.classByCharacter.size >= REMEMBERED_CHARACTERS) this.classByCharacter.clear();
    this.classByCharacter.set(codePoint, found);
    return found;
  }

  /** Reads one character. The result is empty if the text can no longer match. May throw LimitError. */
  step(from: Configuration, column: CharClass): Configuration {
    const { counterBoxes, patternSize } = this.limits;
    if (from.length === 1) return advance(from, column, counterBoxes);
    // In `a?a?a?…` each of n states has n edges, so one step can be far larger than the pattern.
    let size = 0;
    const edgesFrom = (state: State) => {
      const edges = column.edgesFrom(state);
      if ((size += edges.length) <= patternSize) return edges;
      throw new LimitError("patternSize", patternSize, "A pattern has too many ways to match one character");
    };
    return advance(from, { edgesFrom }, counterBoxes);
  }
}
