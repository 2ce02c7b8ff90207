/** Known models, and models too large for the oracle. Cost is measured by counting, never by the clock. */
import { describe, expect, it } from "vitest";
import {
  buildContentAutomaton,
  checkInclusion,
  describeAutomaton,
  findAmbiguities,
  parseModel,
  printModel,
} from "../../src/fsm/index.js";
import { DEFAULT_LIMITS, LimitError, parseExpandedName } from "../../src/support/index.js";

const modelOf = (text: string, elementsFirst = false) => ({ ...parseModel(text), elementsFirst });
const build = (text: string, limits = {}) => buildContentAutomaton(modelOf(text), { ...DEFAULT_LIMITS, ...limits });
const ambiguitiesOf = (text: string, elementsFirst?: boolean) =>
  findAmbiguities(modelOf(text, elementsFirst), DEFAULT_LIMITS);
const numbered = (length: number) => Array.from({ length }, (_, index) => `n${index}`);
const [A, B] = [parseExpandedName("a"), parseExpandedName("b")];

function accepts(text: string, names: Iterable<string>): boolean {
  const cursor = build(text).start();
  return [...names].every((name) => cursor.step(parseExpandedName(name)) !== undefined) && cursor.canEnd();
}

describe("known models", () => {
  it.each([
    "(a{1,2}){2}",
    "(a{3,4}){1,2}",
    "(a{2}, a?)",
    "((b?, a{2,3}){2}, b)",
    "((b?, a{3,4}){3}, b)",
    "((b?, a{999999998,999999999}){999999998}, b)",
    "(a{0}, a)",
    "((|), a?, a)",
  ])("%s is deterministic", (text) => {
    expect(ambiguitiesOf(text)).toEqual([]);
  });

  it.each([
    "(a{1,2}, a)",
    "((a?){2}, a)",
    "((b?, a{1,2}){2}, b)",
    "((b?, a{3,4}){4}, b)",
    "(((b?, a{3,4}){2}){2}, b)",
    "((b?, a{999999998,999999999}){999999999}, b)",
    "(a & [a b])",
  ])("%s is ambiguous", (text) => {
    expect(ambiguitiesOf(text)).toHaveLength(1);
  });

  it("gives both particles, the name and a way to the clash", () => {
    const after = [{ name: "a", count: 12 }];
    expect(ambiguitiesOf("((b?, a{3,4}){4}, b)")).toMatchObject([
      { first: { label: 2 }, second: { label: 18 }, name: "b", after },
    ]);
  });

  it("lets an element beat a wildcard only in XSD 1.1", () => {
    expect([ambiguitiesOf("(a?, ##any)").length, ambiguitiesOf("(a?, ##any)", true).length]).toEqual([1, 0]);
  });

  it.each([
    ["(a{1,2}){2}", [2, 3, 4]],
    ["(a{3,4}){1,2}", [3, 4, 6, 7, 8]],
    ["(a{2,3}){2}", [4, 5, 6]],
    ["((b{0,2}){2,3}, a){2}", [2]],
  ])("%s accepts just so many a", (text, counts) => {
    expect([...Array(12).keys()].filter((count) => accepts(text, "a".repeat(count)))).toEqual(counts);
  });
});

describe("size", () => {
  it("does not depend on the bounds", () => {
    const sizeWith = (max: number) => {
      const { states, counters } = describeAutomaton(build(`((a{2,${max}}, b?){2,${max}} | c{1,${max}}){2,${max}}`));
      return { states: states.length, edges: states.flatMap(({ edges }) => edges).length, counters: counters.length };
    };
    expect(sizeWith(999999999)).toEqual(sizeWith(3));
    expect(sizeWith(3)).toMatchObject({ states: 4, counters: 4 });
  });

  it("is two states for a starred choice of 1,000 names", () => {
    const names = numbered(1000);
    const text = `(${names.join("|")})*`;
    expect(describeAutomaton(build(text)).states.map(({ edges }) => edges.length)).toEqual([1000, 1000]);
    expect([ambiguitiesOf(text), accepts(text, names.toReversed())]).toEqual([[], true]);
  });

  it("is linear for a run through 20,000 optional names, which have 200 million edges", () => {
    const names = numbered(20_000);
    const text = names.map((name) => `${name}?`).join();
    const automaton = build(text);
    const { machine } = automaton;
    const edgesFrom = machine.edgesFrom.bind(machine);
    let made = 0;
    machine.edgesFrom = (...args) => edgesFrom(...args).map((edge) => (made++, edge));
    const cursor = automaton.start();
    expect(names.every((name) => cursor.step(parseExpandedName(name)))).toBe(true);
    expect([made, cursor.step(parseExpandedName("n0")), cursor.canEnd()]).toEqual([names.length, undefined, true]);
    expect([ambiguitiesOf(text).length, ambiguitiesOf(`${text}, n7`).length]).toEqual([0, 1]);
  });

  it("is linear for wildcards that all overlap", () => {
    expect(ambiguitiesOf(Array(20_000).fill("##other").join())).toEqual([]);
    expect(
      ambiguitiesOf(
        `(${numbered(20_000)
          .map((name) => `[##any ^ ${name}]`)
          .join("|")})`,
      ),
    ).toHaveLength(20);
  });

  it("is linear for lists that all share a name", () => {
    const text = numbered(10_000)
      .map((name) => `[a ${name}]`)
      .join();
    expect(ambiguitiesOf(text)).toEqual([]);
    expect(ambiguitiesOf(`${text}, [n1 x]?, [n2 y]?, [a x], [a y]?, ##any`).map(({ name }) => name)).toEqual([
      "x",
      "a",
    ]);
  });

  it("is one state and a vector of counts for an all group", () => {
    const names = numbered(500);
    expect(describeAutomaton(build(names.join("&"))).states).toHaveLength(2);
    expect([accepts(names.join("&"), names.toReversed()), accepts(names.join("&"), names.slice(1))]).toEqual([
      true,
      false,
    ]);
  });

  it("is limited", () => {
    expect(() => build("a, b, c", { groupExpansion: 3 })).toThrow('the limit "groupExpansion" is 3');
    expect(() => build("((((((a?)?)?)?)?)?)", { schemaNesting: 1 })).toThrow('the limit "schemaNesting" is 1');
  });
});

