/** The suite's own format, which its common/xsts.xsd explains. It is read with saxes, not with the code under test. */
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { SaxesParser } from "saxes";
import type { XsdVersion } from "../../src/index.js";

export interface Test {
  /** set/group/test */
  readonly name: string;
  readonly set: string;
  /** Absent on a test of the schema itself. */
  readonly instance: string | undefined;
  readonly expected: "valid" | "invalid";
}

export interface Group {
  readonly xsdVersion: XsdVersion;
  /** Empty where the instances name their own schemas. */
  readonly schemas: readonly string[];
  readonly tests: readonly Test[];
}

interface Node {
  readonly kind: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Node[];
  readonly file: string;
}

/** Of the two Unicode versions that the suite tells apart, the later one stands for the current. */
const EITHER_VERSION = ["XML-1.0", "XML-1.0-5e", "XML-1.1", "Unicode_6.0.0"];

/** The suite's version tokens that we claim. */
const CLAIMS: Record<XsdVersion, ReadonlySet<string>> = {
  "1.0": new Set(["1.0", "1.0-2e", ...EITHER_VERSION]),
  "1.1": new Set(["1.1", "full-xpath-in-CTA", "CTR-all-compile", "comments-and-PIs-excluded", ...EITHER_VERSION]),
};

const SETTLED = new Set([undefined, "accepted", "stable"]);

/** The suite, with its test sets in place of the references to them. */
export function readSuite(index: string): Node {
  const suite = readTree(index);
  return { ...suite, children: childrenOf(suite, "testSetRef").map((reference) => readTree(targetOf(reference))) };
}

export function selectGroups(suite: Node, xsdVersion: XsdVersion, filter: RegExp): Group[] {
  const claims = CLAIMS[xsdVersion];
  const applies = (node: Node) => tokensOf(node).length === 0 || tokensOf(node).some((token) => claims.has(token));
  const groups: Group[] = [];
  for (const set of applies(suite) ? suite.children.filter(applies) : []) {
    for (const group of childrenOf(set, "testGroup").filter(applies)) {
      const schemaTests = childrenOf(group, "schemaTest");
      const tests = [...schemaTests, ...childrenOf(group, "instanceTest")]
        .filter(applies)
        .flatMap((test) => settledTest(group, test, claims) ?? [])
        .filter((test) => filter.test(test.name));
      const schemas = schemaTests.flatMap((test) => childrenOf(test, "schemaDocument")).map(targetOf);
      if (tests.length > 0) groups.push({ xsdVersion, schemas, tests });
    }
  }
  return groups;
}

function settledTest(group: Node, test: Node, claims: ReadonlySet<string>): Test | undefined {
  if (!SETTLED.has(childrenOf(test, "current")[0]?.attributes.status)) return undefined;
  // On `expected` all tokens must hold, and a result for our version beats one for any.
  const [result] = childrenOf(test, "expected")
    .filter((node) => tokensOf(node).every((token) => claims.has(token)))
    .sort((a, b) => tokensOf(b).length - tokensOf(a).length);
  const expected = result?.attributes.validity;
  if (expected !== "valid" && expected !== "invalid") return undefined;
  // Sets are named by their files, since some share a name attribute.
  const set = `${basename(dirname(group.file)).replace(/Meta$/, "")}-${basename(group.file).replace(/(_w3c)?\.\w+$/, "")}`;
  const instance = childrenOf(test, "instanceDocument").map(targetOf)[0];
  return { name: `${set}/${group.attributes.name}/${test.attributes.name}`, set, instance, expected };
}

function readTree(file: string): Node {
  const open: Node[] = [{ kind: "", attributes: {}, children: [], file }];
  const parser = new SaxesParser({ fileName: file });
  parser.on("opentag", ({ name, attributes }) => {
    const node = { kind: name.slice(name.indexOf(":") + 1), attributes, children: [], file };
    open.at(-1)!.children.push(node);
    open.push(node);
  });
  parser.on("closetag", () => open.pop());
  parser.write(readFileSync(file, "utf8")).close();
  return open[0]!.children[0]!;
}

function childrenOf(node: Node, kind: string): Node[] {
  return node.children.filter((child) => child.kind === kind);
}

function tokensOf(node: Node): string[] {
  return node.attributes.version?.match(/\S+/g) ?? [];
}

function targetOf({ attributes, file, kind }: Node): string {
  const href = Object.entries(attributes).find(([name]) => name.endsWith(":href"))?.[1];
  if (href === undefined) throw new Error(`A ${kind} in ${file} has no xlink:href.`);
  return resolve(dirname(file), decodeURI(href));
}
