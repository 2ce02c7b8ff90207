import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { loadSchema } from "../../src/index.js";
import { diffSchemas, sampleDocument } from "../../src/inspection.js";
import { checkedDiff } from "./helpers.js";

const REAL = fileURLToPath(new URL("../../../shared/real", import.meta.url));
const isThere = existsSync(REAL);
if (!isThere) process.stderr.write("Skipping the comparisons and samples of ../shared/real: that folder is absent.\n");

const pain = (version: string) => `iso20022-pain.001/schemas/pain.001.001.${version}.xsd`;

describe.skipIf(!isThere)("real schemas", { timeout: 300_000 }, () => {
  it.each(isThere ? readdirSync(REAL).filter((name) => existsSync(join(REAL, name, "case.json"))) : [])(
    "%s has no change from itself",
    (name) => {
      const { schemas, catalog, xsdVersion } = JSON.parse(readFileSync(join(REAL, name, "case.json"), "utf8"));
      const inCase = (path: string) => join(REAL, name, path);
      const load = () => loadSchema(schemas.map(inCase), { xsdVersion, catalogs: catalog ? [inCase(catalog)] : [] });
      expect(diffSchemas(load(), load())).toMatchObject({ verdict: "compatible", findings: [] });
      expect(diffSchemas(load(), load(), { library: true }).findings).toEqual([]);
    },
  );

  it("tells what a move from pain.001.001.03 to 09 takes", () => {
    const namespace = (version: string) => `urn:iso:std:iso:20022:tech:xsd:pain.001.001.${version}`;
    const [old, now] = ["03", "09"].map((version) => loadSchema(join(REAL, pain(version))));
    const { findings } = checkedDiff(old!, now!, { mapNamespaces: { [namespace("03")]: namespace("09") } });
    const risky = findings.filter(({ verdict }) => verdict !== "compatible");
    expect(risky.filter(({ witness }) => witness === undefined)).toEqual([]);
    expect(risky.map(({ message, hint }) => [message, hint].join(" ").trim())).toEqual(
      expect.arrayContaining([
        "ReqdExctnDt now holds the element Dt or DtTm instead of a value. Any value that it had would be valid in Dt.",
        "FinInstnId no longer allows BIC. It may have become BICFI, which accepts the same values.",
        "Tax no longer allows AdmstnZn, which appears to have been renamed to AdmstnZone.",
        "RltdRmtInf no longer allows RmtLctnMtd. It may have moved to RmtLctnDtls/Mtd.",
      ]),
    );
  });

  it.skipIf(spawnSync("xmllint", ["--version"]).error).each([
    ["ubl-2.1/schemas/maindoc/UBL-Invoice-2.1.xsd", "Invoice"],
    [pain("03"), "Document"],
    [pain("09"), "Document"],
    ["gpx-1.1/schemas/gpx.xsd", "gpx"],
  ])("makes a sample of %s that xmllint accepts", (path, element) => {
    const input = sampleDocument(loadSchema(join(REAL, path)), element);
    const { status, stderr } = spawnSync("xmllint", ["--noout", "--nonet", "--schema", join(REAL, path), "-"], {
      input,
      encoding: "utf8",
    });
    expect(status, stderr).toBe(0);
  });
});
