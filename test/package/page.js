// Runs in the browser, and logs what browser.js compares.
import * as xsdfa from "xsdfa";
import { decode, encode } from "xsdfa/data";
import { compileSchematron } from "xsdfa/schematron";

const { compileSchema, createWebValidationStream } = xsdfa;
const bytesOf = async (url) => (await fetch(url)).arrayBuffer();
const schema = compileSchema(await bytesOf("/order.xsd"));
const piped = (await fetch("/order.xml")).body.pipeThrough(createWebValidationStream(schema));

const range = compileSchema(`
  <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:element name="range">
      <xs:complexType>
        <xs:attribute name="min" type="xs:int"/>
        <xs:attribute name="max" type="xs:int"/>
        <xs:assert test="@min le @max"/>
      </xs:complexType>
    </xs:element>
    <xs:element name="currency" type="xs:string" fixed="\u20ac"/>
  </xs:schema>`);
const rules = compileSchematron(`<schema xmlns="http://purl.oclc.org/dsdl/schematron">
  <pattern><rule context="a"><assert test="b"/></rule></pattern></schema>`);
const windows1252 = `<?xml version="1.0" encoding="windows-1252"?><currency>\x80</currency>`;

console.log(
  JSON.stringify({
    evalIsRefused: evalIsRefused(),
    hasLoadSchema: Object.keys(xsdfa).includes("loadSchema"),
    valid: schema.validate(await bytesOf("/order.xml")).valid,
    invalidLines: schema.validate(await bytesOf("/order-invalid.xml")).errors.map(({ line }) => line),
    streamed: (await schema.validateStream((await fetch("/order.xml")).body)).valid,
    passedThrough: (await new Response(piped).text()) === (await (await fetch("/order.xml")).text()),
    assertion: [`<range min="9" max="10"/>`, `<range min="10" max="9"/>`].map((xml) => range.validate(xml).valid),
    data: decode(range, encode(range, "range", { max: 2, min: "1" })).data,
    rules: ["<a><b/></a>", "<a/>"].map((xml) => rules.validate(xml).valid),
    legacyEncoding: range.validate(Uint8Array.from(windows1252, (character) => character.charCodeAt(0))).valid,
  }),
);

/** Shows that the policy is in force. */
function evalIsRefused() {
  try {
    Reflect.construct(Function, ["return 1"]);
    return false;
  } catch {
    return true;
  }
}
