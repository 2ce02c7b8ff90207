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
const DITA = real("dita", "dita-1.3", "technicalContent/xsd/task.xsd", "configuring-proxies.dita");
const BPMN = real("bpmn", "bpmn-2.0", "BPMN20.xsd", "C.9.0.bpmn");
const OPENDRIVE = real("opendrive", "opendrive-1.8", "OpenDRIVE_Core.xsd", "Ex_Entry_Exit.xodr");

/** libxml2 takes one schema and no catalog, so a schema is written that imports the set, and first what its catalog maps. */
function realSet(name, family, document) {
  const folder = fromRoot(`../shared/real/${family}`);
  const { schemas, catalog } = JSON.parse(readFileSync(join(folder, "case.json"), "utf8"));
  const mapped = catalog ? readFileSync(join(folder, catalog), "utf8").match(/(?<= uri=")[^"]*\.xsd/g) : [];
  const imports = [...new Set([...mapped, ...schemas])].map((path) => {
    const [, namespace] = /targetNamespace=["'](.*?)["']/.exec(readFileSync(join(folder, path), "utf8"));
    return `<import namespace="${namespace}" schemaLocation="${join(folder, path)}"/>`;
  });
  const schema = scratchFile(`${name}.xsd`);
  writeFileSync(schema, `<schema xmlns="http://www.w3.org/2001/XMLSchema">${imports.join("")}</schema>`);
  return {
    name,
    schema,
    catalogs: catalog ? [join(folder, catalog)] : [],
    document: join(folder, "documents", document),
  };
}

const SETS = HAS_SHARED
  ? [
      realSet("saml", "saml-2.0", "saml_signed.xml"),
      realSet("citygml", "citygml-3.0", "Building_CityGML3.0_LOD2_with_several_attributes.gml"),
    ]
  : [];
const withCallbacks = (workload) => ({ ...workload, name: `${workload.name}, typed callbacks`, withCallbacks: true });

export const LARGE_SCHEMAS = HAS_SHARED ? [UBL, FHIR, NETEX] : [EXAMPLE];
export const SMALL_DOCUMENTS = HAS_SHARED ? [UBL, PAIN, GPX, FHIR, POM, ...SETS, DITA, BPMN] : [EXAMPLE];
export const FEATURE_DOCUMENTS = HAS_SHARED
  ? [
      { ...NETEX, name: "netex, keys" },
      { ...OPENDRIVE, name: "opendrive, assertions" },
      ...[UBL, PAIN, GPX, FHIR].map(withCallbacks),
    ]
  : [withCallbacks(EXAMPLE)];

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
