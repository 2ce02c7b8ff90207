/** What each entry of the package loads, going by the imports of the sources. */
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

/** The source files and packages that a file imports at run time, directly or not. */
function loadedBy(entry) {
  const loaded = new Set([entry]);
  for (const file of loaded) {
    if (!file.startsWith("src/")) continue;
    for (const [, name] of readFileSync(file, "utf8").matchAll(/^(?:import|export) (?!type )[^;]*?from "([^"]+)";/gm)) {
      loaded.add(name.startsWith(".") ? posix.join(file, "..", name.replace(/\.js$/, ".ts")) : name);
    }
  }
  return [...loaded];
}

it.each([
  ["src/index.ts", "src/validate/index.ts", /^src\/(inspect|sample|diff)\/|dagre|get-east-asian-width/],
  [
    "src/inspection.ts",
    "src/diff/index.ts",
    /^src\/inspect\/(render|diagram|layout)\/|^node:|dagre|get-east-asian-width/,
  ],
  ["src/inspect/render/index.ts", "src/inspect/diagram/index.ts", /^src\/(api|node|cli)\/|^node:|dagre/],
  ["src/inspect/render/page/page.ts", "@dagrejs/dagre", /^src\/(api|node|cli)\/|^node:/],
])("%s loads %s, and nothing that matches %s", (entry, needed, unwanted) => {
  const loaded = loadedBy(entry);
  expect(loaded).toContain(needed);
  expect(loaded.filter((name) => unwanted.test(name))).toEqual([]);
});
