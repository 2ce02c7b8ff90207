/** What is shown of random models is held to the validator, and the folded diagrams to the automata. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { compiledOf } from "../../src/api/index.js";
import { Inspection } from "../../src/inspect/model/index.js";
import { plainText } from "../../src/inspect/render/describe/cells.js";
import { childrenTable } from "../../src/inspect/render/describe/children.js";
import { diagramOf } from "../../src/inspect/diagram/index.js";
import { addSkips, mergeAlike } from "../../src/inspect/diagram/fold.js";
import { svgOf } from "../../src/inspect/render/draw/svg.js";
import { runs } from "../fuzz.js";
import { compileModel, numbered } from "./schemas.js";

const NAMES = [..."abcdefgh"];
const bounds = fc.constantFrom("", "", "?", "?", "?", "*", "+", "{2}", "{0,2}", "{2,3}", "{2,}");
const { group: models } = fc.letrec((tie) => ({
  leaf: fc.tuple(fc.constantFrom(...NAMES), bounds).map((parts) => parts.join("")),
  node: fc.oneof({ maxDepth: 2 }, tie("leaf"), tie("leaf"), tie("group")),
  group: fc
    .tuple(fc.array(tie("node"), { minLength: 1, maxLength: 5 }), fc.constantFrom(", ", ", ", " | "), bounds)
    .map(([children, separator, repeat]) => `(${children.join(separator)})${repeat}`),
}));
const walks = fc.array(fc.nat(), { maxLength: 8 });

/** Follows the published edges, guards and actions, with plain counts and no help from the engine. */
function follow({ states, counters }, word) {
  const holds = (counts) => (guard) => {
    const [count, { min, max }] = [counts[guard.counter], counters[guard.counter]];
    return guard.test === "below-max" ? count < max : count >= min;
  };
  let places = [{ state: 0, counts: counters.map(() => 0) }];
  const enabled = ({ state, counts }) => states[state].edges.filter(({ guards }) => guards.every(holds(counts)));
  for (const name of word) {
    const next = places.flatMap((place) =>
      enabled(place)
        .filter(({ particle }) => particle.names.includes(name))
        .map(({ target, actions }) => {
          const counts = [...place.counts];
          for (const { counter, action } of actions) counts[counter] = action === "start" ? 1 : counts[counter] + 1;
          const running = states[target].counters.map(({ number }) => number);
          return { state: target, counts: counts.map((count, number) => (running.includes(number) ? count : 0)) };
        }),
    );
    places = [...new Map(next.map((place) => [JSON.stringify(place), place])).values()];
  }
  return {
    allowed: [...new Set(places.flatMap(enabled).flatMap(({ particle }) => particle.names))].sort(),
    canEnd: places.some(
      ({ state, counts }) => states[state].final !== "no" && states[state].finalGuards.every(holds(counts)),
    ),
  };
}

it("gives edges, a cursor and a notation that all agree with the validator", () => {
  const property = fc.property(models, walks, (model, choices) => {
    const { schema, automaton } = compileModel(model);
    const cursor = automaton.cursor();
    const word = [];
    for (const choice of choices) {
      const allowed = cursor.allowed();
      if (allowed.length > 0) word.push(cursor.step(allowed[choice % allowed.length].name).name);
    }
    const allowed = cursor.allowed().map(({ name }) => name);
    const expected = { allowed: allowed.sort(), canEnd: cursor.canEnd() };
    expect(follow(automaton, word)).toEqual(expected);
    expect(follow(compileModel(automaton.notation).automaton, word)).toEqual(expected);
    expect(schema.validate(`<root>${word.map((name) => `<${name}/>`).join("")}</root>`).valid).toBe(expected.canEnd);
  });
  fc.assert(property, runs(200));
});

