// Rollup plugins that make the package quick to import. V8 scans all the code that is loaded, used or not, and that is
// a good part of the time from a fresh process to a first verdict.
import { join, posix, resolve, sep } from "node:path";
import { rollup } from "rollup";
import { minify } from "terser";

/** Only CommonJS can load a module synchronously in every runtime, and in a way that bundlers can follow. */
const RELAY = "chunks/relay.cjs";
const RELAY_ID = "xsdfa-relay";
const RELAY_SOURCE = `exports.SaxesParser = require("saxes").SaxesParser;
exports.loadXPath = (lent) => require("./xpath.cjs")(lent);
`;

/** @param modules The folder of tsc's output. */
export async function quickStart(modules) {
  return [relay(), await xpathOnDemand(modules), quickFileSystem(), compact()];
}

/** Node scans all of a CommonJS file for its exports when an ES module imports it, so saxes is reached by the relay too. */
function relay() {
  return {
    name: "relay",
    resolveId: (id) => (id === "saxes" || id === RELAY_ID ? { id: RELAY_ID, external: true } : null),
    renderChunk: (code, { fileName }) =>
      code.replaceAll(`'${RELAY_ID}'`, `'./${posix.relative(posix.dirname(fileName), RELAY)}'`),
    generateBundle() {
      this.emitFile({ type: "asset", fileName: RELAY, source: RELAY_SOURCE });
    },
  };
}

/**
 * Moves `compileXPath` and all behind it to a file that the first assertion or type alternative loads. That file cannot
 * import ES modules, so it is a function, and is lent what it needs of the rest.
 */
async function xpathOnDemand(modules) {
  const folder = join(modules, "xpath") + sep;
  const input = join(folder, "expression.js");
  const lending = {
    name: "lending",
    resolveId(id, importer = input) {
      const path = resolve(importer, "..", id);
      return path.startsWith(folder) && path !== join(folder, "errors.js") ? null : { id: path, external: "absolute" };
    },
  };
  const build = await rollup({
    input,
    plugins: [lending],
    treeshake: { moduleSideEffects: false },
    onwarn: refuseWarning,
  });
  const { output } = await build.generate({
    format: "iife",
    name: "xpath",
    globals: () => "lent",
    generatedCode: "es2015",
  });
  await build.close();
  const [{ code, importedBindings }] = output;
  const source = await compacted(`module.exports = (lent) => {\n${code}\nreturn xpath;\n};`);
  const standIn = [
    ...Object.entries(importedBindings).map(([path, names]) => `import { ${names} } from ${JSON.stringify(path)};`),
    `import { loadXPath } from "${RELAY_ID}";`,
    `let xpath;`,
    `export function compileXPath(source, context) {`,
    `  return (xpath ??= loadXPath({ ${Object.values(importedBindings).flat()} })).compileXPath(source, context);`,
    `}`,
  ];
  return {
    name: "xpath-on-demand",
    load: (id) => (id === input ? standIn.join("\n") : null),
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "chunks/xpath.cjs", source });
    },
  };
}

/** Importing node:fs loads its streams and promises, which `getBuiltinModule` does not. */
function quickFileSystem() {
  return {
    name: "quick-file-system",
    renderChunk: (code) =>
      code
        .replace(/^import 'node:fs';$/m, "")
        .replace(
          /^import (\{.*\}) from 'node:fs';$/m,
          (_, names) => `const ${names.replaceAll(" as ", ": ")} = process.getBuiltinModule('node:fs');`,
        ),
  };
}

function compact() {
  return { name: "compact", renderChunk: compacted };
}

/**
 * Half the size, and all ASCII, which V8 keeps at one byte a character. No code is rewritten, and functions and classes
 * keep their names and lines their ends, so that a stack trace can still be read.
 */
async function compacted(code) {
  const format = { ascii_only: true, comments: false, semicolons: false };
  return (await minify(code, { compress: false, mangle: { keep_classnames: true, keep_fnames: true }, format })).code;
}

export function refuseWarning({ code, message }) {
  // Mutually recursive functions in neighbouring files are ordinary in a compiler.
  if (code !== "CIRCULAR_DEPENDENCY" && code !== "UNUSED_EXTERNAL_IMPORT") throw new Error(message);
}
