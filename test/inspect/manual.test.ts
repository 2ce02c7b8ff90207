import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { xsdfa } from "../cli/helpers.js";

const page = readFileSync("docs/inspect.md", "utf8");

function runOnBuiltPackage(program) {
  const env = { ...process.env, FORCE_COLOR: undefined };
  return execFileSync(process.execPath, ["--input-type=module"], { input: program, encoding: "utf8", env });
}

it("runs the programs of docs/inspect.md, and they print what their comments say", () => {
  const program = Array.from(page.matchAll(/^```js\n(.*?)^```/gms), ([, code]) => code).join("\n");
  const promised = Array.from(program.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, output]) => `${output}\n`);
  expect(promised).not.toEqual([]);
  expect(runOnBuiltPackage(program)).toBe(promised.join(""));
});

it("runs its commands, and they print what it shows", async () => {
  const sessions = [...page.matchAll(/^```console\n\$ xsdfa (.*?)\n(.*?)^```/gms)];
  expect(sessions).toHaveLength(3);
  for (const [, command, shown] of sessions) {
    const { stdout } = await xsdfa(command.match(/".*?"|\S+/g).map((word) => word.replaceAll('"', "")));
    expect(stdout.replaceAll("examples\\", "examples/")).toBe(shown);
  }
});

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
