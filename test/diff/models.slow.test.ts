import { expect, it } from "vitest";
import { compileSchema, SchemaError } from "../../src/core.js";
import type { ContentModel, ModelNode, NameSet } from "../../src/fsm/index.js";
import { xsd } from "../api/fixtures.js";

import { ModelMaker, UNIVERSE } from "../fsm/models.js";
import { namesOf, Oracle, shortestDifference } from "../fsm/oracle.js";
import { FUZZ_SCALE } from "../fuzz.js";
import { checkedDiff, root } from "./helpers.js";

const occurs = ({ min, max }) => `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;

function wildcard({ negated, namespaces, excluded }: NameSet): string {
  const listed = Array.from(namespaces, (namespace) => namespace || "##local").join(" ");
  const except = excluded.size === 0 ? "" : `notQName="${[...excluded].join(" ").replace("{x}", "x:")}"`;
  return `processContents="skip" ${listed && `${negated ? "notNamespace" : "namespace"}="${listed}"`} ${except}`;
}

/** Every element is xs:anyType with wildcards that skip, so that only the names matter. */
function particle(node: ModelNode<number>, inAll = false): string {
  // In a schema, a particle that cannot occur is no alternative of a choice, whereas to the oracle it is an empty one.
  if (node.max === 0) return inAll ? "" : "<xs:sequence/>";
  if ("children" in node)
    return `<xs:${node.kind} ${occurs(node)}>${node.children.map((child) => particle(child, node.kind === "all")).join("")}</xs:${node.kind}>`;
  if (node.kind === "wildcard") return `<xs:any ${wildcard(node.names)} ${occurs(node)}/>`;
  const elements = node.names.map((name) =>
    name === "{x}d" ? `<xs:element ref="x:d"` : `<xs:element name="${name}" type="Open"`,
  );
  if (elements.length === 1) return `${elements[0]} ${occurs(node)}/>`;
  return `<xs:choice ${occurs(node)}>${elements.map((start) => `${start}/>`).join("")}</xs:choice>`;
}

const OPEN = `<xs:complexType name="Open"><xs:sequence><xs:any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></xs:sequence></xs:complexType>`;

function schemaOf({ root: top, open }: ContentModel<number>) {
  const content = top.kind === "all" ? particle(top) : `<xs:sequence>${particle(top)}</xs:sequence>`;
  const openContent = open
    ? `<xs:openContent mode="${open.mode}"><xs:any ${wildcard(open.names)}/></xs:openContent>`
    : "";
  const documents = [
    {
      uri: "main.xsd",
      content: xsd(`<xs:import namespace="x"/>${root(openContent + content, 'mixed="true"')}${OPEN}`, 'xmlns:x="x"'),
    },
    { uri: "x.xsd", content: xsd(`<xs:import/><xs:element name="d" type="Open"/>`, 'targetNamespace="x"') },
  ];
  try {
    return compileSchema(documents, { xsdVersion: "1.1" });
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

it("agrees with unrolling on random pairs of content models, and every witness holds", { timeout: 600_000 }, () => {
  const maker = new ModelMaker(false);
  const seen = { included: 0, refused: 0 };
  while (seen.included + seen.refused < 600 * FUZZ_SCALE) {
    const first = { ...maker.model(), elementsFirst: true };
    const old = schemaOf(first);
    const second = maker.oneIn(5) ? { ...maker.model(), elementsFirst: true } : maker.variant(first);
    const now = old && schemaOf(second);
    if (old === undefined || now === undefined) continue;
    const [sub, sup] = [new Oracle(first), new Oracle(second)];
    const breaks = shortestDifference(sub, sup, UNIVERSE) !== undefined;
    const { findings } = checkedDiff(old, now);
    const context = `${JSON.stringify([first.open, second.open])}\n${particle(first.root)}\n${particle(second.root)}`;
    // What a wildcard skipped and an element now takes is another change, which the oracle knows nothing of.
    const own = findings.filter(({ verdict, code }) => verdict !== "compatible" && code !== "element-declared");
    expect(own.length > 0, context).toBe(breaks);
    for (const { verdict, witness, children } of own) {
      expect([verdict, witness === undefined], context).toEqual(["breaking", false]);
      const accepts = (oracle: Oracle<number>) => oracle.accepts(namesOf(children!));
      expect([accepts(sub), accepts(sup)], context).toEqual([true, false]);
    }
    seen[breaks ? "refused" : "included"]++;
  }
  expect(Math.min(seen.included, seen.refused)).toBeGreaterThan(100);
});
