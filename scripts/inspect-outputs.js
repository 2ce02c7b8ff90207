// Writes the committed outputs of `xsdfa inspect` again, with the built command: the picture in the README, and the
// fixtures that the tests compare with. A json fixture may only ever gain fields.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const KINDS = "test/inspect/fixtures/kinds";
const PAYMENTS = "test/inspect/fixtures/payments";
const OUTPUTS = {
  "docs/images/order.svg": ["examples/order.xsd", "Order", "--format", "svg"],
  [`${KINDS}.txt`]: [`${KINDS}.xsd`, "*"],
  [`${KINDS}.tree`]: [`${KINDS}.xsd`, "--format", "tree"],
  [`${PAYMENTS}.tree`]: [`${PAYMENTS}.xsd`, "--format", "tree"],
  [`${KINDS}.json`]: [`${KINDS}.xsd`, "*", "--format", "json"],
  [`${KINDS}.dot`]: [`${KINDS}.xsd`, "--format", "dot"],
  [`${KINDS}.mmd`]: [`${KINDS}.xsd`, "--format", "mermaid"],
};

const cwd = fileURLToPath(new URL("..", import.meta.url));
for (const [file, args] of Object.entries(OUTPUTS)) {
  execFileSync(process.execPath, ["dist/cli.js", "inspect", ...args, "--output", file], { cwd, stdio: "pipe" });
}
execFileSync(process.execPath, ["node_modules/prettier/bin/prettier.cjs", "--write", `${KINDS}.json`], { cwd });
