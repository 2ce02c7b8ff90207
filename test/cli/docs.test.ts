import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { faultsOfConfig } from "../../src/cli/config/format.js";
import { FORMATS } from "../../src/cli/options.js";
import { inProject, xsdfa } from "./helpers.js";

const read = (file) => readFileSync(join(import.meta.dirname, "../..", file), "utf8").replaceAll("\r\n", "\n");
const page = read("docs/command.md");
const jsonBlocks = (text) => Array.from(text.matchAll(/```json\n([^`]*)```/g), ([, json]) => JSON.parse(json));
const flagsIn = (text) => text.match(/(?<![\w-])--?[a-z][a-z-]*/g) ?? [];

/** The first cell of each table row under a heading. */
function termsUnder(heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  return section.match(/^\| `[^|]*/gm).join(" ");
}

it.each(["validate", "check"])("documents exactly the flags of %s", async (command) => {
  const { stdout } = await xsdfa([command, "--help"]);
  const offered = flagsIn(stdout.match(/^ {2}(-\w, )?--\S+/gm).join(" "));
  expect(flagsIn(termsUnder(command) + termsUnder("Options of both")).sort()).toEqual(offered.sort());
});

it("documents exactly the flags of vendor", async () => {
  const { stdout } = await xsdfa("vendor --help");
  const offered = flagsIn(stdout.match(/^ {2}(-\w, )?--\S+/gm).join(" "));
  expect(
    flagsIn(
      read("docs/repository.md")
        .match(/^\| `-[^|]*/gm)
        .join(" "),
    ).sort(),
  ).toEqual(offered.sort());
});

it("documents every format, and every key of a rule", () => {
  for (const format of FORMATS) expect(termsUnder("Formats")).toContain(`\`${format}\``);
  const keys = Object.keys(JSON.parse(read("xsdfa.config.schema.json")).definitions.rule.properties);
  expect(termsUnder("The config file").match(/\w+/g)).toEqual(keys);
});

it("shows config files that can be used", () => {
  const configs = jsonBlocks(page + read("docs/recipes.md")).filter((block) => "rules" in block);
  expect(configs.map(faultsOfConfig)).toEqual([[], []]);
});

it("shows the reports that the command prints", async () => {
  inProject({
    "order.xsd": read("examples/order.xsd"),
    "order.xml": read("examples/order.xml").replaceAll("customer", "custmer"),
    "order-invalid.xml": read("examples/order-invalid.xml"),
  });
  const json = await xsdfa("validate -s order.xsd order.xml -f json");
  expect(jsonBlocks(page)).toContainEqual(JSON.parse(json.stdout));
  const pretty = await xsdfa("validate -s order.xsd order-invalid.xml");
  expect(pretty.stdout).toContain(/```text\n([^`]*)```/.exec(page)[1]);
});
