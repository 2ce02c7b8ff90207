// Rollup plugins that make the package quick to import. V8 scans all the code that is loaded, used or not, and that is
// a good part of the time from a fresh process to a first verdict.
import { posix } from "node:path";
import { compacted } from "./bundling.js";
import { onDemand, PARTS } from "./on-demand.js";

/** Only CommonJS can load a module synchronously in every runtime, and in a way that bundlers can follow. */
const RELAY = "chunks/relay.cjs";
const RELAY_ID = "xsdfa-relay";
const RELAY_SOURCE = `exports.SaxesParser = require("saxes").SaxesParser;
const parts = {
${Object.keys(PARTS)
  .map((name) => `  "${name}": () => require("./${name}.cjs"),`)
  .join("\n")}
};
exports.load = (name, lent) => parts[name]()(lent);
`;

/** @param modules The folder of tsc's output. */
export async function quickStart(modules) {
  return [relay(), await onDemand(modules, RELAY_ID), quickBuiltIns()];
}

/**
 * Each file costs time of its own. So the chunks that the `core` entry loads are joined into two: those that `fsm` loads
 * too, and the rest. Gives Rollup's `manualChunks`, which must place every module or it would draw in their neighbours.
 */
export async function fewChunks(build) {
  const { output } = await build.generate({ chunkFileNames: "[name]", entryFileNames: "[name]" });
  const isLoadedBy = (entry, file) => output.find(({ fileName }) => fileName === entry).imports.includes(file);
  const homeOf = (file) => (!isLoadedBy("core", file) ? file : isLoadedBy("fsm", file) ? "automata" : "library");
  const homes = new Map(
    output.flatMap(({ fileName, moduleIds = [] }) => moduleIds.map((id) => [id, homeOf(fileName)])),
  );
  return (id) => homes.get(id);
}

export function compact() {
  return { name: "compact", renderChunk: compacted };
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

/** An import reads every export of a built-in module, and so loads the streams of node:fs. `getBuiltinModule` does not. */
function quickBuiltIns() {
  return {
    name: "quick-built-ins",
    renderChunk: (code) =>
      code
        .replace(/^import 'node:(?:fs|path|url)';$/gm, "")
        .replace(
          /^import (\{.*\}) from ('node:(?:fs|path|url)');$/gm,
          (_, names, id) => `const ${names.replaceAll(" as ", ": ")} = process.getBuiltinModule(${id});`,
        ),
  };
}
