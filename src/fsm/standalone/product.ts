/**
 * The product of two engines. Names are split into classes anew for each pair of configurations, by the edges enabled
 * there. A complement has a different wildcard in every state, so one alphabet for all states would make every step
 * cost as much as the whole automaton.
 */
import { cached } from "../../support/index.js";
import type { Letter } from "../algebra/alphabet.js";
import type { Budget } from "../algebra/budget.js";
import type { Product } from "../algebra/walk.js";
import { enabledPositions, type EdgeSource } from "../core/configuration.js";
import { countBelow } from "../core/moves.js";
import { measurePartition, partitionNames, type NameClass } from "../names/alphabet.js";
import { identityOf } from "../names/leaf-names.js";
import type { Engine, NamedLeaf } from "./engine.js";

const TESTS_PER_STEP = 2;

/** @param symbolFor What stands for a class of names in the steps. */
export function productOfEngines<S>(sub: Engine, sup: Engine, symbolFor: (names: NameClass) => S): Product<S> {
  const alphabets = new Alphabets(symbolFor);
  return {
    sub: sub.start,
    sup: sup.start,
    stepsFrom(subConfiguration, supConfiguration, budget) {
      const inSub = enabledPositions(budget.metered(sub.machine), subConfiguration);
      const inSup = enabledPositions(budget.metered(sup.machine), supConfiguration);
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

/** Caches the alphabet for each list of enabled leaves, since most configurations share a few such lists. */
class Alphabets<S> {
  private readonly ids = new Map<unknown, number>();
  private readonly known = new Map<string, Letter<S>[]>();

  constructor(private readonly symbolFor: (names: NameClass) => S) {}

  of(leaves: readonly NamedLeaf[], budget: Budget): Letter<S>[] {
    const key = leaves.map(({ names }) => this.idOf(identityOf(names))).join();
    return cached(this.known, key, () => {
      const { size, wildcards } = measurePartition(leaves);
      budget.spend(size * (1 + wildcards / TESTS_PER_STEP));
      return partitionNames(leaves).map(({ symbol, readers }) => ({ symbol: this.symbolFor(symbol), readers }));
    });
  }

  private idOf(identity: unknown): number {
    return cached(this.ids, identity, () => this.ids.size);
  }
}
