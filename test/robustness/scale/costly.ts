/** Small documents that try to make their errors, or their names, cost far more than reading them does. */
import { createHash } from "node:crypto";
import type { ValidateOptions } from "../../../src/core.js";
import { ANYTHING, complex, nest, times, xsd, XSI } from "../schemas.js";

export interface CostlyCase {
  schema: () => string;
  document: () => string;
  options?: ValidateOptions;
  /** "valid", or the code of the first error. */
  verdict: string;
}

const LONG = "n".repeat(7_900);
const word = (seed: number, length = 70) => `w${createHash("sha512").update(`${seed}`).digest("hex").slice(0, length)}`;
const repeating = (particles: string) => `<xs:choice minOccurs="0" maxOccurs="unbounded">${particles}</xs:choice>`;
const attributes = (count: number, more = "") => times(count, (n) => `<xs:attribute name="${word(n, 30)}" ${more}/>`);
const elements = (count: number, more = "") => times(count, (n) => `<xs:element name="${word(n, 30)}" ${more}/>`);
const RECURSIVE = repeating('<xs:element ref="r"/>');
const withPrefixes = (core: string) =>
  times(150, (level) => `<r ${times(190, (n) => `xmlns:p${level}_${n}="urn:${n}" `)}>`) + core + "</r>".repeat(150);
const qualified = (body: string) =>
  xsd(body).replace(">", ' xmlns="urn:t" targetNamespace="urn:t" attributeFormDefault="qualified">');
const LINKED = complex(
  repeating(`<xs:element name="a"><xs:complexType>
    <xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREFS"/><xs:attribute name="of" type="xs:ENTITIES"/>
  </xs:complexType></xs:element>`),
);

