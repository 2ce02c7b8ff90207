import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Automaton, WorkLimitError } from "../../../src/fsm/public.js";
import { FUZZ_SCALE } from "../../fuzz.js";
import { SpecimenMaker } from "./languages.js";

// Files like this one are in users' hands. Never change it: a new format gets a new file.
const FORMAT_1 = JSON.parse(readFileSync(new URL("format-1.json", import.meta.url), "utf8"));

describe("format 1", () => {
  it.each([
    ["model", "customer quantity quantity {urn:x}note {urn:y}z", "customer quantity {urn:x}z"],
    ["open content", "{urn:x}z b {urn:x}z a", "b {urn:x}z"],
    ["states", "c b a", "a b"],
    ["groups", "b a c d d a b", "b a c d d"],
  ])("opens, and is written back the same: %s", (key, accepted, refused) => {
    const automaton = Automaton.fromJSON(FORMAT_1[key]);
    expect([automaton.accepts(accepted.split(" ")), automaton.accepts(refused.split(" "))]).toEqual([true, false]);
    expect(automaton.toJSON()).toEqual(FORMAT_1[key]);
  });

  it("shares nothing with the data that it was read from or written to", () => {
    const json = structuredClone(FORMAT_1.states);
    const automaton = Automaton.fromJSON(json);
    json.states[1].final = false;
    automaton.toStates()[0]!.edges.length = 0;
    expect(automaton.toJSON()).toEqual(FORMAT_1.states);
  });
});

describe("foreign JSON", () => {
  const states = (...states: unknown[]) => ({ version: 1, kind: "states", states });
  const group = (fields: object) => ({ version: 1, kind: "choice", min: 1, max: 1, children: [], ...fields });

  it.each([
    [null, "json must be a plain object, not null."],
    ["[]", "json must be a plain object, not an empty array."],
    ["{", /^json: .*JSON/],
    [
      { kind: "model", notation: "a" },
      "json.version must be 1, the only format that this release reads, not undefined.",
    ],
    [{ version: 2, anything: true }, "json.version must be 1, the only format that this release reads, not 2."],
    [
      { version: 1, kind: "constructor" },
      'json.kind must be "model", "states", "sequence" or "choice", not "constructor".',
    ],
    [
      '{"version":1,"kind":"model","notation":"a","__proto__":1}',
      'json may have "kind" and "notation", but not "__proto__".',
    ],
    [{ version: 1, kind: "model" }, "json.notation must be a string, not undefined."],
    [{ version: 1, kind: "model", notation: "(a" }, 'json.notation: Expected ")" at character 3 of the model'],
    [states(), "json.states must be an array that begins with the start state, not an empty array."],
    [states({}, 7), "json.states[1] must be a plain object, not 7."],
    [states({ final: 1 }), "json.states[0].final must be true or false, not 1."],
    [states({ accept: true }), 'json.states[0] may have "final" and "edges", but not "accept".'],
    [states({ edges: {} }), "json.states[0].edges must be an array, not an object."],
    [
      states({ edges: [{ on: "a", to: 1 }] }),
      "json.states[0].edges[0].to must be a state's index, from 0 to 0, not 1.",
    ],
    [states({ edges: [{ on: "a", to: "0" }] }), `.to must be a state's index, from 0 to 0, not "0".`],
    [states({ edges: [{ on: "a b", to: 0 }] }), "json.states[0].edges[0].on: Expected the end at character 3"],
    [states({ edges: [{ to: 0 }] }), "json.states[0].edges[0].on must be a string, not undefined."],
    [group({ min: 0.5 }), "json.min must be a whole number from 0 to 2^53 - 1, not 0.5."],
    [group({ min: 3, max: 2 }), 'json.max must be "unbounded" or a whole number from 3 to 2^53 - 1, not 2.'],
    [group({ max: null }), "json.max must be"],
    [group({ children: [group({})] }), /^json.children\[0\] may have .*, but not "version"\.$/],
  ])("is refused with the place and the reason: %j", (json, message) => {
    expect(() => Automaton.fromJSON(json)).toThrow(message);
  });

  it("is refused if it holds itself, or is vast by sharing", () => {
    const loop = { kind: "choice", min: 1, max: 1, children: [] as unknown[] };
    loop.children.push(loop);
    expect(() => Automaton.fromJSON({ version: 1, ...loop })).toThrow("at most 250 groups within one another");
    let shared: object = { kind: "model", notation: "a" };
    for (let i = 0; i < 60; i++) shared = { ...loop, children: [shared, shared] };
    expect(() => Automaton.fromJSON({ version: 1, ...shared }, { work: 10_000 })).toThrow(WorkLimitError);
  });

  it("either opens as a sound automaton or gets one of our errors, however it is damaged", () => {
    const maker = new SpecimenMaker();
    const junk = [null, undefined, -1, 0, 1, 2, 1.5, 1e300, true, "", "a", "(", "states", "unbounded", [], [[]], {}];
    const outcomes = new Set<string>();
    for (let run = 0; run < 2000 * FUZZ_SCALE; run++) {
      const json = structuredClone(maker.pick(Object.values(FORMAT_1))) as Record<string, unknown>;
      const holders = [json];
      for (const holder of holders)
        holders.push(...(Object.values(holder).filter((value) => typeof value === "object") as []));
      const holder = maker.pick(holders);
      holder[maker.pick([...Object.keys(holder), "0"])] = maker.pick(junk);
      let automaton: Automaton;
      try {
        automaton = Automaton.fromJSON(json);
      } catch (error) {
        expect((error as Error).message).toMatch(/^json\b/);
        outcomes.add("refused");
        continue;
      }
      expect(automaton.accepts(automaton.shortest() ?? [])).toBe(!automaton.isEmpty());
      outcomes.add("opened");
    }
    expect(outcomes.size).toBe(2);
  });
});
