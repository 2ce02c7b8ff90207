import { describe, expect, it } from "vitest";
import {
  buildContentAutomaton,
  checkInclusion,
  describeAutomaton,
  findAmbiguities,
  lengthOf,
  parseModel,
  printModel,
  shortestSequence,
} from "../../src/fsm/index.js";
import type { ContentModel, Guard, Leaf } from "../../src/fsm/index.js";
import { DEFAULT_LIMITS, parseExpandedName } from "../../src/support/index.js";
import { FUZZ_SCALE } from "../fuzz.js";
import { ModelMaker, UNIVERSE } from "./models.js";
import {
  breadthFirst,
  competingPairs,
  namesOf,
  Oracle,
  pairsOf,
  placeKey,
  shortestDifference,
  takes,
  type Place,
} from "./oracle.js";

type Model = ContentModel<number>;

const TIMEOUT = { timeout: 60_000 * FUZZ_SCALE };
const build = (model: Model) => buildContentAutomaton(model, DEFAULT_LIMITS);
const show = (model: Model) => `${printModel(model)}${model.elementsFirst ? " (elements first)" : ""}`;
const labels = (leaves: readonly { label: number }[]) =>
  leaves
    .map(({ label }) => label)
    .sort((a, b) => a - b)
    .join();

describe("the random models", () => {
  const maker = new ModelMaker();
  const models = Array.from({ length: 2500 }, () => maker.model());

  it.each([
    ["wildcards", /\(.*(##|\}\*).*\)/],
    ["empty sequences", /\(\)/],
    ["empty choices", /\(\|\)/],
    ["all groups", /&/],
    ["interleaved open content", /interleave/],
    ["suffix open content", /suffix/],
    ['maxOccurs="0"', /\{0\}/],
    ["substitution groups", /\[b c\]/],
    ["counters within counters", /\d\}\)\{\d,\d\}/],
  ])("often have %s", (_, sign) => {
    expect(models.filter((model) => sign.test(printModel(model))).length).toBeGreaterThan(40);
  });
});

describe("ambiguity agrees with unrolling", () => {
  function check(model: Model): boolean {
    const found = findAmbiguities(model, DEFAULT_LIMITS);
    const pairs = competingPairs(model, UNIVERSE)
      .filter(([a, b]) => a < b)
      .map(String);
    const reported = found.map(({ first, second }) => labels([first, second]));
    if (pairs.length <= 20) expect(reported.toSorted(), show(model)).toEqual(pairs.toSorted());
    else
      expect(
        reported.filter((pair) => pairs.includes(pair)),
        show(model),
      ).toHaveLength(20);
    const paths = new Oracle({ root: model.root, elementsFirst: false }, { deadEnds: true });
    for (const { first, second, name, after } of found) {
      const takers = paths.takers(paths.after(namesOf(after!)), name).map(({ label }) => label);
      expect(takers, `${show(model)} after ${namesOf(after!)}`).toEqual(
        expect.arrayContaining([first.label, second.label]),
      );
    }
    return found.length > 0;
  }

  it.each([
    ["any model", 2500, (maker: ModelMaker) => maker.model()],
    ["nested exact counts", 1000, (maker: ModelMaker) => maker.nest()],
  ])("on the pairs and their witnesses, for %s", TIMEOUT, (_, runs, make) => {
    const maker = new ModelMaker();
    const verdicts = Array.from({ length: runs * FUZZ_SCALE }, () => check(make(maker)));
    expect(new Set(verdicts).size).toBe(2);
  });

  it("when a crowd of overlapping leaves comes first, and competes with nothing", TIMEOUT, () => {
    const maker = new ModelMaker();
    const crowd = parseModel(Array.from({ length: 70 }, (_, n) => `[a b n${n}], [##any ^ n${n}]`).join()).root;
    const pairsIn = (model: Model) =>
      findAmbiguities(model, DEFAULT_LIMITS)
        .map(({ first, second }) => labels([first, second]))
        .sort();
    for (let run = 0; run < 300 * FUZZ_SCALE; run++) {
      const model = maker.model();
      const alone = pairsIn(model);
      if (model.root.kind === "all" || alone.length === 20) continue;
      const root = { kind: "sequence" as const, min: 1, max: 1, children: [crowd, model.root] };
      expect(pairsIn({ ...model, root }), show(model)).toEqual(alone);
    }
  });
});

describe("a cursor agrees with unrolling", () => {
  it("on verdicts, takers and what is allowed", TIMEOUT, () => {
    const maker = new ModelMaker();
    const cursor = build(maker.model()).start();
    for (let run = 0; run < 3000 * FUZZ_SCALE; run++) {
      const model = run % 5 === 0 ? maker.nest() : maker.model();
      const oracle = new Oracle(model);
      cursor.reset(build(model).startState);
      let place = oracle.start;
      const actual = [];
      const expected = [];
      for (let steps = 0; steps < 40; steps++) {
        const possible = UNIVERSE.filter((name) => oracle.takers(place, name).length > 0);
        const name = maker.pick(possible.length === 0 || maker.oneIn(5) ? UNIVERSE : possible);
        const takers = oracle.takers(place, name);
        actual.push(
          [name, cursor.canEnd(), labels(cursor.allowed()), cursor.step(parseExpandedName(name))?.label].join(" "),
        );
        expected.push(
          [name, oracle.canEnd(place), labels(oracle.allowed(place)), labels(takers).split(",")[0]].join(" "),
        );
        if (takers.length > 0) place = oracle.follow(place, takers);
      }
      expect(actual.join("\n"), show(model)).toBe(expected.join("\n"));
    }
  });

  it("on the ways to a name and to the end", TIMEOUT, () => {
    const maker = new ModelMaker();
    for (let run = 0; run < 1000 * FUZZ_SCALE; run++) {
      const model = maker.model();
      const oracle = new Oracle(model);
      const automaton = build(model);
      const cursor = automaton.start();
      let place = oracle.start;
      for (let steps = 0; steps < 6; steps++) {
        const toEnd = oracle.distance(place, (at) => oracle.canEnd(at));
        expect(automaton.router.toEnd(cursor.configuration())?.cost, show(model)).toBe(toEnd);
        const name = parseExpandedName(maker.pick(UNIVERSE));
        const distance = oracle.distance(place, (at) => oracle.takers(at, name.expanded).length > 0);
        const path = cursor.pathTo(name);
        expect(path && Math.sign(path.length), show(model)).toBe(distance && Math.sign(distance));
        expect(path?.length ?? 0, show(model)).toBeLessThanOrEqual(distance ?? 0);
        if (cursor.exhausted(name) !== undefined) expect(distance, show(model)).not.toBe(0);
        const skipper = cursor.clone();
        expect(skipper.skipTo(name) !== undefined, show(model)).toBe(distance !== undefined);
        if (distance !== undefined && toEnd !== undefined) expect(skipper.pathToEnd(), show(model)).toBeDefined();
        const leaf = maker.pick([...oracle.allowed(place), undefined]);
        if (leaf === undefined) continue;
        expect(cursor.stepLeaf(automaton.leaves.find(({ label }) => label === leaf.label)!)).toBe(true);
        place = oracle.follow(place, [leaf]);
      }
    }
  });
});

describe("a description agrees with unrolling", () => {
  it("when its guards and actions are run as written, counting upwards", TIMEOUT, () => {
    const maker = new ModelMaker();
    for (let run = 0; run < 1000 * FUZZ_SCALE; run++) {
      const model = maker.model();
      const oracle = new Oracle(model);
      const { states, counters } = describeAutomaton(build(model));
      const hold = (guards: readonly Guard[], counts: number[]) =>
        guards.every(({ counter, test }) => {
          const { min, max } = counters[counter]!;
          return test === "below-max" ? counts[counter]! < max : counts[counter]! >= min;
        });
      let ways = [{ state: states[0]!, counts: counters.map(() => 0) }];
      let place = oracle.start;
      for (let steps = 0; steps < 8 && ways.length > 0; steps++) {
        const canEnd = ways.some(({ state, counts }) => state.final !== "no" && hold(state.finalGuards, counts));
        const moves = ways.flatMap(({ state, counts }) =>
          state.edges.filter(({ guards }) => hold(guards, counts)).map((edge) => ({ ...edge, counts })),
        );
        const allowed = labels([...new Set(moves.map(({ leaf }) => leaf))]);
        expect([canEnd, allowed], show(model)).toEqual([oracle.canEnd(place), labels(oracle.allowed(place))]);
        const leaf = maker.pick(oracle.allowed(place));
        const next = moves
          .filter((move) => move.leaf.label === leaf.label)
          .map(({ target, actions, counts }) => {
            const changed = [...counts];
            for (const { counter, action } of actions) changed[counter] = action === "start" ? 1 : counts[counter]! + 1;
            return [`${target} ${changed}`, { state: states[target]!, counts: changed }] as const;
          });
        ways = [...new Map(next).values()];
        place = oracle.follow(place, [leaf]);
      }
    }
  });
});

describe("shortest sequences agree with unrolling", () => {
  it("freely and through each leaf", TIMEOUT, () => {
    const maker = new ModelMaker();
    for (let run = 0; run < 1000 * FUZZ_SCALE; run++) {
      const model = { ...maker.model(), open: undefined };
      const oracle = new Oracle(model);
      const automaton = build(model);
      for (const through of [undefined, ...automaton.leaves]) {
        const next = ([place, used]: readonly [Place<number>, boolean]) =>
          oracle
            .allowed(place)
            .filter((leaf) => UNIVERSE.some((name) => takes(leaf, name)))
            .map((leaf) => [oracle.follow(place, [leaf]), used || leaf.label === through?.label] as const);
        const reached = breadthFirst(
          [oracle.start, !through] as const,
          next,
          ([place, used]) => placeKey(place) + used,
        );
        let shortest: number | undefined;
        for (const { item, depth } of reached) {
          if (item[1] && oracle.canEnd(item[0])) shortest = depth;
          if (shortest !== undefined) break;
        }
        const sequence = shortestSequence(automaton, { through });
        expect(sequence && lengthOf(sequence), show(model)).toBe(shortest);
        if (sequence !== undefined) expect(oracle.accepts(namesOf(sequence)), show(model)).toBe(true);
      }
    }
  });
});

describe("inclusion agrees with unrolling", () => {
  function* pairs(maker: ModelMaker, runs: number): Generator<[Model, Model]> {
    for (let run = 0; run < runs * FUZZ_SCALE; run++) {
      const model = run % 4 === 0 ? { ...maker.model(), root: maker.all() } : maker.model();
      const other = maker.oneIn(4) ? maker.model() : maker.variant(model);
      yield maker.oneIn(2) ? [model, other] : [other, model];
    }
  }

  it("on the verdict and the length of a counter-example", TIMEOUT, () => {
    for (const [sub, sup] of pairs(new ModelMaker(), 3000)) {
      const context = `${show(sub)} in ${show(sup)}`;
      const [inner, outer] = [new Oracle(sub), new Oracle(sup)];
      const result = checkInclusion(build(sub), build(sup), { work: 1e7 });
      const shortest = shortestDifference(inner, outer, UNIVERSE);
      expect(result.kind, context).toBe(shortest === undefined ? "included" : "counterexample");
      expect(checkInclusion(build(sub), build(sup), { work: 1e7, goal: "verdict" }).kind, context).toBe(result.kind);
      if (result.kind !== "counterexample") continue;
      const names = namesOf(result.sequence);
      expect([names.length, inner.accepts(names), outer.accepts(names)], context).toEqual([shortest, true, false]);
    }
  });

  it("on the pairs of leaves that must be compatible", TIMEOUT, () => {
    const maker = new ModelMaker(false);
    for (const [sub, sup] of pairs(maker, 2000)) {
      const context = `${show(sub)} in ${show(sup)}`;
      const [inner, outer] = [new Oracle(sub), new Oracle(sup)];
      if (shortestDifference(inner, outer, UNIVERSE) !== undefined) continue;
      const [subAutomaton, supAutomaton] = [build(sub), build(sup)];
      const bad = {
        sub: maker.pick(subAutomaton.leaves)?.label,
        sup: maker.pick(supAutomaton.leaves)?.label,
        name: maker.pick(["a", "b"]),
      };
      const meets = (a: Place<number>, b: Place<number>) =>
        inner.takers(a, bad.name).some(({ label }) => label === bad.sub) &&
        outer.takers(b, bad.name).some(({ label }) => label === bad.sup);
      const compatible = (a: Leaf<number>, b: Leaf<number>, name: string) =>
        a.label !== bad.sub || b.label !== bad.sup || name !== bad.name;
      const result = checkInclusion(subAutomaton, supAutomaton, { work: 1e7, compatible, extraNames: ["a", "b"] });
      const met =
        inner.distance(inner.start, (at) => inner.canEnd(at)) !== undefined &&
        [...pairsOf(inner, outer, UNIVERSE)].some(({ item }) => meets(...item));
      expect(result.kind, context).toBe(met ? "incompatible" : "included");
      if (result.kind !== "incompatible") continue;
      const before = namesOf(result.sequence).slice(0, -1);
      expect(meets(inner.after(before), outer.after(before)), context).toBe(true);
    }
  });
});
