/** Each mistake in data gives one error, at its place. */
import { expect, test } from "vitest";
import { encode } from "../../src/data.js";
import { element, errorsOf, faultsOf, many, root, schemaOf, sequence, xmlOf } from "./helpers.js";

const schema = schemaOf(`
  ${root(
    `${sequence(element("Pay", "Payment", 'maxOccurs="3"'), '<xs:any namespace="##other" minOccurs="0" processContents="lax"/>')}
    <xs:attribute name="version" fixed="2" use="required"/><xs:anyAttribute namespace="##other" processContents="skip"/>`,
  )}
  <xs:complexType name="Payment"><xs:sequence>
    ${element("Amt", "Amount")}
    <xs:choice>${element("IBAN")}${element("Othr")}</xs:choice>
    ${many("Note")}${element("Way", "xs:string", 'minOccurs="0" default="post"')}${many("Part", "Payment")}
  </xs:sequence><xs:attribute name="id" type="xs:ID"/><xs:attribute name="of" type="xs:IDREF"/></xs:complexType>
  <xs:complexType name="Urgent"><xs:complexContent><xs:extension base="Payment">
    ${sequence(element("Deadline", "xs:date"))}</xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Amount"><xs:simpleContent><xs:extension base="xs:decimal">
    <xs:attribute name="Ccy" use="required"><xs:simpleType><xs:restriction base="xs:string">
      <xs:enumeration value="EUR"/><xs:enumeration value="USD"/></xs:restriction></xs:simpleType></xs:attribute>
  </xs:extension></xs:simpleContent></xs:complexType>`);

const Amt = { Ccy: "EUR", $value: "1.00" };
const GOOD = { Amt, IBAN: "\u{1F4B6}\n" };
const second = (changes) => ({
  Pay: [
    { ...GOOD, id: "first" },
    { ...GOOD, ...changes },
  ],
});
const withAny = (item) => ({ Pay: [GOOD], $any: [item] });

test("a required fixed attribute is filled in, and one object may be used twice", () => {
  const payment = '<Pay><Amt Ccy="EUR">1.00</Amt><IBAN>\u{1F4B6}\n</IBAN></Pay>';
  expect(xmlOf(schema, { Pay: [GOOD, GOOD] })).toBe(`<r version="2">${payment}${payment}</r>`);
});

