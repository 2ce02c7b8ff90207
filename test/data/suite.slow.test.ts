/** The valid instances of the W3C suite, through decode, JSON and encode. docs/data.md gives the exceptions' reasons. */
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SchemaError, SchemaLoader } from "../../src/index.js";
import { locateSuite } from "../xsd-suite/locate.js";
import { readSuite, selectGroups } from "../xsd-suite/metadata.js";
import { lossOf } from "./round-trip.js";

const HAS_SUITE = existsSync(new URL("../../../shared/xsts.tar.xz", import.meta.url));
if (!HAS_SUITE) process.stderr.write("Skipping the round trips of the W3C suite: ../shared/xsts.tar.xz is absent.\n");

const REASONS = {
  "an unparsed entity": /is not an unparsed entity/,
  "XML 1.1": /which XML cannot hold/,
};

function* validInstances(xsdVersion) {
  for (const { schemas, tests } of selectGroups(readSuite(locateSuite(undefined)), xsdVersion, /./)) {
    const loader = new SchemaLoader({ xsdVersion });
    for (const { name, instance: file, expected } of tests) {
      if (file === undefined || expected !== "valid") continue;
      const xml = readFileSync(file);
      try {
        const schema = schemas.length > 0 ? loader.load(schemas) : loader.loadFromHints(xml, { file });
        if (schema.validate(xml).valid) yield { name, schema, xml };
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
      }
    }
  }
}

test.skipIf(!HAS_SUITE).each(["1.0", "1.1"])(
  "the valid instances of XSD %s survive",
  { timeout: 600_000 },
  (version) => {
    const excepted = {};
    const unexplained = [];
    let count = 0;
    for (const { name, schema, xml } of validInstances(version)) {
      const loss = lossOf(schema, xml, { indent: count++ % 2 === 0 ? 2 : undefined });
      if (loss === undefined) continue;
      const reason = Object.keys(REASONS).find((key) => REASONS[key].test(loss));
      if (reason === undefined) unexplained.push(`${name}: ${loss}`);
      else excepted[reason] = (excepted[reason] ?? 0) + 1;
    }
    const lost = Object.values(excepted).reduce((sum, each) => sum + each, 0);
    process.stderr.write(
      `XSD ${version}: ${count - lost} of ${count} survive. Exceptions: ${JSON.stringify(excepted)}\n`,
    );
    expect(unexplained).toEqual([]);
    expect(count).toBeGreaterThan(10_000);
    expect(lost / count).toBeLessThan(0.005);
  },
);
