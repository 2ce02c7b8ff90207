// The build, which `npm run build` runs. The entries share their chunks, so a schema from one entry works with the others.
import { dts } from "rolldown-plugin-dts";

/** To add an entry, name it here and under "exports" in package.json. */
export const entries = {
  index: "./src/index.ts",
  node: "./src/node.ts",
  core: "./src/core.ts",
  fsm: "./src/fsm/public.ts",
  inspect: "./src/inspection.ts",
  data: "./src/data.ts",
  schematron: "./src/schematron.ts",
  "schematron-core": "./src/schematron-core.ts",
};
const command = { cli: "./src/cli/main.ts", worker: "./src/cli/worker.ts" };

// The declarations must compile without @types/node, in a project that has no use for Node's streams.
const optionalNodeTypes = {
  name: "optional-node-types",
  renderChunk: (code) => code.replace(/^import .* from "node:/gm, "// @ts-ignore: needs @types/node\n$&"),
};
const declarations = () => [dts({ emitDtsOnly: true }), optionalNodeTypes];
const maps = { sourcemap: true, sourcemapExcludeSources: true }; // They lead to src, which is in the package.

const bundle = (input, extension, output, plugins) => ({
  input,
  plugins,
  platform: "node",
  external: /^[@\w][\w-]/, // Whatever is not a path: dependencies, and Node's own modules.
  checks: { bundlerTimings: false },
  output: {
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `chunks/[name].${extension}`,
    minify: false, // With the next setting, this keeps the names as they were written.
    minifyInternalExports: false,
    ...output,
  },
});

export default [
  bundle({ ...entries, ...command }, "js", maps),
  bundle(entries, "js", {}, declarations()),
  // Node gives `require` the ES modules too. The CommonJS copy is for tools that cannot load them, such as Jest.
  bundle(entries, "cjs", { ...maps, format: "cjs", strict: true }),
  bundle(entries, "cjs", {}, declarations()),
];
