/** Each row of the table in docs/data.md, both ways. */
import { describe, expect, test } from "vitest";
import { childrenOf, decode, encode } from "../../src/data.js";
import { compileSchema } from "../../src/index.js";
import { dataOf, element, many, root, schemaOf, sequence, XS, XSI, xmlOf } from "./helpers.js";
import { lossOf } from "./round-trip.js";

function expectData(schema, xml, data) {
  expect(dataOf(schema, xml)).toStrictEqual(data);
  expect(lossOf(schema, xml)).toBeUndefined();
  expect(lossOf(schema, xml, { indent: 2 })).toBeUndefined();
}

const withValue = (name, more = "") => `<xs:complexType name="${name}"><xs:simpleContent><xs:extension base="xs:int">
  ${more}</xs:extension></xs:simpleContent></xs:complexType>`;

test("the schema alone decides what is an object and what is an array", () => {
  const schema = schemaOf(
    root(sequence(element("bare", "Bare"), element("unit", "Unit"), many("line", "xs:int"), many("none"))) +
      withValue("Bare") +
      withValue("Unit", '<xs:attribute name="of"/>'),
  );
  expectData(schema, "<r><bare>1</bare><unit>2</unit><line>3</line></r>", { bare: 1, unit: { $value: 2 }, line: [3] });
});

test("a name that occurs twice in a model is an array", () => {
  const schema = schemaOf(root(sequence(element("a"), element("b"), element("a", "xs:string", 'minOccurs="0"'))));
  expectData(schema, "<r><a>1</a><b/></r>", { a: ["1"], b: "" });
  expectData(schema, "<r><a>1</a><b/><a>2</a></r>", { a: ["1", "2"], b: "" });
});

test("defaults are filled in, with the schema's own prefixes", () => {
  const schema = schemaOf(
    root(sequence(element("a", "xs:QName", 'default="xs:a"')) + '<xs:attribute name="n" type="xs:int" default="07"/>'),
  );
  expectData(schema, "<r><a/></r>", { n: 7, a: `${XS}a` });
});

test("a value that is only white space does not become the default", () => {
  expectData(schemaOf(element("r", "xs:token", 'default="x"')), "<r> </r>", "");
});

test("clashing names gain @, and then their namespace", () => {
  const schema = schemaOf(
    root(
      sequence(element("id"), element("b", "xs:int"), element("b", "xs:int", 'form="qualified"')) +
        '<xs:attribute name="id"/><xs:attribute name="c"/><xs:attribute name="c" form="qualified"/>',
    ),
    { attributes: 'targetNamespace="urn:t"' },
  );
  expectData(schema, '<t:r xmlns:t="urn:t" id="1" c="2" t:c="3"><id>4</id><b>5</b><t:b>6</t:b></t:r>', {
    "@id": "1",
    "@c": "2",
    "@{urn:t}c": "3",
    id: "4",
    b: 5,
    "{urn:t}b": 6,
  });
});

test("a member of a substitution group has its own key", () => {
  const schema = schemaOf(
    root(sequence('<xs:element ref="head" maxOccurs="9"/>')) +
      element("head", "xs:int") +
      '<xs:element name="member" substitutionGroup="head"/>',
  );
  expectData(schema, "<r><head>1</head><member>2</member></r>", { head: [1], member: [2] });
  expectData(schema, "<r><member>2</member><head>1</head></r>", { head: [1], member: [2], $order: ["member", "head"] });
});

test("keys such as __proto__ are ordinary keys", () => {
  const schema = schemaOf(
    root(
      `<xs:choice maxOccurs="9">${element("__proto__", "T")}${element("constructor")}${element("toString")}</xs:choice>`,
    ) +
      '<xs:complexType name="T"><xs:attribute name="valueOf" default="1"/><xs:anyAttribute processContents="skip"/></xs:complexType>',
  );
  const xml = '<r><toString/><constructor>c</constructor><__proto__ __proto__="x"/></r>';
  const data = dataOf(schema, xml);
  expect(JSON.stringify(data)).toBe(
    '{"toString":[""],"constructor":["c"],"__proto__":[{"$anyAttributes":{"__proto__":"x"},"valueOf":"1"}],' +
      '"$order":["toString","constructor","__proto__"]}',
  );
  expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
  expect(lossOf(schema, xml)).toBeUndefined();
});

describe("xsi:type and xsi:nil", () => {
  const schema = schemaOf(
    root(sequence(element("a", "xs:decimal", 'nillable="true" maxOccurs="9"'))) +
      withValue("Unit", '<xs:attribute name="of"/>'),
  );
  test.each([
    ['<a xsi:type="xs:int">1</a>', { $type: `${XS}int`, $value: 1 }],
    ['<a xsi:type="xs:decimal">1</a>', "1"],
    ['<a xsi:type="Unit" of="m">1</a>', { $type: "Unit", of: "m", $value: 1 }],
    ['<a xsi:nil="true"/>', null],
    ['<a xsi:nil="false">1</a>', "1"],
    ['<a xsi:nil="1" xsi:type="Unit" of="m"/>', { $type: "Unit", of: "m", $nil: true }],
    ['<a xsi:noNamespaceSchemaLocation="a.xsd">1</a>', "1"],
  ])("%s", (child, item) => expectData(schema, `<r ${XSI}>${child}</r>`, { a: [item] }));
});