it("loses no edge and adds none by merging states and skipping", () => {
  const spell = (edges) =>
    [
      ...new Set(
        edges.map((edge) =>
          JSON.stringify([edge.particle.number, edge.guards.map(JSON.stringify).sort(), edge.actions]),
        ),
      ),
    ].sort();
  let skipsSeen = 0;
  const property = fc.property(models, (model) => {
    const { states } = compileModel(model).automaton;
    const places = addSkips(mergeAlike(states.map((state) => ({ states: [state], edges: state.edges, skips: [] }))));
    const unfolded = new Map();
    const unfold = (number) => {
      if (unfolded.has(number)) return unfolded.get(number);
      const { edges, skips } = places.find((place) => place.states.includes(states[number]));
      const isRunning = ({ counter }) => states[number].counters.some((each) => each.number === counter);
      skipsSeen += skips.length;
      const offered = skips.flatMap(({ target, guards }) =>
        unfold(target)
          .filter(({ actions }) => actions.every((action) => action.action === "start" || isRunning(action)))
          .map((edge) => ({ ...edge, guards: [...guards, ...edge.guards.filter(isRunning)] })),
      );
      return unfolded.set(number, [...edges, ...offered]).get(number);
    };
    for (const { number, edges } of states) expect(spell(unfold(number))).toEqual(spell(edges));
  });
  fc.assert(property, runs(400));
  expect(skipsSeen).toBeGreaterThan(100);
});

it("draws any model with finite coordinates", () => {
  const property = fc.property(models, (notation) => {
    const diagram = diagramOf(compileModel(notation).automaton, false);
    fc.pre(diagram.arrows.length < 60);
    expect([...svgOf([{ title: "root", notation, diagram, reached: new Set() }])].join("")).not.toMatch(/NaN|Infinity/);
  });
  fc.assert(property, runs(60));
});

it.each([
  ["optional", (name) => `${name}?`, 50],
  ["starred", (name) => `${name}*`, 99],
  ["counted", (name) => `${name}{0,5}`, 100],
  ["optional but counted from two", (name) => `(${name}{2,5})?`, 100],
  ["optional choices of", (name) => `(${name} | other${name})?`, 50],
])("draws 50 %s children as a chain", (_, write, arrowCount) => {
  const { automaton } = compileModel(`(${numbered(50, write)})`);
  const { arrows } = diagramOf(automaton, false);
  expect(arrows).toHaveLength(arrowCount);
  expect(arrows.filter(({ from, to }) => to !== from && to !== from + 1)).toEqual([]);
  expect(diagramOf(automaton, true).arrows.length).toBeGreaterThanOrEqual((50 * 51) / 2);
});

it("keeps both sides of a clash in a folded diagram", () => {
  const { arrows } = diagramOf(compileModel(`(a?, ${numbered(20, (name) => `${name}?`)}, a)`).automaton, false);
  const clashes = arrows.filter(({ kind }) => kind === "clash");
  expect(clashes.map(({ from, to }) => `${from}>${to}`)).toEqual(["0>1", "0>22"]);
});

it("draws a large all group as one state with a list of its members", () => {
  const members = numbered(20, (name) => `${name}?`, " & ");
  const { automaton } = compileModel(`(${members} & some{2,3} & last)`);
  const { nodes, arrows } = diagramOf(automaton, false);
  expect(nodes).toEqual([{ states: [0, 1], label: "0,1", final: "conditional", finalIf: ["complete"] }]);
  const captions = arrows.flatMap(({ captions }) => captions.map(({ text, counting }) => text + counting));
  expect(captions).toEqual([...members.split(" & "), "some{2,3}", "last"]);
  expect(diagramOf(automaton, true).nodes[1].finalIf).toEqual(["c20 ≥ 2", "c21 ≥ 1"]);
  const optional = diagramOf(compileModel(`(${members} & last)?`).automaton, false);
  expect(optional.nodes.map(({ finalIf }) => finalIf)).toEqual([["empty or complete"]]);
  expect(diagramOf(compileModel(`(${members})`).automaton, false).nodes).toMatchObject([{ final: "yes", finalIf: [] }]);
});

it("calls a child required exactly when the content cannot end without it", () => {
  const property = fc.property(models, (model) => {
    const inspection = new Inspection(compiledOf(compileModel(model).schema));
    const { type } = inspection.model.element("root");
    const { states } = type.automaton;
    const canEndWithout = (name) => {
      const reached = new Set([0]);
      for (const state of reached) {
        for (const { particle, target } of states[state].edges) if (particle.label !== name) reached.add(target);
      }
      return [...reached].some((state) => states[state].final !== "no");
    };
    const rows = childrenTable(inspection.outlineOf(type)).rows.map(({ cells }) => cells.map(plainText));
    const required = new Set(rows.filter(([, , use]) => use === "required").map(([name]) => name));
    expect([...required].sort()).toEqual(NAMES.filter((name) => !canEndWithout(name)));
    expect(rows.filter(({ length }) => length > 1).map(([name]) => name)).toEqual(model.match(/[a-h]/g));
  });
  fc.assert(property, runs(400));
});
