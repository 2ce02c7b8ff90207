/** Real schema sets, and cases that users of other validators have reported, with the verdicts of those validators. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { loadSchema, localFiles, SchemaError, type LoadOptions, type Schema, type XsdVersion } from "../src/index.js";
import { validateWithSaxes } from "./validate/helpers.js";

interface Case {
  xsdVersion: XsdVersion;
  schemas: string[];
  catalog: string | null;
  options?: LoadOptions;
  flags?: string[];
  schemaValid?: boolean;
  documents: { path: string; valid: boolean; line?: number; peerLines?: Record<string, number> }[];
}

const SHARED = fileURLToPath(new URL("../../shared", import.meta.url));

for (const collection of ["real", "cases", "faults"]) {
  const home = join(SHARED, collection);
  if (!existsSync(home)) {
    process.stderr.write(`Skipping the schemas of ../shared/${collection}: that folder is absent.\n`);
    it.skip(`../shared/${collection} is absent`);
    continue;
  }
  for (const name of readdirSync(home).filter((entry) => existsSync(join(home, entry, "case.json")))) {
    describe(`${collection}/${name}`, () => defineCase(join(home, name)));
  }
}

function defineCase(folder: string) {
  const { xsdVersion, schemas, catalog, options, flags, schemaValid, documents }: Case = JSON.parse(
    readFileSync(join(folder, "case.json"), "utf8"),
  );
  const entries = schemas.map((path) => join(folder, path));
  const load = () => loadSchema(entries, { ...options, xsdVersion, catalogs: catalog ? [join(folder, catalog)] : [] });
  if (schemaValid === false) {
    it("is refused", () => expect(load).toThrow(SchemaError));
    return;
  }

  let schema: Schema;
  beforeAll(() => void (schema = load()));
  if (options?.lenient) {
    it("is refused without lenient, by errors that mention the option", () => {
      const errors = strictErrors(() => loadSchema(entries, { xsdVersion }), documents, folder);
      expect(errors).not.toEqual([]);
      for (const { hint } of errors) expect(hint).toContain("--lenient");
    });
  }
  it("compiles", () => expect(schema.xsdVersion).toBe(xsdVersion));

  for (const { path, valid, line, peerLines } of documents) {
    it(`${path} is ${valid ? "valid" : "invalid"}`, () => {
      const localEntities = flags?.includes("--local-entities");
      const bytes = readFileSync(join(folder, path));
      const result = schema.validate(bytes, {
        file: join(folder, path),
        localEntities,
        resolveFile: localFiles(folder),
      });
      if (valid) expect(result.errors).toEqual([]);
      expect(result.valid).toBe(valid);
      expect(validateWithSaxes(schema, bytes)).toEqual(schema.validate(bytes));
      if (line === undefined) return;
      const theirs = [line, ...Object.values(peerLines ?? {})];
      const acceptable = theirs.flatMap((end) => [end, lineOnWhichTagStarts(bytes.toString("latin1"), end)]);
      const [first] = result.errors;
      expect(first!.line, first!.message).toBeGreaterThanOrEqual(Math.min(...acceptable));
      expect(first!.line, first!.message).toBeLessThanOrEqual(Math.max(...acceptable));
    });
  }
}

/** The errors of the schema, or else those of the documents that ought to be valid. */
function strictErrors(load: () => Schema, documents: Case["documents"], folder: string) {
  try {
    const schema = load();
    return documents.flatMap(({ path, valid }) =>
      valid ? schema.validate(readFileSync(join(folder, path))).errors : [],
    );
  } catch (error) {
    if (error instanceof SchemaError) return error.errors;
    throw error;
  }
}

/** Other validators give the line on which a tag ends; ours is where the tag, or the attribute, starts. */
function lineOnWhichTagStarts(text: string, endLine: number): number {
  const before = text.split(/\r\n?|\n/, endLine - 1).join("\n");
  const start = before.lastIndexOf("<");
  return start > before.lastIndexOf(">") ? before.slice(0, start).split("\n").length : endLine;
}