test("a type alternative decides the shape, and needs no $type", () => {
  const schema = schemaOf(
    root(
      sequence(`<xs:element name="a"><xs:alternative test="@of = 'm' and @kind = 'k'" type="Unit"/></xs:element>`) +
        '<xs:attribute name="kind" inheritable="true"/>',
    ) + withValue("Unit", '<xs:attribute name="of"/>'),
  );
  expectData(schema, '<r kind="k"><a of="m">1</a></r>', { kind: "k", a: { of: "m", $value: 1 } });
  expectData(schema, '<r><a of="m">1</a></r>', { a: { $anyAttributes: { of: "m" }, $text: ["1"] } });
});

describe("wildcards", () => {
  const wild = (process) =>
    schemaOf(
      root(
        `${sequence(`<xs:any maxOccurs="9" processContents="${process}"/>`)}<xs:anyAttribute processContents="${process}"/>`,
      ) +
        element("n", "xs:int") +
        '<xs:attribute name="n" type="xs:int"/>',
    );

  test("what has a declaration is data", () => {
    expectData(wild("lax"), '<r n="01" m="01"><n>02</n></r>', {
      $anyAttributes: { n: 1, m: "01" },
      $any: [{ name: "n", data: 2 }],
    });
  });

  test("what is skipped is XML", () => {
    expectData(wild("skip"), '<r n="01"><n>x</n></r>', {
      $anyAttributes: { n: "01" },
      $any: [{ name: "n", xml: "<n>x</n>" }],
    });
  });

  test("XML declares the prefixes that its names and values use, and no others", () => {
    const xml =
      '<r xmlns:p="urn:p" xmlns:q="urn:q" xmlns:v="urn:v" xmlns:u="urn:u"><p:a q:b="&quot;"> <c>v:d &lt;</c></p:a></r>';
    expectData(wild("lax"), xml, {
      $any: [
        {
          name: "{urn:p}a",
          xml: '<p:a xmlns:p="urn:p" xmlns:q="urn:q" q:b="&quot;"> <c xmlns:v="urn:v">v:d &lt;</c></p:a>',
        },
      ],
    });
  });
});

test("a root keeps its prefixes if an assertion looks at them", () => {
  const schema = schemaOf(root(`<xs:attribute name="use"/><xs:assert test="@use = in-scope-prefixes(.)"/>`));
  expectData(schema, '<r xmlns:p="urn:p" use="p"/>', { use: "p", $prefixes: { p: "urn:p" } });
});

describe("order", () => {
  const [a, b] = [element("a", "xs:int"), element("b", "xs:int")];
  const repeated = (kind, particles) => root(`<xs:${kind} maxOccurs="unbounded">${particles}</xs:${kind}>`);
  const document = (word) => `<r>${Array.from(word, (name, index) => `<${name}>${index}</${name}>`).join("")}</r>`;

  test.each([
    [repeated("sequence", a + b), "abab", false],
    [repeated("sequence", a + element("b", "xs:int", 'minOccurs="0"')), "ababa", false],
    [repeated("sequence", a + element("b", "xs:int", 'minOccurs="0"')), "aabab", true],
    [repeated("sequence", element("a", "xs:int", 'maxOccurs="9"') + b), "abaab", false],
    [repeated("choice", a + b), "aab", false],
    [repeated("choice", a + b), "aba", true],
    [root(`<xs:all>${a}${b}</xs:all>`), "ab", false],
    [root(`<xs:all>${a}${b}</xs:all>`), "ba", true],
  ])("%s with %s needs $order: %s", (body, word, needsOrder) => {
    const schema = schemaOf(body);
    const data = dataOf(schema, document(word));
    expect(data.$order).toEqual(needsOrder ? [...word] : undefined);
    expect(xmlOf(schema, Object.fromEntries(Object.entries(data).reverse()))).toBe(document(word));
    expect(childrenOf(data)).toEqual(Array.from(word, (name, index) => [name, index]));
  });

  test("a long list of pairs is found, with what follows it", () => {
    const schema = schemaOf(
      root(sequence(`<xs:sequence maxOccurs="unbounded">${a}${b}</xs:sequence>`, many("c", "xs:int"))),
    );
    const xml = document(`${"ab".repeat(20_000)}${"c".repeat(20_000)}`);
    expect(Object.keys(dataOf(schema, xml))).toEqual(["a", "b", "c"]);
    expect(xmlOf(schema, dataOf(schema, xml))).toBe(xml);
  });

  const mixed = schemaOf(`<xs:element name="r"><xs:complexType mixed="true">
    ${sequence(many("b"), element("l", "xs:NMTOKENS", 'minOccurs="0"'))}<xs:attribute name="id"/></xs:complexType></xs:element>`);

  test("text is placed by $order, and is never indented", () => {
    expectData(mixed, "<r>one <b>two</b></r>", { $text: ["one "], b: ["two"] });
    expectData(mixed, "<r>a&amp;<![CDATA[b]]><!-- -->c<b/> </r>", {
      $text: ["a&bc", " "],
      b: [""],
      $order: ["$text", "b", "$text"],
    });
    expect(xmlOf(mixed, "only text")).toBe("<r>only text</r>");
  });

  test("childrenOf leaves attributes out, and keeps a list whole", () => {
    const data = dataOf(mixed, '<r id="1"><b>x</b>y<l>p q</l></r>');
    const children = [
      ["b", "x"],
      ["$text", "y"],
      ["l", ["p", "q"]],
    ];
    expect(childrenOf(data)).toEqual(children);
    expect(childrenOf(JSON.parse(JSON.stringify(data)))).toEqual(children);
    expect(childrenOf(dataOf(mixed, '<r id="1"><l>p</l></r>'))).toEqual([["l", ["p"]]]);
    expect(childrenOf({ "@id": "1", $type: "T", a: [1, 2], b: 3 })).toEqual([
      ["a", 1],
      ["a", 2],
      ["b", 3],
    ]);
  });
});

