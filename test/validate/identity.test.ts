import { expect, test } from "vitest";
import { onlyError, root, schemaOf, testRules } from "./helpers.js";

function constraint(kind: string, name: string, selector: string, fields: string[], refer = ""): string {
  const body = fields.map((field) => `<xs:field xpath="${field}"/>`).join("");
  return `<xs:${kind} name="${name}" ${refer && `refer="${refer}"`}><xs:selector xpath="${selector}"/>${body}</xs:${kind}>`;
}

const item = (name: string, type = "xs:decimal") => `<xs:element name="${name}"><xs:complexType>
  <xs:choice minOccurs="0" maxOccurs="unbounded">
    <xs:element name="v" type="xs:decimal" default="0"/><xs:element name="n" type="xs:decimal" nillable="true"/><xs:element name="c"/>
  </xs:choice>
  <xs:attribute name="id" type="${type}"/><xs:attribute name="version" type="xs:string" default="1"/>
</xs:complexType></xs:element>`;

const items = (constraints: string, type?: string) =>
  root(`<xs:choice maxOccurs="unbounded">${item("k", type)}${item("ref", type)}</xs:choice>`, constraints);

const KEY_AND_KEYREF = constraint("key", "K", "k", ["@id"]) + constraint("keyref", "R", "ref", ["@id"], "K");
const [DUPLICATE_KEY, DUPLICATE, DANGLING] = ["4.2.2", "4.1", "4.3"].map(
  (clause) => `cvc-identity-constraint.${clause}`,
);

testRules({
  "keys and keyrefs": {
    schema: items(KEY_AND_KEYREF),
    documents: [
      ['<r><ref id="1.0"/><k id="01"/><ref id="1"/><ref/></r>'],
      ['<r><k id="1"/><k id="1.0"/></r>', `${DUPLICATE_KEY} /r/k[2]`],
      ["<r><k/></r>", "cvc-identity-constraint.4.2.1 /r/k"],
      ['<r><ref id="2"/><k id="1"/><ref id="2"/></r>', `${DANGLING} /r/ref`, `${DANGLING} /r/ref[2]`],
      ['<r><k id="1x"/><ref id="1"/></r>', "cvc-datatype-valid.1.2.1 /r/k/@id"],
      ['<r><k id="1x"/><ref id="1"/><ref id="2"/></r>', "cvc-datatype-valid.1.2.1 /r/k/@id", `${DANGLING} /r/ref[2]`],
      ['<r><k id="1"/><ref id="x"/></r>', "cvc-datatype-valid.1.2.1 /r/ref/@id"],
      ['<r><K id="1"/><ref id="1"/></r>', "cvc-complex-type.2.4 /r/K"],
    ],
  },
  "several fields, with a default": {
    schema: items(constraint("unique", "U", "*", ["@id", "@version"]), "xs:string"),
    documents: [
      ['<r><k id="a" version="bc"/><k id="ab" version="c"/><k/><k/></r>'],
      ['<r><k id="a"/><ref id="a" version="1"/></r>', `${DUPLICATE} /r/ref`],
    ],
  },
  "fields that are elements": {
    schema: items(constraint("unique", "U", "k", ["v|n|c|./v"]) + constraint("key", "K", "ref", [".//v|n"])),
    documents: [
      ["<r><k><v>1</v></k><k><v>2</v></k></r>"],
      ["<r><k><v/></k><k><n>0</n></k></r>", `${DUPLICATE} /r/k[2]`],
      ['<r XSI><k><n xsi:nil="true"/></k><k><n xsi:nil="true"/></k></r>'],
      ["<r><k><v>1</v><v>1</v></k></r>", "cvc-identity-constraint.3 /r/k"],
      ["<r><k><c>1</c></k></r>", "cvc-identity-constraint.3 /r/k"],
      ['<r XSI><k><c xsi:type="xs:string">1</c></k><k><c xsi:type="xs:int">1</c></k></r>'],
      ["<r><ref><n>1</n></ref></r>", "cvc-identity-constraint.4.2.3 /r/ref"],
    ],
  },
  "keys that rise from inner scopes": {
    schema: root(
      `<xs:choice maxOccurs="unbounded">${item("ref")}<xs:element name="group">
        <xs:complexType><xs:sequence maxOccurs="unbounded">${item("k")}</xs:sequence></xs:complexType>
        ${constraint("key", "K", "k", ["@id"])}</xs:element></xs:choice>`,
      constraint("keyref", "R", "ref", ["@id"], "K"),
    ),
    documents: [
      ['<r><ref id="2"/><group><k id="1"/></group><group><k id="1"/><k id="2"/></group></r>'],
      ['<r><group><k id="1"/></group><ref id="1"/><group><k id="1"/></group></r>', `${DANGLING} /r/ref`],
      ['<r><ref id="1"/></r>', `${DANGLING} /r/ref`],
    ],
  },
});

test("a duplicate shows the first", () => {
  const error = onlyError(schemaOf(items(KEY_AND_KEYREF)), '<r>\n <k id="1"/>\n <k id="01"/></r>');
  expect(error).toMatchObject({ line: 3, column: 2 });
  expect(error.message).toContain('@id = "01"');
  expect(error.message).toContain("line 2, column 2");
});

test("a dangling keyref is reported where it stands, with the key that was probably meant", () => {
  const error = onlyError(
    schemaOf(items(KEY_AND_KEYREF, "xs:string")),
    '<r>\n<ref id="aplha"/>\n<k id="alpha"/>\n</r>',
  );
  expect(error).toMatchObject({ line: 2, column: 1, hint: 'Did you mean "alpha", the key at line 3, column 1?' });
});

test("scopes may nest as deeply as elements", () => {
  const schema = schemaOf(`<xs:element name="n"><xs:complexType>
      <xs:sequence><xs:element ref="n" minOccurs="0"/></xs:sequence><xs:attribute name="id" type="xs:int"/><xs:attribute name="to" type="xs:int"/>
    </xs:complexType>${constraint("key", "K", ".|.//n", ["@id"])}${constraint("keyref", "R", ".//n", ["@to"], "K")}</xs:element>`);
  const depth = 9_000;
  const nest = (lastId: number) =>
    Array.from({ length: depth }, (_, i) => `<n id="${i}" to="${depth}">`).join("") +
    `<n id="${lastId}"/>` +
    "</n>".repeat(depth);
  expect(schema.validate(nest(depth)).errors).toEqual([]);
  expect(schema.validate(nest(5), { maxErrors: 1 }).valid).toBe(false);
});
