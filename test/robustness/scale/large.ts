/** Large inputs, each with its verdict: "valid", or the code of the first error. */
import { ANYTHING, asserting, complex, nest, patterned, restricted, times, xsd } from "../schemas.js";

export interface LargeCase {
  schema: () => string;
  /** The pieces of the document. */
  document: () => Iterable<string>;
  verdict: string;
}

const MILLION = 1_000_000;

function* repeated(opening: string, count: number, piece: (index: number) => string, closing: string) {
  yield opening;
  for (let index = 0; index < count; index++) yield piece(index);
  yield closing;
}

const value = (schema: string, text: () => string, verdict = "valid"): LargeCase => ({
  schema: () => schema,
  document: () => ["<r>", text(), "</r>"],
  verdict,
});

/** 50 MB once decoded, in lines of 76 characters. */
const attachment = (schema: string, opening: string, lineEnd: string, closing: string): LargeCase => ({
  schema: () => schema,
  document: () => repeated(opening, 920_000, () => "QUJD".repeat(19) + lineEnd, closing),
  verdict: "valid",
});

const endless = (opening: string, unit: string): LargeCase => {
  const piece = unit.repeat(10_000);
  return {
    schema: () => restricted("xs:token", '<xs:maxLength value="5"/>'),
    document: () => repeated(opening, Infinity, () => piece, ""),
    verdict: "limit-value-length",
  };
};

const laughs = (leaf: string): LargeCase => ({
  schema: () => ANYTHING,
  document: () => [
    `<!DOCTYPE r [<!ENTITY e0 "${leaf}">${times(9, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}]><r>&e9;</r>`,
  ],
  verdict: "limit-entity-expansion",
});

const BASE64 = restricted("xs:base64Binary", '<xs:minLength value="50000000"/>');
const KEYED = complex(
  `<xs:sequence><xs:element name="a" maxOccurs="unbounded"><xs:complexType>
     <xs:attribute name="id" type="xs:string"/><xs:attribute name="to" type="xs:string"/>
   </xs:complexType></xs:element></xs:sequence>`,
  `<xs:key name="k"><xs:selector xpath="a"/><xs:field xpath="@id"/></xs:key>
   <xs:keyref name="f" refer="k"><xs:selector xpath="a"/><xs:field xpath="@to"/></xs:keyref>`,
);
const NESTED_BOUNDS = complex(
  `<xs:sequence maxOccurs="100000"><xs:sequence minOccurs="2" maxOccurs="5000">
     <xs:element name="a" minOccurs="3" maxOccurs="1000"/><xs:element name="b" minOccurs="0"/>
   </xs:sequence></xs:sequence>`,
);
const keys = (last: string) => () =>
  repeated("<r>", MILLION, (n) => `<a id="key-${n}" to="key-${MILLION - 1 - n}"/>`, `${last}</r>`);
const digits = () => "7".repeat(MILLION);
const INTS = '<xs:simpleType name="ints"><xs:list itemType="xs:int"/></xs:simpleType>';

