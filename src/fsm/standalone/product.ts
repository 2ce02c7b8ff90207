/**
 * Two engines side by side. Names are told apart only as far as the edges at each point require: a complement has a
 * different wildcard in every state, and one alphabet for all of them would make each step as dear as the whole.
 */
import type { Letter } from "../algebra/alphabet.js";
import type { Budget } from "../algebra/budget.js";
import type { Product } from "../algebra/walk.js";
import { enabledPositions, type EdgeSource } from "../core/configuration.js";
import { countBelow } from "../core/moves.js";
import { measurePartition, partitionNames, type NameClass } from "../names/alphabet.js";
import { identityOf } from "../names/labels.js";
import type { Engine, Reader } from "./engine.js";

const TESTS_PER_STEP = 2;

/** @param symbolFor What stands for a class of names in the steps. */
export function sideBySide<S>(sub: Engine, sup: Engine, symbolFor: (names: NameClass) => S): Product<S> {
  const alphabets = new Alphabets(symbolFor);
  return {
    sub: sub.start,
    sup: sup.start,
    stepsFrom(subPlace, supPlace, budget) {
      const inSub = enabledPositions(budget.metered(sub.machine), subPlace);
      const inSup = enabledPositions(budget.metered(sup.machine), supPlace);
      const leaves = [...inSub.map((at) => sub.machine.leaves[at]!), ...inSup.map((at) => sup.machine.leaves[at]!)];
      return alphabets.of(leaves, budget).flatMap(({ symbol, readers }) => {
        const split = countBelow(readers, inSub.length);
        if (split === 0) return [];
        const subReaders = readers.slice(0, split).map((reader) => inSub[reader]!);
        const supReaders = readers.slice(split).map((reader) => inSup[reader - inSub.length]!);
        return { symbol, sub: edgesAmong(sub, subReaders), sup: edgesAmong(sup, supReaders) };
      });
    },
  };
}

function edgesAmong({ machine }: Engine, positions: readonly number[]): EdgeSource {
  return { edgesFrom: (state) => machine.edgesFrom(state, positions) };
}

/** Most points have the same few lists of leaves before them. */
class Alphabets<S> {
  private readonly ids = new Map<unknown, number>();
  private readonly known = new Map<string, Letter<S>[]>();

  constructor(private readonly symbolFor: (names: NameClass) => S) {}

  of(leaves: readonly Reader[], budget: Budget): Letter<S>[] {
    const key = leaves.map(({ names }) => this.idOf(identityOf(names))).join();
    let letters = this.known.get(key);
    if (letters === undefined) {
      const { size, wildcards } = measurePartition(leaves);
      budget.spend(size * (1 + wildcards / TESTS_PER_STEP));
      letters = partitionNames(leaves).map(({ symbol, readers }) => ({ symbol: this.symbolFor(symbol), readers }));
      this.known.set(key, letters);
    }
    return letters;
  }

  private idOf(identity: unknown): number {
    return this.ids.get(identity) ?? this.ids.set(identity, this.ids.size).size - 1;
  }
}
