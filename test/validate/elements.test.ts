import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../fuzz.js";
import { root, schemaOf, sequence, testRules } from "./helpers.js";

const TYPES = `
  <xs:complexType name="Base">${sequence("a")}</xs:complexType>
  <xs:complexType name="Longer"><xs:complexContent><xs:extension base="Base">${sequence("b")}</xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Other">${sequence("c")}</xs:complexType>`;

testRules({
  "the root": {
    schema: `<xs:element name="order" type="xs:int"/>`,
    documents: [
      ["<order>1</order>"],
      ["<invoice><any/></invoice>", "cvc-elt.1 /invoice"],
      ["<ordr>x</ordr>", "cvc-elt.1 /ordr", "cvc-datatype-valid.1.2.1 /ordr"],
      ['<free XSI xsi:type="xs:int">1</free>', "cvc-elt.1 /free"],
      ['<free XSI xsi:type="xs:int">x</free>', "cvc-elt.1 /free"],
      ['<free XSI xsi:type="nothing"/>', "cvc-elt.4.2 /free/@xsi:type"],
      ["<__proto__/>", "cvc-elt.1 /__proto__"],
    ],
  },
  "kinds of content": {
    schema: root(`<xs:choice>
      <xs:element name="empty"><xs:complexType/></xs:element>
      <xs:element name="simple" type="xs:int"/>
      <xs:element name="valued"><xs:complexType><xs:simpleContent><xs:extension base="xs:int"/></xs:simpleContent></xs:complexType></xs:element>
      <xs:element name="mixed"><xs:complexType mixed="true">${sequence("a")}</xs:complexType></xs:element>
    </xs:choice>`),
    documents: [
      ["<r> <empty><!-- c --></empty> </r>"],
      ["<r><empty> </empty></r>", "cvc-complex-type.2.1 /r/empty"],
      ["<r><empty><a/>x<b/></empty></r>", "cvc-complex-type.2.1 /r/empty/a"],
      ["<r><simple>1<!-- c -->2<![CDATA[3]]></simple></r>"],
      ["<r><simple>1<!-- c --> 2</simple></r>", "cvc-datatype-valid.1.2.1 /r/simple"],
      ["<r><simple/></r>", "cvc-datatype-valid.1.2.1 /r/simple"],
      ["<r><simple><a/><b/></simple></r>", "cvc-type.3.1.2 /r/simple/a"],
      ['<r><simple a="1">1</simple></r>', "cvc-type.3.1.1 /r/simple/@a"],
      ["<r><valued>1<a/></valued></r>", "cvc-complex-type.2.2 /r/valued/a"],
      ["<r><mixed>x<a>1</a>y</mixed></r>"],
      ["<r><mixed>x</mixed></r>", "cvc-complex-type.2.4 /r/mixed"],
      ["<r>x<!-- c -->y<empty/>z</r>", "cvc-complex-type.2.3 /r", "cvc-complex-type.2.3 /r"],
      ["<r>&#160;<empty/></r>", "cvc-complex-type.2.3 /r"],
    ],
  },
  "xsi:type": {
    schema: `${TYPES}<xs:element name="r" type="Base"/><xs:element name="blocked" type="Base" block="extension"/>
      <xs:element name="n" type="xs:decimal"/>`,
    documents: [
      ['<r XSI xsi:type=" Longer "><a>1</a><b>1</b></r>'],
      ['<r XSI xsi:type="Longer"><a>1</a></r>', "cvc-complex-type.2.4 /r"],
      ['<r XSI xsi:type="Other"><c>1</c></r>', "cvc-elt.4.3 /r/@xsi:type"],
      ['<r XSI xsi:type="Lnoger"><a>1</a><b>x</b></r>', "cvc-elt.4.2 /r/@xsi:type", "cvc-datatype-valid.1.2.1 /r/b"],
      ['<r XSI xsi:type="Unheard"><z/></r>', "cvc-elt.4.2 /r/@xsi:type"],
      ['<r XSI xsi:type="p:Longer"><a>1</a><b>1</b></r>', "cvc-elt.4.1 /r/@xsi:type"],
      ['<blocked XSI xsi:type="Base"><a>1</a></blocked>'],
      ['<blocked XSI xsi:type="Longer"><a>1</a><b>1</b></blocked>', "cvc-elt.4.3 /blocked/@xsi:type"],
      ['<n XSI xsi:type="xs:int">1.5</n>', "cvc-datatype-valid.1.2.1 /n"],
    ],
  },
  "xsi:nil": {
    schema: `<xs:element name="n" type="xs:int" nillable="true"/><xs:element name="plain" type="xs:int"/>
      <xs:element name="fixed" type="xs:int" nillable="true" fixed="1"/>
      <xs:element name="r" nillable="true"><xs:complexType>${sequence("a")}<xs:attribute name="k" use="required"/></xs:complexType></xs:element>`,
    documents: [
      ['<n XSI xsi:nil="true"/>'],
      ['<n XSI xsi:nil="0">1</n>'],
      ['<n XSI xsi:nil="false"/>', "cvc-datatype-valid.1.2.1 /n"],
      ['<n XSI xsi:nil="1"> </n>', "cvc-elt.3.2.1 /n"],
      ['<n XSI xsi:nil="yes"/>', "cvc-datatype-valid.1.2.1 /n/@xsi:nil"],
      ['<plain XSI xsi:nil="true"/>', "cvc-elt.3.1 /plain/@xsi:nil"],
      ['<plain XSI xsi:nil="false">1</plain>', "cvc-elt.3.1 /plain/@xsi:nil"],
      ['<fixed XSI xsi:nil="true"/>', "cvc-elt.3.2.2 /fixed/@xsi:nil"],
      ['<r XSI xsi:nil="true" k=""/>'],
      ['<r XSI xsi:nil="true"/>', "cvc-complex-type.4 /r"],
      ['<r XSI xsi:nil="true" k=""><a>1</a></r>', "cvc-elt.3.2.1 /r/a"],
    ],
  },
  "default and fixed values": {
    schema: `<xs:element name="d" type="xs:int" default="300"/><xs:element name="f" type="xs:decimal" fixed="1.0"/>
      <xs:element name="q" type="xs:QName" default="xs:int"/>
      <xs:element name="m" fixed="text"><xs:complexType mixed="true">${sequence("a?")}</xs:complexType></xs:element>
      <xs:element name="any" default="x"/><xs:complexType name="Empty"/>`,
    documents: [
      ["<d/>"],
      ["<d> </d>", "cvc-datatype-valid.1.2.1 /d"],
      ['<d XSI xsi:type="xs:byte"/>', "cvc-maxInclusive-valid /d"],
      ["<f> 01.00 </f>"],
      ["<f/>"],
      ["<f>2</f>", "cvc-elt.5.2.2.2.2 /f"],
      ["<q/>"],
      ["<m/>"],
      ["<m>te<!-- c -->xt</m>"],
      ["<m>text </m>", "cvc-elt.5.2.2.2.1 /m"],
      ["<m>text<a>1</a></m>", "cvc-elt.5.2.2.1 /m"],
      ['<any XSI xsi:type="Empty"/>', "cvc-elt.5.1.1 /any"],
    ],
  },
  "abstract components and substitution": {
    schema: `${root('<xs:choice><xs:element ref="head"/><xs:element ref="closed"/><xs:element name="t" type="Shape"/></xs:choice>')}
      <xs:element name="head" type="xs:decimal" abstract="true"/><xs:element name="member" type="xs:int" substitutionGroup="head"/>
      <xs:element name="closed" type="xs:int" block="substitution"/><xs:element name="outsider" substitutionGroup="closed"/>
      <xs:complexType name="Shape" abstract="true"/>
      <xs:complexType name="Circle"><xs:complexContent><xs:extension base="Shape">${sequence("radius")}</xs:extension></xs:complexContent></xs:complexType>`,
    documents: [
      ["<r><member>1</member></r>"],
      ["<r><member>1.5</member></r>", "cvc-datatype-valid.1.2.1 /r/member"],
      ["<r><head>1</head></r>", "cvc-elt.2 /r/head"],
      ["<head>1</head>", "cvc-elt.2 /head"],
      ["<r><outsider>1</outsider></r>", "cvc-complex-type.2.4 /r/outsider"],
      ['<r XSI><t xsi:type="Circle"><radius>1</radius></t></r>'],
      ["<r><t><radius>1</radius></t></r>", "cvc-type.2 /r/t"],
    ],
  },
  "element wildcards": {
    schema: `<xs:element name="n" type="xs:int"/>${["strict", "lax", "skip"]
      .map(
        (how) =>
          `<xs:element name="${how}"><xs:complexType><xs:sequence><xs:any processContents="${how}"/></xs:sequence></xs:complexType></xs:element>`,
      )
      .join("")}`,
    documents: [
      ["<strict><n>1</n></strict>"],
      ["<strict><u/></strict>", "cvc-assess-elt.1 /strict/u"],
      ['<strict XSI><u xsi:type="xs:int">1</u></strict>'],
      ['<lax><u a="1">text<v/></u></lax>'],
      ["<lax><u><n>x</n></u></lax>", "cvc-datatype-valid.1.2.1 /lax/u/n"],
      ['<lax XSI><u xsi:nil="true">text</u></lax>'],
      ['<skip XSI><n xsi:type="?">x<n/></n></skip>'],
    ],
  },
  "unresolved references under lenient": {
    lenient: true,
    schema:
      root(`<xs:sequence><xs:element name="a" type="Absent" minOccurs="0"/><xs:element ref="gone" minOccurs="0"/></xs:sequence>
      <xs:attribute name="b" type="Absent"/>`),
    documents: [
      ["<r/>"],
      ["<r><a><z/></a></r>", "src-resolve /r/a"],
      ["<r><gone/></r>", "src-resolve /r/gone"],
      ['<r b="1"/>', "src-resolve /r/@b"],
    ],
  },
});

test("the steps that a state remembers give each child its own type, in any order", () => {
  const schema = schemaOf(`<xs:element name="r"><xs:complexType><xs:choice maxOccurs="unbounded">
    <xs:element name="i" type="xs:int"/><xs:element name="b" type="xs:boolean"/><xs:element name="d" type="xs:gYear"/>
    <xs:any namespace="##other" processContents="skip"/>
  </xs:choice></xs:complexType></xs:element>`);
  const child = fc.constantFrom(
    ["<i>7</i>", 0],
    ["<b>true</b>", 0],
    ["<d>2020Z</d>", 0],
    ["<i xmlns='urn:other'>true</i>", 0],
    ["<i>true</i>", 1],
    ["<b>7</b>", 1],
    ["<d>7</d>", 1],
  );
  fc.assert(
    fc.property(fc.array(child, { minLength: 1, maxLength: 30 }), (children) => {
      const { errors } = schema.validate(`<r>${children.map(([text]) => text).join("")}</r>`);
      expect(errors).toHaveLength(children.filter(([, faults]) => faults > 0).length);
    }),
    runs(100),
  );
});
