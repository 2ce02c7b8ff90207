// Runs rolldown.config.js. Rolldown's own command would list every file, in the midst of what `npm pack` prints.
import { chmodSync, rmSync } from "node:fs";
import { build } from "rolldown";
import bundles from "../rolldown.config.js";

rmSync("dist", { recursive: true, force: true });
for (const bundle of bundles) await build(bundle);
chmodSync("dist/cli.js", 0o755);
