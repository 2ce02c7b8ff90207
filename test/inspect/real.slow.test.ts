/** The real schema sets: a cursor through their documents, and the page, which draws every type. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { inspectSchema } from "../../src/api/inspect.js";
import { loadSchema } from "../../src/index.js";
import { xsdfa } from "../cli/helpers.js";

const HOME = fileURLToPath(new URL("../../../shared/real", import.meta.url));
const sets = existsSync(HOME) ? readdirSync(HOME).filter((name) => existsSync(join(HOME, name, "case.json"))) : [];

if (sets.length === 0) {
  process.stderr.write("Skipping the inspection of ../shared/real: that folder is absent.\n");
  it.skip("../shared/real is absent");
}

describe.each(sets)("%s", (name) => {
  const within = (path) => join(HOME, name, path);
  const { xsdVersion, schemas, catalog, documents } = JSON.parse(readFileSync(within("case.json"), "utf8"));
  const catalogs = catalog ? [within(catalog)] : [];

  it("has cursors that take the children of its valid documents, and a page that draws every type", async () => {
    const schema = loadSchema(schemas.map(within), { xsdVersion, catalogs });
    const model = inspectSchema(schema);
    let stepped = 0;
    for (const { path } of documents.filter(({ valid }) => valid)) {
      const cursors = [];
      schema.validate(readFileSync(within(path)), {
        onElementStart({ name, type, declaration }) {
          const parent = cursors.at(-1);
          const match = parent?.step(name);
          if (parent && match === undefined) expect.fail(`${name.expanded} is refused in ${path}`);
          if (parent) stepped++;
          if (type && !model.type(type)) expect.fail(`The type of ${name.expanded} has no model in ${path}`);
          if (parent && declaration && model.element(declaration) !== match.element)
            expect.fail(`${name.expanded} has two models`);
          cursors.push(model.type(type)?.automaton.cursor());
        },
        onElement({ nil, path: where }) {
          if (cursors.pop()?.canEnd() === false && !nil) expect.fail(`${where} cannot end in ${path}`);
        },
      });
    }
    expect(stepped).toBeGreaterThan(0);

    const more = [
      ...schemas.slice(1).flatMap((path) => ["-s", within(path)]),
      ...catalogs.flatMap((path) => ["--catalog", path]),
    ];
    const inspect = (format) =>
      xsdfa(["inspect", within(schemas[0]), ...more, "--xsd-version", xsdVersion, "-f", format]);
    expect(await inspect("tree")).toMatchObject({ code: 0, stdout: expect.stringContaining("└─ ") });
    // The page of the very largest is too slow to make on every run.
    if (model.types.length > 2000) return;

    const { code, stdout } = await inspect("html");
    expect([code, stdout.includes("<svg"), /NaN,|The automaton has/.test(stdout)]).toEqual([0, true, false]);
  });
});
