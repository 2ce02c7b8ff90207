import { expect, it } from "vitest";
import { dotBlock, dotLabel, dotStatement } from "../../src/fsm/index.js";

it("indents nested blocks, and leaves out attributes that have no value", () => {
  const inner = dotBlock("subgraph s", [dotStatement("a", { style: undefined }), dotStatement("b", { x: 0, y: "z" })]);
  expect([...dotBlock("digraph", inner)]).toEqual([
    "digraph {",
    "  subgraph s {",
    "    a;",
    "    b [x=0, y=z];",
    "  }",
    "}",
  ]);
});

it("escapes what Graphviz would interpret in a label", () => {
  expect(dotLabel(['a"\\N', "&lt;\u0001\n"])).toBe('"a\\"\\\\N\\n&amp;lt;\uFFFD\uFFFD"');
  expect(dotLabel(["a", "", "b"], "left")).toBe('"a\\l\\lb\\l"');
});

it.each([
  ["&", "&amp;"],
  ["\\", "\\\\"],
  ["語", "語"],
  ["😀", "😀"],
])("splits a long label of %s into strings that Graphviz accepts, and cuts no escape", (character, escaped) => {
  const strings = dotLabel([`x${character.repeat(20_000)}`])
    .slice(1, -1)
    .split('" + "');
  expect(strings.join("")).toBe(`x${escaped.repeat(20_000)}`);
  expect(Math.max(...strings.map((text) => Buffer.byteLength(text)))).toBeLessThan(16_384);
  expect(strings.map((text) => text.replaceAll(escaped, "")).join("")).toBe("x");
});
