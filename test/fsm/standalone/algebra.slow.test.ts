import { describe, expect, it } from "vitest";
import { printModel } from "../../../src/fsm/index.js";
import { Automaton, WorkLimitError, type StateData } from "../../../src/fsm/public.js";
import { parseNameSet } from "../../../src/fsm/notation/parse.js";
import { UNIVERSE } from "../models.js";
import { competingPairs, namesOf } from "../oracle.js";
import { FUZZ_SCALE } from "../../fuzz.js";
import { SpecimenMaker, wordsUpTo, type Specimen, type Word } from "./languages.js";

const TIMEOUT = { timeout: 120_000 * FUZZ_SCALE };
/** All the short words of every kind of name, and longer ones of the names that the automata use most. */
const WORDS = [...wordsUpTo(3), ...wordsUpTo(6, ["a", "b"]).filter(({ length }) => length > 3)];

/** A few random automata are beyond the work limit. They are passed over, but must stay few. */
function forAll(runs: number, check: (maker: SpecimenMaker, run: number) => void): void {
  const maker = new SpecimenMaker();
  let passedOver = 0;
  for (let run = 0; run < runs * FUZZ_SCALE; run++) {
    try {
      check(maker, run);
    } catch (error) {
      if (!(error instanceof WorkLimitError)) throw error;
      passedOver++;
    }
  }
  expect(passedOver).toBeLessThan(runs * FUZZ_SCALE * 0.02);
}

function disagreements(automaton: Automaton, { has }: Specimen, words: readonly Word[] = WORDS): Word[] {
  return words.filter((word) => automaton.accepts(word) !== has(word));
}

/** For each state and each name of the universe, the states that it leads to. */
function tableOf(states: StateData[]): number[][][] {
  return states.map(({ edges }) => {
    const sets = edges.map(({ on }) => parseNameSet(on));
    return UNIVERSE.map((name) => edges.filter((_, index) => sets[index]!.has(name)).map(({ to }) => to));
  });
}

/** Moore's refinement, the slow way. */
function distinctFutures(states: StateData[]): number {
  const table = tableOf(states);
  let classes = states.map(({ final }) => Number(final));
  for (let count = 0; count < new Set(classes).size;) {
    count = new Set(classes).size;
    const signatures = table.map((row, state) => [classes[state], ...row.map(([to]) => classes[to!])].join());
    classes = signatures.map((signature) => signatures.indexOf(signature));
  }
  return new Set(classes).size;
}