export const COSTLY_CASES: Record<string, CostlyCase> = {
  "ever-new names in a long namespace": {
    schema: () => ANYTHING,
    document: () =>
      `<r xmlns:p="${LONG}">${times(60, (level) => `<p:e>${times(1_000, (n) => `<p:e${level}_${n}/>`)}`)}${"</p:e>".repeat(60)}</r>`,
    verdict: "valid",
  },
  "QNames in a long namespace as keys": {
    schema: () =>
      complex(
        repeating('<xs:element name="q" type="xs:QName"/>'),
        '<xs:unique name="u"><xs:selector xpath="q"/><xs:field xpath="."/></xs:unique>',
      ),
    document: () => `<r xmlns:p="${LONG}">${times(50_000, (n) => `<q>p:a${n}</q>`)}<q>p:a0</q></r>`,
    verdict: "cvc-identity-constraint.4.1",
  },
  "long names in a long namespace, refused": {
    schema: () => complex(repeating(elements(500))),
    document: () => `<r xmlns:p="${LONG}">${times(110, (n) => `<p:${LONG}${n}/>`)}</r>`,
    verdict: "cvc-complex-type.2.4",
  },
  "attributes in a mistaken namespace": {
    schema: () => complex(RECURSIVE + attributes(1_000)),
    document: () =>
      nest(
        5_000,
        "<r>",
        `<r xmlns:xsi="urn:wrong">${times(3, () => `<r ${times(9_000, (n) => `xsi:${word(-n, 30)}="" `)}/>`)}</r>`,
        "</r>",
      ),
    verdict: "cvc-complex-type.3.2.1",
  },
  "refused attributes among many": {
    schema: () => complex(attributes(1_000)),
    document: () => `<r ${times(9_000, (n) => `${word(-1 - n, 30)}="" `)}/>`,
    verdict: "cvc-complex-type.3.2.1",
  },
  "missing attributes among many": {
    schema: () => complex(`${attributes(1_000, 'use="required"')}<xs:anyAttribute processContents="skip"/>`),
    document: () => `<r ${times(9_000, (n) => `${word(-1 - n, 30)}="" `)}/>`,
    verdict: "cvc-complex-type.4",
  },
  "xsi:type in a mistaken namespace": {
    schema: () =>
      qualified(
        `<xs:element name="r"><xs:complexType>${repeating('<xs:element name="a" form="qualified"/>')}</xs:complexType></xs:element>` +
          times(1_000, (n) => `<xs:complexType name="t${n}"/>`),
      ),
    document: () => `<r xmlns="urn:wrong" ${XSI}>${'<a xsi:type="t999"/>'.repeat(40_000)}</r>`,
    verdict: "cvc-elt.1",
  },
  "errors under many prefixes": {
    schema: () =>
      qualified(`<xs:element name="r"><xs:complexType>${RECURSIVE}${attributes(100)}</xs:complexType></xs:element>`),
    document: () => withPrefixes('<r z=""/>'.repeat(200)).replace("<r ", '<r xmlns="urn:t" '),
    verdict: "cvc-complex-type.3.2.1",
  },
  "defaults under many prefixes, with a callback": {
    schema: () =>
      qualified(
        `<xs:element name="r"><xs:complexType>${RECURSIVE}${attributes(3, 'default="1"')}</xs:complexType></xs:element>`,
      ),
    document: () =>
      withPrefixes('<r xmlns:q="urn:q"/><r xmlns:s="urn:q"/>'.repeat(5_000)).replace("<r ", '<r xmlns="urn:t" '),
    options: { onAttribute: () => undefined },
    verdict: "valid",
  },
  "dangling references among long IDs": {
    schema: () => LINKED,
    document: () => `<r>${times(1_000, (n) => `<a id="${word(n, 120)}" to="${word(-1 - n, 120)}"/>`)}</r>`,
    verdict: "cvc-id.1",
  },
  "undeclared entities among many": {
    schema: () => LINKED,
    document: () =>
      `<!DOCTYPE r [${times(10_000, (n) => `<!ENTITY ${word(n, 20)} SYSTEM "" NDATA n>`)}]><r><a of="${times(20_000, (n) => `${word(-1 - n, 20)} `)}"/></r>`,
    verdict: "cvc-simple-type.2",
  },
  "errors at the end of a long path": {
    schema: () => xsd('<xs:element name="r"/><xs:element name="i" type="xs:int"/>'),
    document: () => `<r>${nest(4_000, `<${word(0, 99)}>`, "<i>x</i>".repeat(200), `</${word(0, 99)}>`)}</r>`,
    verdict: "cvc-datatype-valid.1.2.1",
  },
  "children out of order in a large model": {
    schema: () => complex(`<xs:sequence>${elements(1_000, 'minOccurs="0"')}</xs:sequence>`),
    document: () => `<r>${times(1_000, (n) => `<${word((n * 617) % 1_000, 30)}/>`)}</r>`,
    verdict: "cvc-complex-type.2.4",
  },
  "unknown children in a large model": {
    schema: () => complex(`<xs:sequence>${elements(1_000)}</xs:sequence>`),
    document: () => `<r>${times(1_000, (n) => `<${word(n % 2 ? 999 - n : -1 - n, 30)}/>`)}</r>`,
    verdict: "cvc-complex-type.2.4",
  },
  "children that belong one level up, in a large model": {
    schema: () =>
      complex(
        repeating(
          `<xs:element name="a"><xs:complexType>${repeating('<xs:element name="b"/>')}</xs:complexType></xs:element>${elements(1_000)}`,
        ),
      ),
    document: () => `<r><a>${times(20_000, (n) => `<${word(n % 1_000, 30)}/>`)}</a></r>`,
    verdict: "cvc-complex-type.2.4",
  },
  "values outside a large enumeration": {
    schema: () =>
      complex(
        repeating(
          `<xs:element name="a"><xs:simpleType><xs:restriction base="xs:string">${times(5_000, (n) => `<xs:enumeration value="${word(n)}"/>`)}</xs:restriction></xs:simpleType></xs:element>`,
        ),
      ),
    document: () => `<r>${times(200, (n) => `<a>${word(-1 - n)}</a>`)}</r>`,
    verdict: "cvc-enumeration-valid",
  },
};