describe("counting", () => {
  it("is exact over a million children under nested large bounds, in a few boxes", () => {
    const cursor = build("((a{1,100}){1,100}){1,100}, b", { counterBoxes: 4 }).start();
    let read = 0;
    while (cursor.step(A) !== undefined) read++;
    expect(read).toBe(1_000_000);
    expect(cursor.allowed().map(({ names }) => names)).toEqual([["b"]]);
  });

  it("keeps the gaps between the counts that add up", () => {
    const cursor = build("(a{1000,1001}){1,999999999}").start();
    const mistakes = [];
    for (let read = 1; read <= 1_001_000; read++) {
      cursor.step(A);
      if (cursor.canEnd() !== Math.floor(read / 1000) * 1001 >= read) mistakes.push(read);
    }
    expect(mistakes).toEqual([]);
  });

  it("stops at the counterBoxes limit, and goes on if that is raised", () => {
    // Each `a` may be the one that begins the count, and the `b` between them keep the intervals from merging.
    const readPairs = (limits: object) => {
      const cursor = build("(a | b)*, a, (a | b){100}", limits).start();
      for (let pair = 0; pair < 60; pair++) for (const name of [B, A]) cursor.step(name);
      return cursor.canEnd();
    };
    expect(() => readPairs({ counterBoxes: 10 })).toThrow(LimitError);
    expect(() => readPairs({ counterBoxes: 10 })).toThrow(expect.objectContaining({ code: "limit-counter-boxes" }));
    expect(readPairs({})).toBe(true);
  });
});

describe("inclusion", () => {
  const check = (sub: string, sup: string, work = 1000) => checkInclusion(build(sub), build(sup), { work });
  const members = numbered(30);

  it.each([
    ["by shape", "(a, b){5,999999998}", "(a, b, c?){1,999999999}"],
    ["by counts", "(a{1,1000}, b){1,1000}", "a{1,1000000} & b+"],
    ["without the bounds", "(a, b){1,999999999}", "a, (b, a)*, b"],
    ["in strides", "a, a{1,999999998}", "a{2,999999999}"],
    ["of one all group in another", members.join("&"), members.toReversed().join("? &")],
  ])("is found in little work %s", (_, sub, sup) => {
    expect(check(sub, sup)).toEqual({ kind: "included" });
  });

  it("gives a long counter-example in run-length form", () => {
    const sequence = [{ name: "a", count: 100_000 }];
    expect(check("a{0,999999999}", "a{0,99999}")).toEqual({ kind: "counterexample", sequence });
  });

  it("is undecided when the work runs out, and decided with more", () => {
    expect(check("(a, b){1,500}", "(a, b){1,499}").kind).toBe("undecided");
    expect(check("(a, b){1,500}", "(a, b){1,499}", 1e6).kind).toBe("counterexample");
  });

  it("is undecided, and does not fill the memory, for thousands of wildcards that each leave out a name", () => {
    const wildcards = numbered(5000).map((name) => `[##any ^ ${name}]`);
    expect(check(wildcards.join(), "##any*, a", 1e6)).toEqual({ kind: "undecided" });
  });
});

describe("the notation", () => {
  it.each([
    "(customer, quantity{1,3}, (note | [##any ^ ##local])*)",
    "(a? & {urn:x}b{2,} & c{0})?",
    "((), (|)+, [], [a b]{2})",
    "a interleave [{urn:x}* b ^ {urn:x}c]",
    "(a, b) suffix ##any",
  ])("prints %s as it was read", (text) => {
    expect(printModel(modelOf(text))).toBe(text);
  });
});
