/** The data that all the tests of inclusion share. They ask whether `sup` accepts all that `sub` does. */
import { cached } from "../../../support/index.js";
import { lettersByPosition, shareLetters, type SharedLetter } from "../../algebra/alphabet.js";
import type { Goal } from "../../algebra/walk.js";
import { firstFrom } from "../../core/moves.js";
import { partitionNames, type NameClass } from "../../names/alphabet.js";
import type { ContentAutomaton } from "../automaton.js";
import type { Leaf } from "../model.js";

export interface InclusionOptions<A, B> {
  /** Steps that the comparison may take. */
  readonly work: number;
  /** The limit on boxes. The default is the one in `sub`'s limits. */
  readonly counterBoxes?: number | undefined;
  readonly goal?: Goal | undefined;
  /**
   * Called for each pair of leaves that match the same child in a sequence that `sub` accepts. The cheap tests may call
   * it for further pairs, but a false there only makes them fall back on the exact search.
   */
  readonly compatible?: ((sub: Leaf<A>, sup: Leaf<B>, name: string) => boolean) | undefined;
  /** Names to tell apart although no leaf mentions them. */
  readonly extraNames?: Iterable<string> | undefined;
}

export type NameLetter = SharedLetter<NameClass>;

export class Comparison<A = unknown, B = unknown> {
  readonly partition;
  readonly letters: readonly NameLetter[];
  /** For each position of `sub`, the letters that it reads. */
  readonly readBy: readonly (readonly NameLetter[])[];
  private readonly incompatibleNames = new Map<NameClass, Map<number, string | undefined>>();
  private readonly isCompatible: ((sub: number, sup: number, name: string) => boolean) | undefined;

  constructor(
    readonly sub: ContentAutomaton<A>,
    readonly sup: ContentAutomaton<B>,
    { compatible, extraNames }: InclusionOptions<A, B>,
  ) {
    this.partition = partitionNames([...sub.leaves, ...sup.leaves], extraNames);
    this.letters = shareLetters(sub.machine, sup.machine, this.partition);
    this.readBy = lettersByPosition(sub.machine, this.letters);
    this.isCompatible = compatible && ((i, j, name) => compatible(sub.leaves[i]!, sup.leaves[j]!, name));
  }

  /** Whether it matters which leaf takes a name, and not only that one does. */
  get checksCompatibility(): boolean {
    return this.isCompatible !== undefined;
  }

  /** A name of the class for which the two positions are not compatible, if any. The answers are cached. */
  incompatibleName(subPosition: number, supPosition: number, symbol: NameClass): string | undefined {
    const { isCompatible } = this;
    if (isCompatible === undefined) return undefined;
    const answers = cached(this.incompatibleNames, symbol, () => new Map<number, string | undefined>());
    const pair = subPosition * this.sup.leaves.length + supPosition;
    return cached(answers, pair, () => symbol.names.find((name) => !isCompatible(subPosition, supPosition, name)));
  }

  /** Whether `supPosition` reads every name that `subPosition` does. */
  covers(subPosition: number, supPosition: number): boolean {
    return this.readBy[subPosition]!.every(({ sup }) => firstFrom(sup.positions, supPosition) === supPosition);
  }

  /** Whether the two positions are compatible for every name that `subPosition` reads. */
  areCompatible(subPosition: number, supPosition: number): boolean {
    return this.readBy[subPosition]!.every(
      ({ symbol }) => this.incompatibleName(subPosition, supPosition, symbol) === undefined,
    );
  }
}
