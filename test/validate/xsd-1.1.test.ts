import { expect, test } from "vitest";
import { onlyError, particles, root, schemaOf, sequence, testRules } from "./helpers.js";

const open = (mode: string) =>
  `<xs:element name="${mode}"><xs:complexType>
    <xs:openContent mode="${mode}"><xs:any namespace="urn:x" processContents="skip"/></xs:openContent>${sequence("a b")}
  </xs:complexType></xs:element>`;

const ALTERNATIVES = root(`<xs:sequence><xs:element name="v" maxOccurs="unbounded">
    <xs:alternative test="@kind = 'int'" type="Int"/><xs:alternative test="xs:int(@kind) lt 0" type="xs:error"/>
  </xs:element></xs:sequence><xs:attribute name="kind" inheritable="true" default="int"/>`).concat(
  `<xs:complexType name="Int"><xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="kind"/></xs:extension></xs:simpleContent></xs:complexType>`,
);

testRules({
  "a NOTATION type needs an enumeration to validate a value": {
    versions: ["1.1"],
    schema: `<xs:notation name="png" public="image/png"/>
      <xs:simpleType name="Short"><xs:restriction base="xs:NOTATION"><xs:pattern value="..."/></xs:restriction></xs:simpleType>
      <xs:simpleType name="Listed"><xs:restriction base="Short"><xs:enumeration value="png"/></xs:restriction></xs:simpleType>
      <xs:element name="bare" type="xs:NOTATION"/>
      ${root(`<xs:attribute name="bare" type="xs:NOTATION"/><xs:attribute name="short" type="Short"/>
        <xs:attribute name="listed" type="Listed"/>
        <xs:attribute name="list"><xs:simpleType><xs:list itemType="Short"/></xs:simpleType></xs:attribute>
        <xs:attribute name="union"><xs:simpleType><xs:union memberTypes="xs:int Short"/></xs:simpleType></xs:attribute>`)}`,
    documents: [
      ['<r listed="png" union="1" list=""/>'],
      ["<bare>png</bare>", "enumeration-required-notation /bare"],
      ['<r bare="png"/>', "enumeration-required-notation /r/@bare"],
      ['<r short="png"/>', "enumeration-required-notation /r/@short"],
      ['<r list="png png"/>', "enumeration-required-notation /r/@list"],
      ['<r union="png"/>', "enumeration-required-notation /r/@union"],
    ],
  },
  "open content": {
    versions: ["1.1"],
    schema: open("interleave") + open("suffix"),
    documents: [
      ['<interleave><a>1</a><x xmlns="urn:x"/><b>1</b></interleave>'],
      ['<suffix><a>1</a><b>1</b><x xmlns="urn:x"/></suffix>'],
      ['<suffix><a>1</a><x xmlns="urn:x"/><b>1</b></suffix>', "cvc-complex-type.2.4 /suffix/x"],
    ],
  },
  "declarations stay consistent under a wildcard": {
    versions: ["1.1"],
    schema: `<xs:element name="a" type="xs:date"/><xs:element name="b" type="xs:byte"/>
      ${root(`<xs:sequence>${particles("a? b? c?")}<xs:element name="then"/><xs:any processContents="lax"/></xs:sequence>`)}`,
    documents: [
      ["<r><then/><a>2020-01-01</a></r>", "cvc-complex-type.5 /r/a"],
      ["<r><then/><b>1</b></r>"],
      ["<r><then/><c>x</c></r>", "cvc-datatype-valid.1.2.1 /r/c"],
      ['<r XSI><then/><c xsi:type="xs:string">x</c></r>', "cvc-complex-type.5 /r/c"],
    ],
  },
  "type alternatives": {
    versions: ["1.1"],
    schema: ALTERNATIVES,
    documents: [
      ['<r kind="any"><v>x</v><v kind="int">1</v></r>'],
      ['<r kind="any"><v kind="int">x</v></r>', "cvc-datatype-valid.1.2.1 /r/v"],
      ["<r><v>x</v><v kind='any'>x</v></r>", "cvc-datatype-valid.1.2.1 /r/v"],
      ['<r kind="-1"><v>x</v></r>', "cvc-type.3.1.3 /r/v"],
      ['<r XSI><v xsi:type="xs:string">x</v></r>', "cvc-elt.4.3 /r/v/@xsi:type"],
    ],
  },
  assertions: {
    versions: ["1.1"],
    schema: `${root(`<xs:sequence><xs:element ref="range" maxOccurs="unbounded"/></xs:sequence><xs:assert test="count(range) le 2"/>`)}
      <xs:element name="range"><xs:complexType>${sequence("max")}<xs:attribute name="min" type="xs:int" default="9"/>
        <xs:assert test="@min le max"/><xs:assert test="empty(..)"/></xs:complexType></xs:element>
      <xs:element name="even" nillable="true"><xs:complexType><xs:simpleContent><xs:extension base="xs:int">
        <xs:assert test="empty($value) or $value mod 2 = 0"/></xs:extension></xs:simpleContent></xs:complexType></xs:element>`,
    documents: [
      ["<r><range><max>10</max></range></r>"],
      ["<r><range><max>8</max></range></r>", "cvc-assertion /r/range"],
      ["<r><range><max>x</max></range></r>", "cvc-datatype-valid.1.2.1 /r/range/max"],
      [
        `<r><range><max>8</max></range>${"<range><max>9</max></range>".repeat(2)}</r>`,
        "cvc-assertion /r/range",
        "cvc-assertion /r",
      ],
      ["<even>2</even>"],
      ["<even>3</even>", "cvc-assertion /even"],
      ['<even XSI xsi:nil="true"/>'],
    ],
  },
});

test("a failed assertion gives its test and its author's message", () => {
  const schema = schemaOf(root(`<xs:attribute name="a"/><xs:assert test="@a" xerces:message="Say what a is"/>`), {
    attributes: 'xmlns:xerces="http://xerces.apache.org"',
  });
  expect(onlyError(schema, "<r/>").message).toBe('Element <r> fails the assertion "@a": Say what a is.');
});

test("an element refused by xs:error is told the test that held", () => {
  expect(onlyError(schemaOf(ALTERNATIVES), '<r><v kind="-1"/></r>').message).toContain('"xs:int(@kind) lt 0" holds');
});
