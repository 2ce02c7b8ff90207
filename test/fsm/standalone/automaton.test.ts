import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { Automaton, WorkLimitError } from "../../../src/fsm/public.js";

const { parse, fromStates } = Automaton;
const numbered = (length: number) => Array.from({ length }, (_, index) => `n${index}`);
const times = (name: string, count: number) => ({ name, count });
const x = fromStates([{ edges: [{ on: "x", to: 1 }] }, { final: true }]);
const huge = parse("a{1,999999999}");

describe("huge bounds", () => {
  // Unrolling could do none of these in so few steps.
  const little = { work: 2000 };

  it("stay counters when automata are joined, and through JSON", () => {
    expect(String(huge.concat("b", little).union("c", little).repeat(2, 1e12, little))).toBe(
      "((a{1,999999999}, b) | c){2,1000000000000}",
    );
    const mixed = huge.concat(x.repeat(5, 1e9, little), little).concat("p{1000000} & q", little);
    const copy = Automaton.fromJSON(JSON.stringify(mixed), little);
    const word = [times("a", 999999999), times("x", 1e9), "q", times("p", 1e6)];
    expect([copy.accepts(word, little), copy.accepts(word.with(1, times("x", 1e9 + 1)), little)]).toEqual([
      true,
      false,
    ]);
    expect([copy.isEmpty(), copy.isDeterministic(little), copy.equivalentTo(mixed, little)]).toEqual([
      false,
      true,
      true,
    ]);
    expect(copy.toDot(little)).toContain("< 999999999");
  });

  it("are compared without counting", () => {
    expect(huge.shortestNotIn("a{1,999999998}", little)).toEqual([times("a", 999999999)]);
    expect(x.repeat(5, 1e9).shortestDifference("x{5,99999999}", little)).toEqual([times("x", 1e8)]);
    expect(huge.optional().equivalentTo("a{0,999999999}", little)).toBe(true);
    const pairs = parse("(a, b){999999999}");
    const others = ["(a, b){2,1000000000}", "(a | b)*", parse("(a, b)*").minimize(), "c", x];
    expect(others.map((other) => pairs.subsetOf(other, little))).toEqual([true, true, true, false, false]);
  });

  it("survive the algebra where one side settles the result", () => {
    const results = [huge.intersect("a*", little), huge.minus("b+", little), huge.determinize(little)];
    expect(results.map(String)).toEqual(Array(3).fill("a{1,999999999}"));
    expect(huge.minus("##any+", little).isEmpty()).toBe(true);
    expect(huge.intersect("a{0,3}", little).equivalentTo("a{1,3}")).toBe(true);
  });

  it("are refused where numbers stop being exact", () => {
    expect(() => parse("a{9007199254740993}")).toThrow(new RangeError("A bound must be at most 2^53 - 1."));
    expect(() => parse("(a{999999999}){999999999}").shortest()).toThrow("more than 2^53 - 1 names");
  });
});

describe("the work limit", () => {
  const options = { work: 5000 };
  const exponential = parse("(a | b)*, a, (a | b){40}");
  const optionals = parse(Array(5000).fill("a?").join());

  it.each<[string, () => unknown]>([
    ["minimize", () => huge.minimize(options)],
    ["complement", () => huge.complement(options)],
    ["minus", () => huge.minus("a", options)],
    ["intersect", () => huge.intersect("(a, a)*", options)],
    ["toStates", () => huge.toStates(options)],
    ["determinize", () => exponential.determinize(options)],
    ["subsetOf", () => optionals.subsetOf("a{0,4999}", options)],
    ["equivalentTo", () => parse("(a, b){1,999999999}").equivalentTo("(a, b){1,999999998}", options)],
    ["shortestNotIn", () => parse("(a, b){1,999999999}").shortestNotIn("(a, b){1,999999998}", options)],
    ["accepts", () => optionals.accepts(["a", "a"], options)],
    ["run", () => parse("(a, a){999999999}").run([times("a", 1e9)], options)],
    ["toDot", () => optionals.toDot(options)],
    ["concat", () => numbered(60).reduce((doubled) => doubled.concat(doubled, options), x)],
    ["union", () => parse("a{999999999} interleave ##any").union("b", options)],
  ])("stops %s, and says so", (operation, task) => {
    expect(task).toThrow(WorkLimitError);
    expect(task).toThrow(`${operation}() needs more than the work limit of 5000 steps.`);
  });

  it("has a default, can be raised, and leaves the input usable", () => {
    const name = "WorkLimitError";
    expect(() => huge.minimize()).toThrow(expect.objectContaining({ name, operation: "minimize", work: 1_000_000 }));
    expect(huge.accepts(["a"])).toBe(true);
    expect(parse("a{1,2000}").minimize({ work: Infinity }).toStates()).toHaveLength(2001);
  });

  it("holds for each item of a sequence, not for all of them", () => {
    expect(parse("(a{2,3}){1,999999999}").accepts(Array(50_000).fill("a"), { work: 100 })).toBe(true);
  });
});

