/** Publishers' rules on their own test documents, against what Saxon-HE reports; and the Schematron conformance tests. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { compileSchematron, loadSchematron, SchemaError } from "../../src/schematron.js";
import { rule, sch } from "./helpers.js";

const ARCHIVE = fileURLToPath(new URL("../../../shared/schematron.tar.xz", import.meta.url));

const NEVER_CHOOSES = "A value from the validated document never chooses a file, so `documents` is refused.";
const HIDES = "A pattern's variable may hide the schema's, which let-scope-pattern-01 requires.";

/** docs/schematron.md gives the same reasons. */
const KNOWN_MISSES = {
  "let-name-collision-error-05": HIDES,
  "let-name-collision-error-06": HIDES,
  "let-value-element-content-01": "Its first schema looks in the document for an element that only its variable has.",
  "pattern-subordinate-document-01": NEVER_CHOOSES,
  "pattern-subordinate-document-02": NEVER_CHOOSES,
  "rule-abstract-02": "An abstract rule of another pattern may be extended, as published rules do.",
};

if (!existsSync(ARCHIVE)) process.stderr.write("Skipping ../shared/schematron.tar.xz: that file is absent.\n");

describe.skipIf(!existsSync(ARCHIVE))("../shared/schematron.tar.xz", () => {
  let folder;
  const inArchive = (...names) => join(folder, "schematron", ...names);
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "xsdfa-"));
    execFileSync("tar", ["-xf", ARCHIVE, "-C", folder]);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  it.each([
    ["en16931-ubl", 929],
    ["en16931-cii", 18],
    ["peppol-ubl", 453],
  ])("%s gives exactly the expected ids for each of its %i documents", (name, count) => {
    const { rules: file, failed } = JSON.parse(readFileSync(inArchive(name, "case.json"), "utf8"));
    const rules = loadSchematron(inArchive(name, file));
    const idsOf = (document) => {
      const { errors, warnings } = rules.validate(readFileSync(inArchive(name, "documents", document)), {
        maxErrors: Infinity,
      });
      return [...errors, ...warnings].map(({ code, rule }) => (/-(assert|report)$/.test(code) ? rule.id : code));
    };
    const sorted = (ids) =>
      Object.fromEntries(Object.keys(failed).map((document) => [document, ids(document).toSorted()]));
    expect([rules.warnings, Object.keys(failed).length]).toEqual([[], count]);
    expect(sorted(idsOf)).toEqual(sorted((document) => failed[document]));
  });

  it("passes the conformance tests, other than those with a listed reason", () => {
    const files = ["core", "svrl"].flatMap((set) =>
      readdirSync(inArchive("conformance", set)).map((name) => [set, name]),
    );
    const misses = files.filter((path) => !passes(readFileSync(inArchive("conformance", ...path), "utf8")));
    expect(files).toHaveLength(50);
    expect(misses.map(([, name]) => name.replace(".xml", "")).sort()).toEqual(Object.keys(KNOWN_MISSES));
  });
});

/** Each of the test's schemas must give the expected outcome, and an SVRL report of which each expectation holds. */
function passes(test) {
  const all = (pattern) => [...test.matchAll(pattern)];
  const files = Object.fromEntries(
    all(/<(?:primary|secondary) filename="(.*?)">\s*(.*?)<\/(?:primary|secondary)>/gs).map(([, name, xml]) => [
      name,
      xml,
    ]),
  );
  const phase = /<schemas phase="(.*?)"/.exec(test)?.[1];
  const expectations = all(/<expectation test="(.*?)"/g).map(([, holds]) => `<assert test="${holds}"/>`);
  const onReport = compileSchematron(
    sch(`<ns prefix="svrl" uri="http://purl.oclc.org/dsdl/svrl"/>${rule("/", expectations.join(""))}`),
  );
  const outcomeOf = (schema) => {
    try {
      const rules = compileSchematron(schema, { uri: "schema.sch", phase, resolve: (uri) => files[uri] });
      const { valid, errors, svrl } = rules.validate(files["document.xml"], { svrl: true });
      if (errors.some(({ rule, code }) => !rule || code === "schematron-evaluation")) return "trouble";
      return onReport.validate(svrl).valid ? (valid ? "valid" : "invalid") : "wrong report";
    } catch (error) {
      if (error instanceof SchemaError) return "error";
      throw error;
    }
  };
  const outcomes = all(/<sch:schema\b.*?<\/sch:schema>/gs).map(([schema]) => outcomeOf(schema));
  return outcomes.length > 0 && outcomes.every((outcome) => test.includes(`expect="${outcome}"`));
}
