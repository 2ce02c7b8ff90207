import { root, testRules } from "./helpers.js";

const withWildcard = (how: string) =>
  `<xs:element name="${how}"><xs:complexType><xs:anyAttribute namespace="##local" processContents="${how}"/></xs:complexType></xs:element>`;

const TWO_IDS = `<xs:attribute name="one" type="xs:ID"/><xs:attribute name="two" type="xs:ID"/>${withWildcard("lax")}
  ${root('<xs:attribute name="own" type="xs:ID"/><xs:anyAttribute/>')}`;

const ID_CHILDREN = root('<xs:sequence><xs:element name="id" type="xs:ID" maxOccurs="2"/></xs:sequence>').concat(
  '<xs:element name="bare" type="xs:ID"/>',
);

testRules({
  "declared attributes": {
    schema: `<xs:attribute name="global" type="xs:int" fixed="7"/><xs:attribute name="unit" type="xs:decimal"/>${root(`
      <xs:attribute name="currency" type="xs:int" use="required"/><xs:attribute ref="unit" fixed="1"/>
      <xs:attribute ref="global"/><xs:attribute name="old" use="prohibited"/>`)}`,
    documents: [
      ['<r currency=" 1 " unit="1.00" global="+7"/>'],
      ["<r/>", "cvc-complex-type.4 /r"],
      ['<r currency="x"/>', "cvc-datatype-valid.1.2.1 /r/@currency"],
      ['<r curency="1"/>', "cvc-complex-type.3.2.1 /r/@curency"],
      ['<r curency="x"/>', "cvc-complex-type.3.2.1 /r/@curency", "cvc-datatype-valid.1.2.1 /r/@curency"],
      ['<r constructor="1"/>', "cvc-complex-type.3.2.1 /r/@constructor", "cvc-complex-type.4 /r"],
      ['<r currency="1" unit="2"/>', "cvc-au /r/@unit"],
      ['<r currency="1" global="2"/>', "cvc-attribute.4 /r/@global"],
      ['<r currency="1" old=""/>', "cvc-complex-type.3.2.1 /r/@old"],
      ['<r currency="1" XSI xsi:schemaLocation="urn:a a.xsd" xsi:noNamespaceSchemaLocation="b.xsd"/>'],
      ['<r currency="1" XSI xsi:other=""/>', "cvc-complex-type.3.2.1 /r/@xsi:other"],
    ],
  },
  "attribute wildcards": {
    schema: `<xs:attribute name="n" type="xs:int"/>${["strict", "lax", "skip"].map(withWildcard).join("")}`,
    documents: [
      ['<strict n="1"/>'],
      ['<strict u="1"/>', "cvc-assess-attr /strict/@u"],
      ['<lax u="1"/>'],
      ['<lax n="x"/>', "cvc-datatype-valid.1.2.1 /lax/@n"],
      ['<skip n="x"/>'],
      ['<skip xmlns:p="urn:p" p:n="x"/>', "cvc-complex-type.3.2.2 /skip/@p:n"],
    ],
  },
  "IDs and references": {
    schema: `<xs:simpleType name="Either"><xs:union memberTypes="xs:int xs:IDREF"/></xs:simpleType>${root(`
      <xs:choice maxOccurs="unbounded">
        <xs:element name="e"><xs:complexType>
          <xs:attribute name="id" type="xs:ID"/><xs:attribute name="refs" type="xs:IDREFS"/><xs:attribute name="either" type="Either"/>
        </xs:complexType></xs:element>
        <xs:element name="home"><xs:complexType><xs:attribute name="ref" type="xs:IDREF" default="top"/></xs:complexType></xs:element>
      </xs:choice>`)}`,
    documents: [
      ['<r><e refs="a b"/><e id=" a "/><e id="b" refs="a"/></r>'],
      ['<r><e id="a"/><e id="a"/></r>', "cvc-id.2 /r/e[2]/@id"],
      ['<r><e refs="a b"/><e id="a" z=""/></r>', "cvc-id.1 /r/e/@refs", "cvc-complex-type.3.2.1 /r/e[2]/@z"],
      ['<r><e either="1"/></r>'],
      ['<r><e either="a"/></r>', "cvc-id.1 /r/e/@either"],
      ['<r><home/><e id="top"/></r>'],
      ["<r><home/></r>", "cvc-id.1 /r/home/@ref"],
      ['<r><e id="1 a"/><e refs="a"/><e refs="a"/></r>', "cvc-datatype-valid.1.2.1 /r/e/@id"],
      ['<r><e ID="a"/><e refs="a"/></r>', "cvc-complex-type.3.2.1 /r/e/@ID"],
      ['<r><wrapper><e id="a"/></wrapper><e refs="a"/></r>', "cvc-complex-type.2.4 /r/wrapper"],
    ],
  },
  "one ID to an element": {
    versions: ["1.0"],
    schema: TWO_IDS,
    documents: [
      ['<lax one="a"/>'],
      ['<lax one="a" two="b"/>', "cvc-complex-type.5.1 /lax/@two"],
      ['<r one="a"/>', "cvc-complex-type.5.2 /r/@one"],
    ],
  },
  "several IDs to an element": {
    versions: ["1.1"],
    schema: TWO_IDS,
    documents: [['<lax one="a" two="b"/>'], ['<r own="a" one="a"/>']],
  },
  "an ID element that names itself": {
    versions: ["1.0"],
    schema: ID_CHILDREN,
    documents: [["<r><id>a</id><id>a</id></r>", "cvc-id.2 /r/id[2]"], ["<bare>a</bare>"]],
  },
  "an ID element that names its parent": {
    versions: ["1.1"],
    schema: ID_CHILDREN,
    documents: [["<r><id>a</id><id>a</id></r>"], ["<bare>a</bare>", "cvc-id.1 /bare"]],
  },
  entities: {
    schema: root('<xs:attribute name="pictures" type="xs:ENTITIES"/>'),
    documents: [
      ['<!DOCTYPE r [<!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "a.png" NDATA png>]><r pictures="logo"/>'],
      ['<!DOCTYPE r [<!ENTITY logo "parsed">]><r pictures="logo"/>', "cvc-simple-type.2 /r/@pictures"],
    ],
  },
});