test("two declarations of one name each govern their own child", () => {
  const schema = schemaOf(root(sequence(element("a", "xs:int"), element("a", "xs:QName"))), { lenient: true });
  expectData(schema, '<r xmlns:p="urn:p"><a>1</a><a>p:x</a></r>', { a: [1, "{urn:p}x"] });
});

test("depth needs no stack", () => {
  const depth = 100_000;
  const limits = { depth: Infinity };
  const schema = schemaOf(root(sequence('<xs:element ref="r" minOccurs="0"/>')));
  const xml = `${"<r>".repeat(depth)}<r/>${"</r>".repeat(depth)}`;
  expect(xmlOf(schema, dataOf(schema, xml, { limits }), { limits })).toBe(xml);
});

describe("the result of decode", () => {
  const schema = schemaOf(root(sequence(many("a", "xs:int"))));

  test.each(["<r><a>x</a></r>", "<r><b><a/></b></r>", "<r><a>1<a/></a>", "<q/>", "", '<r xmlns="urn:x"><a>1</a></r>'])(
    "is that of validate for %j",
    (xml) => expect(decode(schema, xml, { file: "f.xml" })).toStrictEqual(schema.validate(xml, { file: "f.xml" })),
  );

  test("comes with the callbacks", () => {
    const values = [];
    const { data } = decode(schema, "<r><a>1</a></r>", { onElement: ({ value }) => values.push(value) });
    expect([data, values]).toEqual([{ a: [1] }, [1, undefined]]);
  });

  test("is the one selected element", () => {
    expect(decode(schema, "<e><r><a>1</a></r></e>", { select: "e/r" })).toMatchObject({ root: "r", data: { a: [1] } });
    const { valid, errors, data } = decode(schema, "<e><r/><r/></e>", { select: "e/r" });
    expect([valid, errors[0].code, data]).toEqual([false, "several-selected", undefined]);
  });
});

describe("namespaces", () => {
  const other = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:o" xmlns:o="urn:o"><element name="b" type="QName"/></schema>`;
  const main = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:m" xmlns:m="urn:m" xmlns:o="urn:o" elementFormDefault="qualified">
    <import namespace="urn:o" schemaLocation="o.xsd"/>
    <element name="r"><complexType><sequence><element name="a" type="QName" minOccurs="0"/><element ref="o:b" minOccurs="0"/>
    <any namespace="##local" minOccurs="0" processContents="skip"/></sequence></complexType></element></schema>`;
  const schema = compileSchema(main, { resolve: () => other });

  test("the root declares those that are used, and its own is the default", () => {
    expect(xmlOf(schema, {})).toBe('<r xmlns="urn:m"/>');
    expect(xmlOf(schema, { b: "{urn:x}y" })).toBe(
      '<r xmlns="urn:m" xmlns:ns1="urn:x" xmlns:o="urn:o"><o:b>ns1:y</o:b></r>',
    );
  });

  test("a name in no namespace takes the default back", () => {
    expect(xmlOf(schema, { a: "y", $any: [{ name: "z", xml: "<z/>" }] })).toBe(
      '<r xmlns="urn:m" xmlns:m="urn:m"><m:a xmlns="">y</m:a><z xmlns=""/></r>',
    );
  });

  test("the caller's prefixes come first", () => {
    const written = '<o:r xmlns="urn:o" xmlns:o="urn:m" xmlns:ns1="urn:o"><b>ns1:y</b></o:r>';
    expect(xmlOf(schema, { b: "{urn:o}y" }, { prefixes: { "": "urn:o", o: "urn:m" } })).toBe(written);
    expect(xmlOf(schema, { b: "{urn:o}y" }, { prefixes: { "urn:o": "", "urn:m": "o" } })).toBe(written);
  });

  test.each([{ xmlns: "urn:m" }, { "a b": "urn:m" }, { xml: "urn:m" }, { p: "" }, { p: 1 }])(
    "%j cannot be declared",
    (prefixes) => {
      expect(() => encode(schema, "r", {}, { prefixes })).toThrow(/"prefixes" cannot bind/);
    },
  );
});