describe("large automata", () => {
  it("minimize to the known numbers of states", () => {
    expect(parse("(a | b)*, a, (a | b){9}").minimize().toStates()).toHaveLength(2 ** 10);
    expect(
      parse(`(${numbered(1000).join("|")})*`)
        .minimize()
        .toStates(),
    ).toHaveLength(1);
    expect(parse(numbered(8).join("&")).minimize().toStates()).toHaveLength(2 ** 8);
    // Moore's algorithm would take 10,000 rounds.
    expect(parse("(a{10000})*").minimize().toStates()).toHaveLength(10_000);
  });

  it("may have a different wildcard in every state", () => {
    const names = numbered(3000);
    const others = parse(names.join()).complement();
    expect([others.accepts(names), others.accepts(names.slice(1))]).toEqual([false, true]);
    expect(others.shortestDifference("##any*")).toEqual(names.map((name) => times(name, 1)));
  });

  it("may be built by a long chain of calls, but not nested without end", () => {
    const names = numbered(2000);
    expect(names.reduce((all, name) => all.concat(name), x).accepts(["x", ...names])).toBe(true);
    const nest = (depth: number) => numbered(depth).reduce((inner) => inner.optional().concat("a"), parse("a"));
    expect(parse(String(nest(250))).accepts(["a", "a"])).toBe(true);
    expect(() => nest(251)).toThrow(new RangeError("An automaton may have at most 250 groups within one another."));
  });
});

describe("names", () => {
  it("mean nothing special", () => {
    const automaton = parse("__proto__, constructor?").minimize();
    expect(automaton.run(["__proto__", "toString"])).toEqual({
      accepted: false,
      viable: false,
      read: 1,
      expected: ["constructor"],
    });
  });

  it("go to open content when the model could take them only into a dead end", () => {
    for (const dead of ["[]", "(|)"]) expect(parse(`(a, ${dead})? suffix ##any`).accepts(["a"])).toBe(true);
  });

  it("take their target namespace from the options", () => {
    const options = { targetNamespace: "urn:t" };
    const states = fromStates([{ final: true, edges: [{ on: "##other", to: 0 }] }], options);
    expect(states.equivalentTo(parse("##other*", options))).toBe(true);
    expect(["a", "{urn:t}a", "{urn:u}a"].map((name) => states.accepts([name]))).toEqual([false, false, true]);
  });
});

describe("toDot", () => {
  it("draws states, final states, wildcards, counters and guards", () => {
    expect(parse("a{2,3}, ##any?").toDot().split("\n")).toEqual([
      "digraph automaton {",
      "  rankdir=LR;",
      "  node [shape=circle];",
      "  start [shape=point];",
      "  start -> 0;",
      '  0 [label="0"];',
      '  0 -> 1 [label="a\\nc0 := 1"];',
      '  1 [label="1\\nc0 ≥ 2", peripheries=2];',
      '  1 -> 1 [label="a\\nif c0 < 3\\nc0++"];',
      '  1 -> 2 [label="##any\\nif c0 ≥ 2", style=dashed];',
      '  2 [label="2", peripheries=2];',
      "}",
      "",
    ]);
  });

  const hasGraphviz = spawnSync("dot", ["-V"]).status === 0;
  it.skipIf(!hasGraphviz)("keeps names as text, as Graphviz reads them (skipped without Graphviz)", () => {
    const names = ['{"];evil[label="}a', "{&lt;<b>\\N\\}a\\", `{${"é\\".repeat(9000)}}a`];
    const { stdout, stderr } = spawnSync("dot", ["-Tsvg"], { input: parse(names.join()).toDot(), encoding: "utf8" });
    const entities = { amp: "&", lt: "<", gt: ">", quot: '"' };
    const texts = Array.from(stdout.matchAll(/<text[^>]*>(.*)<\/text>/g), ([, text]) =>
      text!.replace(/&(amp|lt|gt|quot);/g, (_, name: keyof typeof entities) => entities[name]),
    );
    expect(texts.sort(), stderr).toEqual(["0", "1", "2", "3", ...names].sort());
  });
});

describe("bad arguments", () => {
  const a = parse("a");

  it.each<[() => unknown, string]>([
    [() => Reflect.construct(Automaton, ["a"]), "Use Automaton.parse, Automaton.fromStates or Automaton.fromJSON."],
    [() => parse(7 as never), "The notation must be a string, not 7."],
    [() => parse(""), 'Expected a name, a wildcard or "(" at character 1 of the model, but found the end.'],
    [() => parse("a, b | c"), "to mix separators, add parentheses"],
    [() => parse("a{3,2}"), "a minimum no greater than the maximum"],
    [() => parse("(".repeat(100_000)), "at most 250 nested parentheses"],
    [() => parse("a", { targetNamespace: "{" }), 'The option "targetNamespace" must be a string without braces'],
    [() => fromStates([{ edges: [{ on: "a", to: -1 }] }]), "states[0].edges[0].to must be a state's index"],
    [() => fromStates(Array(2)), "states[0] must be a plain object, not undefined."],
    [() => a.concat(undefined as never), "An operand must be an Automaton or its notation, not undefined."],
    [() => a.minus([a] as never), "An operand must be an Automaton or its notation, not an array."],
    [() => a.union(a, a as never), "The options of union() must be a plain object, not an instance of Automaton."],
    [() => a.repeat(-1), "min must be a whole number from 0 to 2^53 - 1, not -1."],
    [() => a.repeat(3, 2), "max must be Infinity or a whole number from 3 to 2^53 - 1, not 2."],
    [() => a.minimize({ work: NaN }), 'The option "work" must be a number, 0 or more, not NaN.'],
    [() => a.minimize({ limit: 1 } as never), 'The options of minimize() may have "work", but not "limit".'],
    [
      () => a.accepts("a" as never),
      'The sequence must be an array of names, such as ["a", "b"], or another iterable, not "a".',
    ],
    [() => a.accepts([1] as never), "An item of the sequence must be a name or { name, count }, not 1."],
    [() => a.run([times("a", 0.5)]), "An item's count must be a whole number, 0 or more, not 0.5."],
    [() => a.select([], { namesOf: 1 as never }), 'The option "namesOf" must be a function, not 1.'],
  ])("get a clear error: %#", (task, message) => {
    expect(task).toThrow(message);
  });
});
