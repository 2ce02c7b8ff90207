import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { runOnBuiltPackage } from "../docs/built.js";

const page = readFileSync("docs/inspect.md", "utf8");

it("names every field of the json format", () => {
  const fields = new Set();
  JSON.parse(readFileSync("test/inspect/fixtures/kinds.json", "utf8"), (key, value) => (fields.add(key), value));
  const section = page.slice(page.indexOf("## The json format"), page.indexOf("## From a program"));
  expect([...fields].filter((field) => /^\D/.test(field) && !new RegExp(`[\` ]${field}[\`, ]`).test(section))).toEqual(
    [],
  );
});

it("loads the layout library for a picture only", () => {
  const hook = `export const resolve = (name, context, next) =>
    name.includes("dagre") ? Promise.reject(new Error("dagre is wanted")) : next(name, context);`;
  const refuseDagre = `import { register } from "node:module"; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});`;
  const inspecting = (format) => `${refuseDagre}
    await Promise.all([import("xsdfa"), import("xsdfa/inspect")]);
    process.stderr.write = process.stdout.write.bind(process.stdout);
    process.argv = ["node", "xsdfa", "inspect", "examples/order.xsd", "--format", "${format}"];
    process.on("exit", () => (process.exitCode = 0));
    await import("./dist/cli.js");`;
  expect(runOnBuiltPackage(inspecting("dot"))).toMatch(/^digraph/);
  expect(runOnBuiltPackage(inspecting("svg"))).toContain("dagre is wanted");
});
