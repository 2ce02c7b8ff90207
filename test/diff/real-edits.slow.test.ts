import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { compileSchema, loadSchema, SchemaError } from "../../src/index.js";
import { Random } from "../fsm/models.js";
import { FUZZ_SCALE } from "../fuzz.js";
import { EDITS, nodesOf } from "./edits.js";
import { checkedDiff } from "./helpers.js";

const REAL = fileURLToPath(new URL("../../../shared/real", import.meta.url));
const isThere = existsSync(REAL);
if (!isThere) process.stderr.write("Skipping the edits to ../shared/real: that folder is absent.\n");

/** A copy of a real schema, with each node of its documents and a way to load it with one document changed. */
function editable(name: string) {
  const folder = mkdtempSync(join(tmpdir(), "xsdfa-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  cpSync(join(REAL, name), folder, { recursive: true });
  const inCopy = (path: string) => join(folder, path);
  const { schemas, catalog, xsdVersion } = JSON.parse(readFileSync(inCopy("case.json"), "utf8"));
  const load = () => loadSchema(schemas.map(inCopy), { xsdVersion, catalogs: catalog ? [inCopy(catalog)] : [] });
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".xsd"));
  const places = files.sort().flatMap((file) => {
    const text = readFileSync(inCopy(file), "utf8");
    return nodesOf(text).map((node) => ({ file, text, node }));
  });
  const loadWith = ({ file, text }, edited: string) => {
    try {
      rmSync(inCopy(file));
      writeFileSync(inCopy(file), edited);
      return load();
    } catch (error) {
      if (error instanceof SchemaError) return undefined;
      throw error;
    } finally {
      writeFileSync(inCopy(file), text);
    }
  };
  return { old: load(), places, loadWith };
}

describe.skipIf(!isThere)("one edit to a real schema", { timeout: 3_600_000 }, () => {
  it.each(["bpmn-2.0", "cyclonedx-1.6", "mpeg-dash", "opendrive-1.8", "saml-2.0"])("is one finding in %s", (name) => {
    const { old, places, loadWith } = editable(name);
    const random = new Random();
    let found = 0;
    for (const [kind, [suits, edit]] of Object.entries(EDITS)) {
      const suitable = places.filter(({ node }) => suits(node));
      for (let i = 0; i < FUZZ_SCALE && suitable.length > 0; i++) {
        const place = random.pick(suitable);
        const edited = edit(place.text, place.node);
        const now = edited === undefined ? undefined : loadWith(place, edited);
        const messages = now ? checkedDiff(old, now).findings.map(({ message }) => message) : [];
        expect(messages.slice(1), `${kind} at ${place.node.start} in ${place.file}: ${messages[0]}`).toEqual([]);
        found += messages.length;
      }
    }
    expect(found).toBeGreaterThan(10);
  });

  it("is found in a library of types", () => {
    const { places } = editable("cyclonedx-1.6");
    const { file, text } = places.find((place) => place.file.endsWith("spdx.xsd"))!;
    const old = loadSchema(join(REAL, "cyclonedx-1.6", file));
    const now = compileSchema(text.replace('value="MIT"', 'value="Other"'));
    expect(checkedDiff(old, now).findings).toMatchObject([{ verdict: "breaking", value: "MIT" }]);
  });
});
