import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";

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
