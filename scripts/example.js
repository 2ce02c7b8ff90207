// Validates the example from a fresh clone, installing and building first where that is still to do.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

if (!existsSync("node_modules/rolldown-plugin-dts")) run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
if (!isBuilt()) run("node scripts/build.js");
run("node dist/cli.js validate --schema examples/order.xsd examples/order.xml");
console.log(
  "\nTo see a report of errors: node dist/cli.js validate --schema examples/order.xsd examples/order-invalid.xml",
);

function isBuilt() {
  const built = statSync("dist/cli.js", { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return readdirSync("src", { recursive: true }).every((path) => statSync(join("src", path)).mtimeMs < built);
}

function run(command) {
  console.log(`$ ${command}`);
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