describe("the algebra agrees with enumeration", () => {
  it("on the words of any nest of operations", TIMEOUT, () => {
    forAll(900, (maker, run) => {
      const made = maker.specimen(run % 4, run % 3 === 0);
      const long = maker.ramble(made.automaton, 10);
      const words = [...WORDS, ...long.map((_, end) => long.slice(0, end + 1))];
      expect(disagreements(made.automaton, made, words), made.recipe).toEqual([]);
    });
  });

  it("on emptiness, prefixes and what is expected next", TIMEOUT, () => {
    forAll(400, (maker, run) => {
      const { automaton, has, recipe } = maker.specimen(run % 3, run % 2 === 0);
      const shortest = automaton.shortest();
      expect(automaton.isEmpty(), recipe).toBe(shortest === undefined);
      const word = maker.ramble(automaton, maker.below(5));
      const { accepted, viable, read, expected } = automaton.run(word);
      expect([accepted, viable], recipe).toEqual([has(word), read === word.length && !automaton.isEmpty()]);
      // A prefix is viable if the predicate takes a completion of it, and dead if it takes none of the short ones.
      for (const name of UNIVERSE) {
        const prefix = [...word.slice(0, read), name];
        const isExpected = expected.some((term) => parseNameSet(term).has(name));
        const whole = automaton.intersect(`${prefix.join()}, ##any*`).shortest();
        expect([automaton.acceptsPrefix(prefix), whole !== undefined], recipe).toEqual([isExpected, isExpected]);
        if (whole !== undefined) expect(has(namesOf(whole)), recipe).toBe(true);
        else
          expect(
            wordsUpTo(2).filter((rest) => has([...prefix, ...rest])),
            recipe,
          ).toEqual([]);
      }
    });
  });

  it("on inclusion, equivalence and the shortest counter-examples", TIMEOUT, () => {
    const verdicts = new Set<string>();
    forAll(700, (maker, run) => {
      const [a, b] = [maker.specimen(run % 3), maker.specimen(maker.below(2))];
      const context = `${a.recipe} against ${b.recipe}`;
      const cases = [
        [a.automaton.shortest(), a.has],
        [a.automaton.shortestNotIn(b.automaton), (word: Word) => a.has(word) && !b.has(word)],
        [a.automaton.shortestDifference(b.automaton), (word: Word) => a.has(word) !== b.has(word)],
      ] as const;
      for (const [found, isExample] of cases) {
        const word = found && namesOf(found);
        if (word !== undefined) expect(isExample(word), context).toBe(true);
        expect(
          WORDS.filter((other) => other.length < (word?.length ?? Infinity) && isExample(other)),
          context,
        ).toEqual([]);
      }
      const verdict = [a.automaton.subsetOf(b.automaton), a.automaton.equivalentTo(b.automaton)];
      expect(verdict, context).toEqual([cases[1][0] === undefined, cases[2][0] === undefined]);
      expect(a.automaton.minus(b.automaton).isEmpty(), context).toBe(verdict[0]);
      verdicts.add(verdict.join());
    });
    expect(verdicts.size).toBe(3);
  });

  it("on minimal automata: deterministic, without twin states, and canonical", TIMEOUT, () => {
    forAll(500, (maker, run) => {
      const made = run % 2 === 0 ? maker.fromStates(9) : maker.specimen(2);
      const minimal = made.automaton.minimize();
      const states = minimal.toStates();
      expect(disagreements(minimal, made), made.recipe).toEqual([]);
      expect(
        tableOf(states)
          .flat()
          .filter(({ length }) => length > 1),
        made.recipe,
      ).toEqual([]);
      expect(distinctFutures(states), made.recipe).toBe(states.length);
      const roundabout = made.automaton.complement().complement().union(made.automaton);
      expect(roundabout.minimize().toJSON(), made.recipe).toEqual(minimal.toJSON());
      expect(roundabout.equivalentTo(minimal), made.recipe).toBe(true);
      expect([minimal.isDeterministic(), made.automaton.determinize().isDeterministic()]).toEqual([true, true]);
    });
  });

  it("on determinism, for states, for the notation and for a mixture", TIMEOUT, () => {
    const nothingRead = Automaton.fromStates([{ final: true }]);
    forAll(800, (maker, run) => {
      const graph = maker.fromStates();
      const targets = tableOf(graph.automaton.toStates()).flat();
      expect(graph.automaton.isDeterministic(), graph.recipe).toBe(targets.every(({ length }) => length < 2));
      const model = { ...(run % 2 === 0 ? maker.model() : maker.nest()), open: undefined, elementsFirst: false };
      const text = printModel(model);
      const verdict = competingPairs(model, UNIVERSE).length === 0;
      expect(Automaton.parse(text).isDeterministic(), text).toBe(verdict);
      // In a mixture, particles that lead nowhere are not counted.
      if (!/\(\|\)|\[\]/.test(text)) expect(nothingRead.concat(text).isDeterministic(), text).toBe(verdict);
    });
  });

  it("on runs given by their counts", TIMEOUT, () => {
    forAll(500, (maker, run) => {
      const { automaton, recipe } = maker.specimen(run % 3, true);
      const runs = maker.ramble(automaton, 3).map((name) => ({ name, count: maker.below(8) }));
      expect(automaton.run(runs), recipe).toEqual(automaton.run(namesOf(runs)));
    });
  });

  it("on the entries selected from a sorted list", TIMEOUT, () => {
    const keyOf = (word: Word) => word.map((name) => `${name} `).join("");
    const sorted = wordsUpTo(3, [...UNIVERSE, "", "ab", "{x}", "{xx}d"]).sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
    forAll(300, (maker, run) => {
      const { automaton, has, recipe } = maker.specimen(run % 3);
      const odds = maker.pick([2, 10, 100]);
      const list = sorted.flatMap((word) => (maker.oneIn(odds) ? Array<Word>(1 + maker.below(2)).fill(word) : []));
      expect(automaton.select(list), recipe).toEqual(list.filter(has));
    });
  });

  it("after a round trip through JSON, states or the notation", TIMEOUT, () => {
    forAll(400, (maker, run) => {
      const made = maker.specimen(run % 4, run % 3 > 0);
      const text = JSON.stringify(made.automaton);
      const copy = Automaton.fromJSON(text);
      expect(JSON.stringify(copy), made.recipe).toBe(text);
      expect(disagreements(copy, made), made.recipe).toEqual([]);
      expect(Automaton.fromStates(copy.toStates()).equivalentTo(made.automaton), made.recipe).toBe(true);
      if (copy.toJSON().kind === "model") expect(Automaton.parse(String(copy)).toJSON()).toEqual(copy.toJSON());
    });
  });

  it("and leaves its inputs unchanged", TIMEOUT, () => {
    forAll(150, (maker) => {
      const [a, b] = [maker.specimen(1), maker.specimen(1)];
      const snapshot = () => [a, b].map(({ automaton }) => [JSON.stringify(automaton), automaton.toDot()]);
      const before = snapshot();
      for (const binary of ["concat", "union", "intersect", "minus"] as const)
        a.automaton[binary](b.automaton).isEmpty();
      for (const unary of ["optional", "repeat", "complement", "determinize", "minimize"] as const)
        a.automaton[unary]().isEmpty();
      expect(snapshot()).toEqual(before);
      expect([disagreements(a.automaton, a), disagreements(b.automaton, b)]).toEqual([[], []]);
    });
  });
});