test.each([
  [second({ Amt: undefined }), "cvc-complex-type.2.4 Pay[1].Amt", 'The required key "Amt" is missing.'],
  [second({ Amt: undefined, Amnt: Amt }), "data-key Pay[1].Amnt", 'Did you mean "Amt"?'],
  [second({ Amt: { "@_Ccy": "EUR", $value: 1 } }), 'data-key Pay[1].Amt["@_Ccy"]', 'Did you mean "Ccy"?'],
  [second({ Amt: { Ccy: "EUR", "#text": 1 } }), 'data-key Pay[1].Amt["#text"]', 'Did you mean "$value"?'],
  [second({ Colour: "red" }), "data-key Pay[1].Colour", "The keys are id, of, Amt, IBAN"],
  [second({ Deadline: "2025-01-01" }), "data-key Pay[1].Deadline", 'add "$type": "Urgent"'],
  [second({ $type: "Urgnet" }), "cvc-elt.4.2 Pay[1].$type", 'Did you mean "Urgent"?'],
  [second({ Amt: { ...Amt, $value: "1,25" } }), "cvc-datatype-valid.1.2.1 Pay[1].Amt", 'Write "1.25".'],
  [second({ Amt: { ...Amt, Ccy: "eur" } }), "cvc-enumeration-valid Pay[1].Amt.Ccy", '"EUR"'],
  [second({ Amt: { ...Amt, Ccy: 978 } }), "data-value Pay[1].Amt.Ccy", "must be a string"],
  [second({ Amt: "1.00" }), "cvc-complex-type.4 Pay[1].Amt", 'Add Ccy="EUR" or "USD"'],
  [second({ Othr: "x" }), "cvc-complex-type.2.4 Pay[1].Othr", "<Othr> is not allowed"],
  [second({ IBAN: undefined }), "cvc-complex-type.2.4 Pay[1]", "<IBAN> or <Othr>"],
  [second({ IBAN: null }), "cvc-elt.3.1 Pay[1].IBAN", "cannot be null"],
  [second({ Note: "x" }), "data-value Pay[1].Note", "so even one goes in [ ]"],
  [second({ Note: new Set(["x"]) }), "data-value Pay[1].Note", "encodeStream"],
  [second({ Note: ["x", undefined] }), "data-value Pay[1].Note[1]", "not undefined"],
  [second({ Way: "" }), "data-value Pay[1].Way", 'an empty element here means "post"'],
  [second({ id: "first" }), "cvc-id.2 Pay[1].id", "already used by the element at Pay[0]."],
  [second({ of: "frist" }), "cvc-id.1 Pay[1].of", 'Did you mean "first", the ID at Pay[0]?'],
  [second({ $order: ["Amt"] }), "data-order Pay[1].$order", '"IBAN" 0 times, but there is 1'],
  [second({ $order: ["Amt", "IBAN", "Note"] }), "data-order Pay[1].$order", '"Note" 1 time, but there are 0'],
  [{ Pay: [GOOD, GOOD, GOOD, GOOD] }, "cvc-complex-type.2.4 Pay", "must have at most 3"],
  [{ Pay: [] }, "cvc-complex-type.2.4 Pay", "is missing"],
  [{ Pay: [GOOD, "x"] }, "data-value Pay[1]", "must be an object"],
  [Promise.resolve({}), "data-value ", "not a Promise"],
  [{ Pay: [GOOD], $anyAttributes: { 'a="" b': "" } }, 'data-key $anyAttributes["a=\\"\\" b"]', "cannot be a key"],
  [{ Pay: [GOOD], $anyAttributes: { xmlns: "urn:x" } }, "data-key $anyAttributes.xmlns", "cannot be a key"],
  [{ Pay: [GOOD], $anyAttributes: { a: "" } }, "cvc-complex-type.3.2.2 $anyAttributes.a", "not allowed"],
  [withAny({ name: "{urn:x}a", xml: '<a xmlns="urn:x"/><Pay/>' }), "xml-syntax $any[0].xml", "root"],
  [withAny({ name: "{urn:x}a", xml: '<a xmlns="urn:x"><b>' }), "xml-syntax $any[0].xml", "<b>"],
  [withAny({ name: "{urn:x}a", xml: '<!DOCTYPE a><a xmlns="urn:x"/>' }), "xml-doctype $any[0].xml", "DOCTYPE"],
  [withAny({ name: "{urn:x}a", xml: '<b xmlns="urn:x"/>' }), "data-value $any[0].xml", 'its "name" is'],
  [withAny({ name: "{urn:x}a", data: {} }), "cvc-elt.1 $any[0].data", "{ name, xml }"],
  [withAny({ name: "a><b", data: {} }), "data-value $any[0]", "{ name, data } or { name, xml }"],
])("mistake %# gives one error", (data, fault, words) => {
  for (const indent of [undefined, 2]) {
    const errors = errorsOf(schema, data, { indent });
    expect(errors.map(({ code, path }) => `${code} ${path}`)).toEqual([fault]);
    expect(`${errors[0].message} ${errors[0].hint}`).toContain(words);
  }
});

test("several mistakes are reported together, in order, and the message names their places", () => {
  const data = {
    Pay: [
      { ...GOOD, Amt: { ...Amt, $value: "x" } },
      { ...GOOD, Nte: [] },
      { ...GOOD, Othr: "" },
    ],
  };
  expect(errorsOf(schema, data).map(({ path }) => path)).toEqual(["Pay[0].Amt", "Pay[1].Nte", "Pay[2].Othr"]);
  expect(() => encode(schema, "r", data)).toThrow(
    /^The data has 3 errors:\n {2}Pay\[0\]\.Amt: .*\n {2}Pay\[1\]\.Nte: /,
  );
  expect(() => encode(schema, "r", data, { maxErrors: 2 })).toThrow(
    expect.objectContaining({ truncated: true, errors: [expect.anything(), expect.anything()] }),
  );
});

test("an error far into a document is placed too", () => {
  const Part = Array.from({ length: 5_000 }, (_, index) => (index === 4_321 ? { ...GOOD, of: "none" } : GOOD));
  expect(faultsOf(schema, second({ Part }))).toEqual(["cvc-id.1 Pay[1].Part[4321].of"]);
});

test("cyclic data is an error, whatever the limits", () => {
  const payment = { ...GOOD, Part: [] };
  payment.Part.push({ ...GOOD, Part: [payment] });
  const errors = errorsOf(schema, { Pay: [payment] }, { limits: { depth: Infinity } });
  expect(errors).toMatchObject([{ code: "data-cycle", path: "Pay[0].Part[0].Part[0]" }]);
  expect(errors[0].message).toContain("the same object as Pay[0].");
});

test("a bad root or option is named", () => {
  expect(() => encode(schema, "R", {})).toThrow('The schema declares no global element "R". Did you mean "r"?');
  expect(() => encode(schema, "a b", {})).toThrow(TypeError);
  expect(() => encode(schema, "r", {}, { ident: 2 })).toThrow('Did you mean "indent"?');
});
