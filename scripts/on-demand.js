// Moves code that many programs never run into files that its first caller loads. Such a file must be CommonJS, to load
// synchronously, and so cannot import ES modules. It is a function instead, and is lent what it needs of the rest.
import { join, posix } from "node:path";
import { rollup } from "rollup";
import { compacted, refuseWarning } from "./bundling.js";

/** By the name of its file, the module through which each part is reached. It may export only functions and classes. */
export const PARTS = {
  xpath: "xpath/expression.js",
  identity: "validate/identity/matcher.js",
  inclusion: "schema/check/inclusion.js",
  "unexpected-child": "validate/content/unexpected.js",
  "value-hints": "datatypes/explain/hints.js",
};

const ENTRY = "index.js";

/**
 * @param folder The folder of tsc's output.
 * @param relay The module whose `load(name, lent)` loads a part.
 */
export async function onDemand(folder, relay) {
  const modules = await modulesInUse(folder);
  const parts = await Promise.all(Object.entries(PARTS).map(([name, gate]) => bundlePart(name, gate, modules)));
  const standIns = new Map(parts.map((part) => [join(folder, part.gate), standInFor(part, folder, relay)]));
  return {
    name: "on-demand",
    load: (id) => standIns.get(id),
    generateBundle() {
      for (const { name, source } of parts) this.emitFile({ type: "asset", fileName: `chunks/${name}.cjs`, source });
    },
  };
}

/** The library's modules by path, without their unused code, and importing from each other rather than from indexes. */
async function modulesInUse(folder) {
  const build = await rollup({
    input: join(folder, ENTRY),
    external: /^(saxes|node:)/,
    treeshake: { moduleSideEffects: false },
    onwarn: refuseWarning,
  });
  const { output } = await build.generate({ preserveModules: true, preserveModulesRoot: folder });
  await build.close();
  return new Map(output.map((module) => [module.fileName, module]));
}

function reachedWithout(gate, modules) {
  const reached = new Set([ENTRY]);
  for (const path of reached) {
    for (const [imported, names] of Object.entries(modules.get(path)?.importedBindings ?? {})) {
      if (imported !== gate && names.length > 0) reached.add(imported);
    }
  }
  return reached;
}

/** A part holds the modules that can be reached only through its gate. */
async function bundlePart(name, gate, modules) {
  const shared = reachedWithout(gate, modules);
  const lending = {
    name: "lending",
    resolveId(id, importer) {
      const path = importer === undefined ? id : posix.join(importer, "..", id);
      return { id: path, external: shared.has(path) };
    },
    load: (path) => modules.get(path).code,
  };
  const treeshake = { moduleSideEffects: false };
  const build = await rollup({ input: gate, plugins: [lending], treeshake, onwarn: refuseWarning });
  const format = { format: "iife", name: "part", globals: () => "lent", generatedCode: "es2015" };
  const [{ code, exports, importedBindings }] = (await build.generate(format)).output;
  await build.close();
  const source = await compacted(`module.exports = (lent) => {\n${code}\nreturn part;\n};`);
  return { name, gate, source, exports, borrowed: importedBindings };
}

function standInFor({ name, exports, borrowed }, folder, relay) {
  const importOf = ([path, names]) => `import { ${names} } from ${JSON.stringify(join(folder, path))};`;
  const forwarder = (key) =>
    `export function ${key}(...given) { return ${/^[A-Z]/.test(key) ? "new" : ""} (part ??= loadPart()).${key}(...given); }`;
  return [
    ...Object.entries(borrowed).map(importOf),
    `import { load } from "${relay}";`,
    `let part;`,
    `const loadPart = () => load("${name}", { ${Object.values(borrowed).flat()} });`,
    ...exports.map(forwarder),
  ].join("\n");
}
