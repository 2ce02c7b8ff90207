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
  return [relay(), await onDemand(modules, RELAY_ID), quickFileSystem(), compact()];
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
