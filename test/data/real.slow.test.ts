/** The real schemas and documents of ../shared, as data and as generated modules. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { decode } from "../../src/data.js";
import { loadSchema, localFiles } from "../../src/index.js";
import { xsdfa } from "../cli/helpers.js";
import { lossOf } from "./round-trip.js";
import { nameOfRoot, scratchFolder, typeErrorsOf } from "./typescript.js";

const REAL = fileURLToPath(new URL("../../../shared/real", import.meta.url));
const SETS = existsSync(REAL) ? readdirSync(REAL).filter((name) => existsSync(join(REAL, name, "case.json"))) : [];
if (SETS.length === 0) {
  process.stderr.write("Skipping the data of ../shared/real: that folder is absent.\n");
  test.skip("../shared/real is absent");
}

function open(set) {
  const inSet = (path) => join(REAL, set, path);
  const { schemas, catalog, xsdVersion, options, flags, documents } = JSON.parse(
    readFileSync(inSet("case.json"), "utf8"),
  );
  const catalogs = catalog ? [inSet(catalog)] : [];
  return {
    schema: loadSchema(schemas.map(inSet), { ...options, xsdVersion, catalogs }),
    arguments: [
      ...schemas.map(inSet),
      ...catalogs.flatMap((file) => ["--catalog", file]),
      ...["--xsd-version", xsdVersion, ...(options?.lenient ? ["--lenient"] : [])],
    ],
    documents: documents
      .filter(({ valid }) => valid)
      .map(({ path }) => ({
        path,
        xml: readFileSync(inSet(path)),
        options: {
          file: inSet(path),
          localEntities: flags?.includes("--local-entities"),
          resolveFile: localFiles(inSet(".")),
        },
      })),
  };
}

describe.each(SETS)("%s", { timeout: 600_000 }, (set) => {
  test("each valid document survives decode, JSON and encode", () => {
    const { schema, documents } = open(set);
    expect(documents.length).toBeGreaterThan(0);
    for (const { path, xml, options } of documents) {
      for (const indent of [undefined, 2]) expect(lossOf(schema, xml, { ...options, indent }), path).toBeUndefined();
    }
  });

  test("its module compiles, takes each document as a literal, and gives the same data", async () => {
    const { schema, documents, arguments: schemaArguments } = open(set);
    const results = documents.map(({ xml, options }) => decode(schema, xml, options));
    const roots = results.flatMap(({ root }) => ["--root", root]);
    const { code, stdout: module, stderr } = await xsdfa(["generate", ...schemaArguments, ...roots, "--no-config"]);
    expect(code, stderr).toBe(0);

    const uses = results.map(({ root, data }, index) => {
      const type = `module.${nameOfRoot(module, root)}`;
      const [first, ...rest] = Object.entries(data);
      const misspelt = Object.fromEntries([[`${first[0]}x`, first[1]], ...rest]);
      return `export const data${index}: ${type} = ${JSON.stringify(data)};
        ${type}.encode(data${index});
        // @ts-expect-error
        export const misspelt${index}: ${type} = ${JSON.stringify(misspelt)};`;
    });
    const folder = scratchFolder();
    const user = `import * as module from "./module.js";\n${uses.join("\n")}`;
    expect(typeErrorsOf(folder, { "module.ts": module, "user.ts": user })).toEqual([]);

    const generated = await import(join(folder, "module.ts"));
    for (const [index, { xml, options }] of documents.entries()) {
      const { root, data } = results[index];
      expect(generated[nameOfRoot(module, root)].decode(xml, options).data).toEqual(data);
    }
  });
});
