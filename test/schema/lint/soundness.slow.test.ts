/** Lint must never call impossible what a valid document does. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { compiledOf } from "../../../src/api/index.js";
import { loadSchema, type Schema } from "../../../src/index.js";
import { lintSchema } from "../../../src/inspection.js";
import { compileAgain } from "../../../src/schema/compile.js";
import { LintContext } from "../../../src/schema/lint/context.js";
import { compileIfLegal, Genes, guessDocument, wholeSchema } from "../../diff/random.js";
import { Random } from "../../fsm/models.js";
import { FUZZ_SCALE } from "../../fuzz.js";

/** The names in the valid documents that lint holds impossible where they are, and how many names were tried. */
function impossibleNames(schema: Schema, documents: readonly (string | Uint8Array)[]) {
  const compiled = compiledOf(schema);
  const again = compileAgain(compiled);
  const {
    structure,
    satisfiability,
    schema: own,
  } = new LintContext({ ...compiled, ...again.schema }, again.assembly, again.context);
  const found = { impossible: [] as string[], tried: 0 };
  const expectPossible = (isPossible: boolean, { expanded }) => {
    found.tried++;
    if (!isPossible) found.impossible.push(expanded);
  };
  for (const document of documents.filter((each) => schema.validate(each).valid)) {
    const open: (typeof structure.unknown)[] = [];
    schema.validate(document, {
      onElementStart({ name, nil }) {
        const root = own.elements.get(name.expanded);
        const ofRoot = root ? structure.typesOf(root) : structure.unknown;
        const types = open.length === 0 ? ofRoot : structure.children(open.at(-1)!, name);
        expectPossible(nil || [...types].some((type) => satisfiability.obstacleInType(type) === undefined), name);
        open.push(types);
      },
      onAttribute: ({ name }) => expectPossible(structure.hasAttribute(open.at(-1)!, name), name),
      onElement: () => void open.pop(),
    });
  }
  return found;
}

it("allows every name in the valid documents of random schemas", () => {
  const random = new Random();
  for (let tried = 0; tried < 3000 * FUZZ_SCALE;) {
    const text = wholeSchema(new Genes(random), true);
    const schema = compileIfLegal(text, "1.1");
    if (schema === undefined) continue;
    const found = impossibleNames(
      schema,
      Array.from({ length: 5 }, () => guessDocument(schema, random)),
    );
    expect(found.impossible, text).toEqual([]);
    tried += found.tried;
  }
});

/** How often each code is given. Every one of these warnings has been checked against its schema. */
const TRUE_WARNINGS = {
  "gpx-1.1": { "lint-unused-definition": 2 },
  netex: { "lint-selector": 2 },
  ooxml: { "lint-unused-definition": 2 },
  "opendrive-1.8": { "lint-selector": 4, "lint-assertion-name": 19 },
  "xslt-3.0": { "lint-assertion-name": 4, "lint-unused-definition": 1 },
};

const REAL = fileURLToPath(new URL("../../../../shared/real", import.meta.url));
if (!existsSync(REAL)) process.stderr.write("Skipping lint on real schemas: ../shared/real is absent.\n");

it.each(existsSync(REAL) ? readdirSync(REAL) : [])("says only what is true of %s", (name) => {
  const inSet = (path: string) => join(REAL, name, path);
  const { xsdVersion, schemas, catalog, options, documents } = JSON.parse(readFileSync(inSet("case.json"), "utf8"));
  const schema = loadSchema(schemas.map(inSet), { ...options, xsdVersion, catalogs: catalog ? [inSet(catalog)] : [] });
  const counts = {};
  for (const { code } of lintSchema(schema)) counts[code] = (counts[code] ?? 0) + 1;
  expect(counts).toEqual(TRUE_WARNINGS[name] ?? {});
  const { impossible, tried } = impossibleNames(
    schema,
    documents.map(({ path }) => readFileSync(inSet(path))),
  );
  expect(impossible).toEqual([]);
  expect(tried).toBeGreaterThan(0);
});
