// Builds dist. Node loads hundreds of small modules slowly, so tsc's output is bundled into a few chunks, which the
// entries share. Dependencies stay external and dynamic imports stay lazy. Types are checked by `npm run typecheck`.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { refuseWarning } from "./bundling.js";
import { compileEagerly } from "./eager.js";
import { outOfLine } from "./out-of-line.js";
import { compact, fewChunks, quickStart } from "./quick-start.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const LIBRARY = { index: "index", core: "core", fsm: "fsm/public", inspect: "inspection" };
const COMMAND = { cli: "cli/main", worker: "cli/worker" };

mkdirSync(join(ROOT, "build"), { recursive: true });
const work = mkdtempSync(join(ROOT, "build", "dist-"));
const [modules, draft] = [join(work, "modules"), join(work, "dist")];
try {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", ROOT, "--noCheck", "--outDir", modules], { stdio: "inherit" });
  const plugins = [...(await quickStart(modules)), outOfLine(modules)];
  await bundle({ ...LIBRARY, ...COMMAND }, ".js", plugins, [{ format: "es", extension: ".js" }]);
  compileEagerly(draft, join(work, "calls"));
  // Node itself takes the ES modules for `require` too. This copy is for tools that cannot, such as Jest.
  await bundle(LIBRARY, ".js", plugins, [{ format: "cjs", extension: ".cjs" }]);
  const declarations = [".d.ts", ".d.cts"].map((extension) => ({ format: "es", extension }));
  await bundle(LIBRARY, ".d.ts", [dts(), optionalNodeTypes()], declarations);
  chmodSync(join(draft, "cli.js"), 0o755);
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  renameSync(draft, join(ROOT, "dist"));
} finally {
  rmSync(work, { recursive: true, force: true });
}

async function bundle(entries, sourceExtension, plugins, outputs) {
  const build = await rollup({
    input: Object.fromEntries(
      Object.entries(entries).map(([name, path]) => [name, join(modules, path + sourceExtension)]),
    ),
    external: (id) => !id.startsWith(".") && !isAbsolute(id) && id !== "saxes",
    treeshake: { moduleSideEffects: false },
    plugins,
    onwarn: refuseWarning,
  });
  const quickly = sourceExtension === ".js" && { manualChunks: await fewChunks(build), plugins: [compact()] };
  for (const { format, extension } of outputs) {
    await build.write({
      ...quickly,
      dir: draft,
      format,
      banner: ({ name }) => (name === "cli" ? "#!/usr/bin/env node" : ""),
      generatedCode: "es2015",
      minifyInternalExports: false,
      entryFileNames: `[name]${extension}`,
      chunkFileNames: ({ name }) => `chunks/${name.replace(/\.d$/, "")}${extension}`,
    });
  }
  await build.close();
}

/** A project without @types/node must still compile; it has no use for the one type that it then lacks. */
function optionalNodeTypes() {
  return {
    name: "optional-node-types",
    renderChunk: (code) => code.replace(/^import .* from ['"]node:.*$/gm, "// @ts-ignore: needs @types/node\n$&"),
  };
}
