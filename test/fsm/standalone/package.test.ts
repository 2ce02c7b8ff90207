import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";

it("runs the examples of docs/fsm.md on the built package, and they print what their comments say", () => {
  const examples = Array.from(readFileSync("docs/fsm.md", "utf8").matchAll(/^```js\n(.*?)^```/gms), ([, code]) => code);
  const input = examples.join("\n");
  const promised = input.match(/(?<=console\.log\(.*\); \/\/ ).*/g);
  const env = { ...process.env, FORCE_COLOR: undefined };
  const printed = execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8", env });
  expect(printed.trimEnd().split("\n")).toEqual(promised);
});

it("is not loaded by the schema compiler, but shares its machinery", () => {
  const importedBy = (entry: string) => {
    const files = new Set([entry]);
    for (const file of files) {
      const imports = readFileSync(file, "utf8").matchAll(/from "(\.[^"]*)\.js"/g);
      for (const [, path] of imports) files.add(join(dirname(file), `${path}.ts`));
    }
    return [...files];
  };
  const compiler = importedBy("src/fsm/index.ts");
  expect(compiler.filter((file) => /standalone|hopcroft|subsets|(graph|nested)-automaton/.test(file))).toEqual([]);
  const shared = importedBy("src/fsm/public.ts").filter((file) => compiler.includes(file));
  expect(shared).toEqual(
    expect.arrayContaining([join("src/fsm/core/position-automaton.ts"), join("src/fsm/algebra/walk.ts")]),
  );
});
