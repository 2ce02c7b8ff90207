/** Two content automata side by side: what the tests of inclusion share. */
import { lettersByPosition, shareLetters, type SharedLetter } from "../../algebra/alphabet.js";
import type { Goal } from "../../algebra/walk.js";
import { firstFrom } from "../../core/moves.js";
import { partitionNames, type NameClass } from "../../names/alphabet.js";
import type { ContentAutomaton } from "../automaton.js";
import type { Leaf } from "../model.js";

export interface InclusionOptions<A, B> {
  /** Steps that the comparison may take. */
  readonly work: number;
  /** By default, that of `sub`'s limits. */
  readonly counterBoxes?: number | undefined;
  readonly goal?: Goal | undefined;
  /**
   * Asked for each pair of leaves that take one name at one point of a sequence that `sub` accepts. The cheap tests may
   * ask of more pairs, and a refusal there only sends the question on to the walk.
   */
  readonly compatible?: ((sub: Leaf<A>, sup: Leaf<B>, name: string) => boolean) | undefined;
  /** Names to tell apart although no leaf mentions them. */
  readonly extraNames?: Iterable<string> | undefined;
}

export type NameLetter = SharedLetter<NameClass>;

export class Comparison<A = unknown, B = unknown> {
  readonly partition;
  readonly letters: readonly NameLetter[];
  /** By position in `sub`. */
  readonly readBy: readonly (readonly NameLetter[])[];
  private readonly refusals = new Map<NameClass, Map<number, string | undefined>>();
  private readonly asks: ((sub: number, sup: number, name: string) => boolean) | undefined;

  constructor(
    readonly sub: ContentAutomaton<A>,
    readonly sup: ContentAutomaton<B>,
    { compatible, extraNames }: InclusionOptions<A, B>,
  ) {
    this.partition = partitionNames([...sub.leaves, ...sup.leaves], extraNames);
    this.letters = shareLetters(sub.machine, sup.machine, this.partition);
    this.readBy = lettersByPosition(sub.machine, this.letters);
    this.asks = compatible && ((i, j, name) => compatible(sub.leaves[i]!, sup.leaves[j]!, name));
  }

  /** Whether it matters which leaf takes a name, and not only that one does. */
  get attributes(): boolean {
    return this.asks !== undefined;
  }

  /** A name of the class for which the two positions are not compatible. The caller is asked once. */
  refusedName(subPosition: number, supPosition: number, symbol: NameClass): string | undefined {
    const { asks } = this;
    if (asks === undefined) return undefined;
    let answers = this.refusals.get(symbol);
    if (answers === undefined) this.refusals.set(symbol, (answers = new Map<number, string | undefined>()));
    const pair = subPosition * this.sup.leaves.length + supPosition;
    if (!answers.has(pair))
      answers.set(
        pair,
        symbol.names.find((name) => !asks(subPosition, supPosition, name)),
      );
    return answers.get(pair);
  }

  /** Whether `supPosition` reads every name that `subPosition` does. */
  covers(subPosition: number, supPosition: number): boolean {
    return this.readBy[subPosition]!.every(({ sup }) => firstFrom(sup.positions, supPosition) === supPosition);
  }

  /** Whether the two positions are compatible for every name that `subPosition` reads. */
  agree(subPosition: number, supPosition: number): boolean {
    return this.readBy[subPosition]!.every(
      ({ symbol }) => this.refusedName(subPosition, supPosition, symbol) === undefined,
    );
  }
}
