// The schemas and documents that are measured: real ones from ../shared, or else ones made from examples/.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const GENERATOR = fromRoot("../shared/workloads.mjs");
const SCRATCH = fromRoot(".cache/bench");
const EXAMPLE = { name: "example", schema: fromRoot("examples/order.xsd"), document: fromRoot("examples/order.xml") };

export const HAS_SHARED = existsSync(GENERATOR);
export const COMMAND = fromRoot("dist/cli.js");

export function scratchFile(name) {
  mkdirSync(SCRATCH, { recursive: true });
  return join(SCRATCH, name);
}

function real(name, family, schema, document) {
  const folder = fromRoot(`../shared/real/${family}`);
  return { name, schema: join(folder, "schemas", schema), document: join(folder, "documents", document) };
}

const UBL = real("ubl", "ubl-2.1", "maindoc/UBL-Invoice-2.1.xsd", "UBL-Invoice-2.1-Example.xml");
const FHIR = real("fhir", "fhir-r4", "fhir-single.xsd", "patient-example.xml");
const NETEX = real("netex", "netex", "NeTEx_publication.xsd", "Netex_SimpleNetwork_1.xml");
const PAIN = real("pain", "iso20022-pain.001", "pain.001.001.03.xsd", "pain.001.001.03.xml");
const GPX = real("gpx", "gpx-1.1", "gpx.xsd", "gpx1.1_with_all_fields.gpx");
const POM = real("pom", "maven-pom", "maven-4.0.0.xsd", "hadoop-client-3.2.0.pom");

export const LARGE_SCHEMAS = HAS_SHARED ? [UBL, FHIR, NETEX] : [EXAMPLE];
export const SMALL_DOCUMENTS = HAS_SHARED ? [UBL, PAIN, GPX, FHIR, POM] : [EXAMPLE];
export const MANY_CONSTRAINTS = HAS_SHARED ? [NETEX] : [];

export function largeDocuments(megabytes) {
  if (!HAS_SHARED) return [largeExample(megabytes)];
  const lines = execFileSync(process.execPath, [GENERATOR, scratchFile(""), String(megabytes)], { encoding: "utf8" });
  return lines.trim().split("\n").map(JSON.parse);
}

function largeExample(megabytes) {
  const [head, tail] = readFileSync(EXAMPLE.document, "utf8").split(/(?=<\/order>)/);
  const parts = [head];
  for (let count = 0, length = 0; length < megabytes * 1e6; count++) {
    parts.push(
      `  <note>Crate ${count} is fragile.</note>\n  <gate xmlns="urn:example:delivery" bay="${count % 40}"/>\n`,
    );
    length += parts.at(-1).length;
  }
  const document = scratchFile("example.xml");
  writeFileSync(document, parts.join("") + tail);
  return { ...EXAMPLE, document };
}
