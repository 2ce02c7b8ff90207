import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, it } from "vitest";

const CLI = join(import.meta.dirname, "../../src/cli");

/** Each file of src/cli with the files that it imports, types and lazy imports included. */
const IMPORTS = new Map(
  readdirSync(CLI, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => {
      const found = readFileSync(join(CLI, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g);
      return [file, Array.from(found, ([, name]) => relative(CLI, join(CLI, dirname(file), `${name}.ts`)))];
    }),
);

it("has no circle of imports", () => {
  const reachedFrom = (file) => {
    const reached = new Set(IMPORTS.get(file));
    for (const each of reached) for (const next of IMPORTS.get(each) ?? []) reached.add(next);
    return reached;
  };
  expect(reachedFrom("main.ts")).toContain(join("commands", "validate", "watch.ts"));
  expect([...IMPORTS.keys()].filter((file) => reachedFrom(file).has(file))).toEqual([]);
});

it("lets only the program and the worker import from a command's folder", () => {
  const commandOf = (file) => (file.startsWith(`commands${sep}`) ? file.split(sep)[1] : undefined);
  const importers = [...IMPORTS].filter(([file, imported]) =>
    imported.some((other) => ![undefined, commandOf(file)].includes(commandOf(other))),
  );
  expect(importers.map(([file]) => file).sort()).toEqual(["program.ts", "worker.ts"]);
});
