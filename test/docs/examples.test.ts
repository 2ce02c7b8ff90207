import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { xsdfa } from "../cli/helpers.js";
import { runOnBuiltPackage } from "./built.js";

const read = (file) => readFileSync(file, "utf8");
const PAGES = ["README.md", "SECURITY.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((file) =>
  file.endsWith(".md"),
);

it.each(["README.md", "docs/library.md", "docs/data.md", "docs/inspect.md", "docs/diff.md", "docs/fsm.md"])(
  "the programs of %s print what their comments say",
  (file) => {
    const program = Array.from(read(file).matchAll(/^```js\n(.*?)^```/gms), ([, code]) => code).join("\n");
    const promised = Array.from(program.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, output]) => `${output}\n`);
    expect(promised).not.toEqual([]);
    expect(runOnBuiltPackage(program)).toBe(promised.join(""));
  },
);

it.each(["README.md", "docs/inspect.md", "docs/schematron.md"])(
  "the commands of %s print what it shows",
  async (file) => {
    const transcripts = [...read(file).matchAll(/^```console\n\$ (?:npx )?xsdfa (.*?)\n(.*?)^```/gms)];
    expect(transcripts).not.toEqual([]);
    for (const [, command, shown] of transcripts) {
      const { stdout } = await xsdfa(command.match(/".*?"|\S+/g).map((word) => word.replaceAll('"', "")));
      expect(stdout.replaceAll("examples\\", "examples/")).toBe(shown);
    }
  },
);

it.each(["README.md", "docs/recipes.md"])("%s installs the file that npm pack writes", (file) => {
  const { name, version } = JSON.parse(read("package.json"));
  expect(read(file).match(/^npm install .*/gm)).toEqual([`npm install --save-dev ./${name}-${version}.tgz`]);
});

it.each(PAGES)("the links of %s lead somewhere", (file) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, "")
      .replaceAll(" ", "-");
  const leadsSomewhere = (link) => {
    const [path, anchor] = link.split("#");
    const target = path === "" ? file : join(dirname(file), path);
    return (
      existsSync(target) &&
      (anchor === undefined ||
        read(target)
          .match(/^#+ .*/gm)
          .map(anchorOf)
          .includes(anchor))
    );
  };
  const prose = read(file).replace(/^```.*?^```|`[^`\n]*`/gms, "");
  const links = Array.from(prose.matchAll(/\]\((?!https:)([^)\s]+)\)/g), ([, link]) => link);
  expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
});
