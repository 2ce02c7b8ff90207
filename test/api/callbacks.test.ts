import { expect, it } from "vitest";
import { compileSchema, type AttributeEvent, type ElementEvent } from "../../src/core.js";
import { BAD_ORDER, ORDER, orderSchema, xsd } from "./fixtures.js";

function observe(document: string, schema = orderSchema()) {
  const [elements, attributes]: [ElementEvent[], AttributeEvent[]] = [[], []];
  const result = schema.validate(document, {
    onElement: (element) => elements.push(element),
    onAttribute: (attribute) => attributes.push(attribute),
  });
  return { result, elements, attributes };
}

it("calls back in document order", () => {
  const calls: string[] = [];
  orderSchema().validate(ORDER, {
    onElementStart: ({ name }) => calls.push(`<${name.local}`),
    onAttribute: ({ name }) => calls.push(`@${name.local}`),
    onElement: () => calls.push(">"),
  });
  expect(calls.join(" ")).toBe(
    "<order @date @shipping <customer > <quantity @product > <quantity @product > <total > <note > <gate > >",
  );
});

it("gives events that can be kept, with one frozen view for each component", () => {
  const [, first, second, , , gate, order] = observe(ORDER).elements;
  expect(second).toMatchObject({ path: "/order/quantity[2]", line: 5, column: 3, text: "3", value: 3n, valid: true });
  expect(first!.declaration).toBe(second!.declaration);
  expect(first!.declaration).toMatchObject({ kind: "element", global: false, location: { file: "order.xsd" } });
  expect(first!.type!.base!.name!.local).toBe("positiveInteger");
  expect([first!.type, first!.type!.name, first!.declaration!.location].every(Object.isFrozen)).toBe(true);
  expect(gate!.declaration).toBeUndefined();
  expect(order).toMatchObject({ value: undefined, type: { documentation: expect.stringContaining("three products") } });
});

it("fills in defaults", () => {
  expect(observe(ORDER).attributes[1]).toMatchObject({
    value: "standard",
    defaulted: true,
    element: { path: "/order" },
  });
  const schema = compileSchema(xsd(`<xs:element name="a" type="xs:int" default="7" nillable="true"/>`));
  expect(observe("<a/>", schema).elements[0]).toMatchObject({ text: "7", value: 7, defaulted: true, nil: false });
  const nil = `<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>`;
  expect(observe(nil, schema).elements[0]).toMatchObject({ value: undefined, defaulted: false, nil: true });
});

it("goes on after errors, and changes none of them", () => {
  const { result, elements } = observe(BAD_ORDER);
  expect(result).toEqual(orderSchema().validate(BAD_ORDER));
  expect(elements.at(-2)).toMatchObject({ text: "149,50", value: undefined, valid: false });
});

it("lets a callback abort, or validate another document", () => {
  const schema = orderSchema();
  const controller = new AbortController();
  const inner: boolean[] = [];
  const onElement = () => {
    inner.push(schema.validate(ORDER).valid);
    if (inner.length === 3) controller.abort();
  };
  expect(() => schema.validate(ORDER, { onElement, signal: controller.signal })).toThrow(/abort/);
  expect(inner).toEqual([true, true, true]);
});

const TYPES = `
  <xs:simpleType name="Numbers"><xs:list itemType="xs:short"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="xs:int xs:boolean xs:token"/></xs:simpleType>
  <xs:simpleType name="int"><xs:restriction base="xs:decimal"/></xs:simpleType>`;

it.each([
  ["xs:boolean", " 1 ", true],
  ["xs:double", "-INF", -Infinity],
  ["xs:float", "0.5", 0.5],
  ["xs:byte", "-007", -7],
  ["xs:int", "-0", 0],
  ["xs:unsignedInt", "4294967295", 4294967295],
  ["xs:long", "9223372036854775807", 9223372036854775807n],
  ["xs:integer", "+1", 1n],
  ["xs:decimal", "012345678901234567890.1234567890123456789010", "12345678901234567890.123456789012345678901"],
  ["xs:decimal", "2.0", "2"],
  ["int", "2.5", "2.5"],
  ["xs:hexBinary", "0aFF", Uint8Array.of(10, 255)],
  ["xs:base64Binary", "AQ ID", Uint8Array.of(1, 2, 3)],
  ["xs:QName", "p:b", { namespace: "urn:p", local: "b", expanded: "{urn:p}b" }],
  ["xs:dateTime", "2025-03-14T10:00:00.500+02:00", "2025-03-14T10:00:00.5+02:00"],
  ["xs:date", "2025-03-14", "2025-03-14"],
  ["xs:duration", "PT90M", "PT1H30M"],
  ["xs:token", " a  b ", "a b"],
  ["xs:string", " a ", " a "],
  ["xs:string", "", ""],
  ["Numbers", "1 2", [1, 2]],
  ["Numbers", "", []],
  ["Either", "true", true],
  ["Either", "1", 1],
])("maps the %s %j", (type, text, value) => {
  const schema = compileSchema(xsd(`${TYPES}<xs:element name="a" type="${type}"/>`));
  expect(observe(`<a xmlns:p="urn:p">${text}</a>`, schema).elements[0]!.value).toStrictEqual(value);
});

it("hands over the text of mixed content whole and in order, however the input is cut", async () => {
  const schema = compileSchema(
    xsd(`<xs:element name="p"><xs:complexType mixed="true"><xs:choice maxOccurs="unbounded">
      <xs:element name="n" type="xs:int"/>
      <xs:element name="list"><xs:complexType><xs:sequence><xs:any processContents="skip"/></xs:sequence></xs:complexType></xs:element>
    </xs:choice></xs:complexType></xs:element>`),
  );
  const document = "<p>a &amp; <![CDATA[<b>]]><!-- -->c<n>1</n> <list> <x>skipped</x> </list>end</p>";
  for (const chunks of [[document], [...document]]) {
    const calls: string[] = [];
    const { valid } = await schema.validateStream(chunks, {
      onText: ({ element, text }) => calls.push(`${element.name.local}:${text}`),
      onElement: ({ name }) => calls.push(`/${name.local}`),
    });
    expect(valid).toBe(true);
    expect(calls).toEqual(["p:a & <b>c", "/n", "p: ", "x:skipped", "/x", "/list", "p:end", "/p"]);
  }
});