export const LARGE_CASES: Record<string, LargeCase> = {
  "a 50 MB attachment": attachment(BASE64, "<r>", "\r\n", "</r>"),
  "a 50 MB attachment with &#13;": attachment(BASE64, "<r>", "&#13;\n", "</r>"),
  "a 50 MB attachment in CDATA": attachment(BASE64, "<r><![CDATA[", "\r\n", "]]></r>"),
  "a 50 MB attachment in an attribute": attachment(
    complex('<xs:attribute name="a" type="xs:base64Binary"/>'),
    '<r a="',
    "\r\n",
    '"/>',
  ),
  "a 50 MB attachment that is damaged": {
    ...attachment(BASE64, "<r>", "\r\n", "€</r>"),
    verdict: "cvc-datatype-valid.1.2.1",
  },
  "endless text": endless("<r>", "€"),
  "an endless attribute": endless('<r a="', "€"),
  "an endless comment": endless("<r><!--", "€"),
  "an endless CDATA section": endless("<r><![CDATA[", "€"),
  "endless references in an attribute": endless('<r a="', "&lt;"),

  "a million-digit decimal": value(
    restricted("xs:decimal", '<xs:minInclusive value="0.1"/><xs:totalDigits value="2000000"/>'),
    () => `${digits()}.${digits()}`,
  ),
  "a million-digit decimal out of range": value(
    restricted("xs:decimal", '<xs:maxInclusive value="9"/>'),
    digits,
    "cvc-maxInclusive-valid",
  ),
  "a million-digit year": value(
    restricted("xs:dateTime", '<xs:minInclusive value="2000-01-01T00:00:00Z"/>'),
    () => `${digits()}-12-31T24:00:00`,
  ),
  "a million-digit duration": value(
    restricted("xs:duration", '<xs:minInclusive value="P1M"/>'),
    () => `P${digits()}DT${digits()}S`,
  ),
  "a list of five million items, one too many": value(
    restricted("ints", '<xs:maxLength value="4999999"/>', INTS),
    () => "12 ".repeat(5 * MILLION),
    "cvc-maxLength-valid",
  ),
  "a list of five million items and a bad one": value(
    restricted("ints", "", INTS),
    () => `${"12 ".repeat(5 * MILLION)}x`,
    "cvc-datatype-valid.1.2.1",
  ),

  "((a|aa)+ ?)*b on a million characters": value(
    patterned("((a|aa)+ ?)*b"),
    () => "a".repeat(MILLION),
    "cvc-pattern-valid",
  ),
  "((a|aa)+ ?)*b on a million characters and a b": value(patterned("((a|aa)+ ?)*b"), () => `${"a".repeat(MILLION)}b`),
  ".{1,100000} at its bound": value(patterned(".{1,100000}"), () => "😀".repeat(100_000)),
  ".{1,100000} past its bound": value(patterned(".{1,100000}"), () => "a".repeat(100_001), "cvc-pattern-valid"),
  "nested counts in a pattern": value(patterned("(\\p{L}{1,1000} ?){1,100000}"), () => "wört ".repeat(90_000)),

  "a million keys": { schema: () => KEYED, document: keys(""), verdict: "valid" },
  "a million keys and a duplicate": {
    schema: () => KEYED,
    document: keys('<a id="key-7"/>'),
    verdict: "cvc-identity-constraint.4.2.2",
  },
  "a million children under nested large bounds": {
    schema: () => NESTED_BOUNDS,
    document: () => repeated("<r>", MILLION, () => "<a/>", "</r>"),
    verdict: "valid",
  },
  "depth 10,000": { schema: () => ANYTHING, document: () => [nest(10_000, "<r>", "", "</r>")], verdict: "valid" },
  "depth 10,000 under an assertion": {
    schema: () => asserting("count(.//a) = 9999 and deep-equal(a, a) and string(.) = 'x'"),
    document: () => [`<r>${nest(9_999, "<a>", "x", "</a>")}</r>`],
    verdict: "valid",
  },
  "200,000 names in one document": {
    schema: () => ANYTHING,
    document: () => repeated("<r>", 200_000, (n) => `<p${n}:e${n} xmlns:p${n}="urn:${n}" a${n}=""/>`, "</r>"),
    verdict: "valid",
  },
  "a billion laughs": laughs("ha"),
  "a billion empty laughs": laughs(""),
  "a billion laughing elements": laughs("<a/>"),
  "100,000 entities": {
    schema: () => ANYTHING,
    document: () => [
      `<!DOCTYPE r [${times(100_000, (n) => `<!ENTITY e${n} "${n}">`)}]><r>${times(100_000, (n) => `&e${n};`)}</r>`,
    ],
    verdict: "valid",
  },
  "100,000 enumerated values, and errors against them": {
    schema: () =>
      complex(
        '<xs:sequence><xs:element name="a" type="code" maxOccurs="unbounded"/></xs:sequence>',
        "",
        `<xs:simpleType name="code"><xs:restriction base="xs:token">${times(100_000, (n) => `<xs:enumeration value="code-number-${n}"/>`)}</xs:restriction></xs:simpleType>`,
      ),
    document: () => repeated("<r>", 10, (n) => `<a>kode-number-${n}0</a>`, "</r>"),
    verdict: "cvc-enumeration-valid",
  },
  "50,000 declarations": {
    schema: () => xsd(`<xs:element name="r"/>${times(50_000, (n) => `<xs:element name="e${n}" type="xs:int"/>`)}`),
    document: () => repeated("<r>", 50_000, (n) => `<e${n}>1</e${n}>`, "</r>"),
    verdict: "valid",
  },
};
