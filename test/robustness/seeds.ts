/** Schemas that between them use every construct, each with a valid document. The property tests mutate both. */
import { XSI, xsd } from "./schemas.js";

export interface Seed {
  schema: string;
  document: string;
  needs11?: true;
}

const PREFIXES = `${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema"`;

/** What the seeds include, redefine, override and import. */
export const NAMED_DOCUMENTS = new Map([
  [
    "part.xsd",
    xsd(`<xs:simpleType name="code"><xs:restriction base="xs:token"/></xs:simpleType>
      <xs:group name="g"><xs:sequence><xs:element name="a" type="code"/></xs:sequence></xs:group>
      <xs:attributeGroup name="ag"><xs:attribute name="x" type="code"/></xs:attributeGroup>
      <xs:complexType name="t"><xs:group ref="g"/><xs:attributeGroup ref="ag"/></xs:complexType>`),
  ],
  ["other.xsd", xsd('<xs:element name="o" type="xs:int"/>').replace(">", ' targetNamespace="urn:x">')],
]);

export const SEEDS: Seed[] = [
  {
    schema: xsd(`<xs:element name="r"><xs:complexType><xs:sequence maxOccurs="3">
        <xs:element ref="head" minOccurs="2" maxOccurs="4"/><xs:group ref="g" minOccurs="0"/></xs:sequence></xs:complexType>
        <xs:key name="k"><xs:selector xpath=".//head|member"/><xs:field xpath="@n"/></xs:key>
        <xs:keyref name="f" refer="k"><xs:selector xpath="to"/><xs:field xpath="."/></xs:keyref></xs:element>
      <xs:element name="head" type="base" nillable="true"/><xs:element name="member" type="wider" substitutionGroup="head"/>
      <xs:group name="g"><xs:choice><xs:element name="to" type="xs:int" default="1"/><xs:any namespace="##other" processContents="lax"/></xs:choice></xs:group>
      <xs:attributeGroup name="ag"><xs:attribute name="n" type="xs:int" use="required"/><xs:anyAttribute namespace="##other"/></xs:attributeGroup>
      <xs:complexType name="base"><xs:sequence><xs:element name="a" minOccurs="0" maxOccurs="5"/></xs:sequence><xs:attributeGroup ref="ag"/></xs:complexType>
      <xs:complexType name="wider"><xs:complexContent><xs:extension base="base"><xs:choice><xs:element name="b" type="xs:ID"/></xs:choice>
        <xs:attribute name="see" type="xs:IDREF"/></xs:extension></xs:complexContent></xs:complexType>
      <xs:complexType name="narrower"><xs:complexContent><xs:restriction base="base"><xs:sequence><xs:element name="a" type="xs:date" maxOccurs="2"/></xs:sequence>
        </xs:restriction></xs:complexContent></xs:complexType>`),
    document: `<r ${PREFIXES}><head n="1" xsi:nil="true"/><member n="2" see="i"><a/><b>i</b></member>
      <head n="3" xsi:type="narrower"><a>2020-02-29</a></head><to/></r>`,
  },
  {
    schema:
      xsd(`<xs:element name="r"><xs:complexType mixed="true"><xs:all><xs:element name="list" type="few"/><xs:element name="price" type="cheap" minOccurs="0"/>
        <xs:element name="name" type="xs:QName" fixed="xs:int"/></xs:all><xs:attribute ref="kind"/><xs:attribute name="file" type="xs:ENTITY"/></xs:complexType></xs:element>
      <xs:notation name="gif" public="gif"/>
      <xs:attribute name="kind" default="gif"><xs:simpleType><xs:restriction base="xs:NOTATION"><xs:enumeration value="gif"/></xs:restriction></xs:simpleType></xs:attribute>
      <xs:simpleType name="amount"><xs:restriction base="xs:decimal"><xs:minInclusive value="0" fixed="true"/><xs:totalDigits value="5"/></xs:restriction></xs:simpleType>
      <xs:simpleType name="either"><xs:union memberTypes="amount xs:duration"><xs:simpleType><xs:restriction base="xs:string">
        <xs:whiteSpace value="collapse"/><xs:pattern value="\\p{Lu}{2,3}(-[\\d-[0]]+)?"/></xs:restriction></xs:simpleType></xs:union></xs:simpleType>
      <xs:simpleType name="many"><xs:list itemType="either"/></xs:simpleType>
      <xs:simpleType name="few"><xs:restriction base="many"><xs:maxLength value="3"/></xs:restriction></xs:simpleType>
      <xs:complexType name="price"><xs:simpleContent><xs:extension base="amount"><xs:attribute name="at" type="xs:dateTime"/></xs:extension></xs:simpleContent></xs:complexType>
      <xs:complexType name="cheap"><xs:simpleContent><xs:restriction base="price"><xs:maxExclusive value="10"/></xs:restriction></xs:simpleContent></xs:complexType>`),
    document: `<r ${PREFIXES}>é😀<name>xs:int</name><list>1.5 P1D AB-1</list><price at="2020-01-01T24:00:00Z">9.99</price></r>`,
  },
  {
    schema: xsd(`<xs:import namespace="urn:x" schemaLocation="other.xsd"/><xs:redefine schemaLocation="part.xsd">
        <xs:simpleType name="code"><xs:restriction base="code"><xs:length value="2"/></xs:restriction></xs:simpleType>
        <xs:group name="g"><xs:sequence><xs:group ref="g"/><xs:element xmlns:x="urn:x" ref="x:o"/></xs:sequence></xs:group>
        <xs:attributeGroup name="ag"><xs:attributeGroup ref="ag"/><xs:attribute name="y"/></xs:attributeGroup>
        <xs:complexType name="t"><xs:complexContent><xs:extension base="t"><xs:attribute name="z"/></xs:extension></xs:complexContent></xs:complexType>
      </xs:redefine><xs:element name="r" type="t"><xs:annotation><xs:documentation>A <b>root</b>.</xs:documentation></xs:annotation></xs:element>`),
    document: `<r ${PREFIXES} x="ab" y="" z=""><a>cd</a><o xmlns="urn:x">1</o></r>`,
  },
  {
    schema: xsd(`<xs:override schemaLocation="part.xsd"><xs:simpleType name="code"><xs:restriction base="xs:date">
        <xs:explicitTimezone value="required"/><xs:assertion test="year-from-date($value) gt 2000"/></xs:restriction></xs:simpleType></xs:override>
      <xs:defaultOpenContent mode="suffix"><xs:any namespace="urn:x" processContents="skip"/></xs:defaultOpenContent>
      <xs:element name="r"><xs:complexType><xs:openContent><xs:any notNamespace="##local" notQName="##defined" processContents="lax"/></xs:openContent>
        <xs:sequence><xs:element name="item" type="bag" maxOccurs="unbounded"><xs:alternative test="@kind = 'small'" type="pouch"/>
          <xs:alternative test="@kind = 'bad'" type="xs:error"/><xs:unique ref="u"/></xs:element><xs:element name="t" type="t"/></xs:sequence>
        <xs:attribute name="kind" inheritable="true"/><xs:assert test="every $i in item satisfies sum($i/n) le 10"/></xs:complexType>
        <xs:unique name="u"><xs:selector xpath="n"/><xs:field xpath="."/></xs:unique></xs:element>
      <xs:complexType name="bag"><xs:all><xs:element name="n" type="xs:int" maxOccurs="9"/><xs:any minOccurs="0" maxOccurs="unbounded" notQName="##definedSibling" processContents="skip"/></xs:all></xs:complexType>
      <xs:complexType name="pouch"><xs:complexContent><xs:restriction base="bag"><xs:sequence><xs:element name="n" type="xs:byte" maxOccurs="2"/></xs:sequence>
        <xs:assert test="matches(string(n[1]), '^\\d$')"/></xs:restriction></xs:complexContent></xs:complexType>`),
    document: `<r ${PREFIXES} kind="small"><item><n>1</n><n>2</n></item><o xmlns="urn:x"/><t><a>2020-01-01Z</a></t></r>`,
    needs11: true,
  },
];
