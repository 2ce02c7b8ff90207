/** The first error is the first thing that went wrong, and it shows what a person could not see. */
import { describe, expect, test } from "vitest";
import { children, onlyError, particles, root, schemaOf, sequence, summary } from "./helpers.js";

const list = (item) =>
  schemaOf(
    root(
      `<xs:sequence><xs:element name="item" maxOccurs="unbounded"><xs:complexType>${item}</xs:complexType></xs:element></xs:sequence>`,
    ),
  );

describe("a cause comes before its consequence", () => {
  test("a misspelt child, then its incomplete parent", () => {
    const { errors } = schemaOf(root(sequence("customer total"))).validate("<r><custmer>1</custmer></r>");
    expect(errors.map(summary)).toEqual(["cvc-complex-type.2.4 /r/custmer", "cvc-complex-type.2.4 /r"]);
  });

  test("the first `expected` rests on no guess", () => {
    const model = `<xs:sequence minOccurs="0" maxOccurs="unbounded">${particles("a{2,2} b{2,3}")}</xs:sequence>`;
    const [first] = schemaOf(root(model)).validate(children("a a a")).errors;
    expect(first).toMatchObject({ path: "/r/a[3]", expected: ["b"] });
  });

  const identified = list('<xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/>');

  test("a dangling reference keeps its place in the document", () => {
    const { errors } = identified.validate('<r><item x=""/><item to="nowhere"/><item x=""/></r>');
    expect(errors.map(({ path }) => path)).toEqual(["/r/item/@x", "/r/item[2]/@to", "/r/item[3]/@x"]);
  });

  test("but follows the duplicate that may have caused it", () => {
    const { errors } = identified.validate('<r><item to="second"/><item id="first"/><item id="first"/></r>');
    expect(errors.map(({ code }) => code)).toEqual(["cvc-id.2", "cvc-id.1"]);
  });
});

describe("a forgotten end tag leads", () => {
  const items = list(sequence("id"));
  const ITEM = "<item><id>1</id></item>\n";

  test.each([1, 500])("with %i siblings after it", (count) => {
    const document = `<r>\n<item><id>1</id>\n${ITEM.repeat(count)}</r>`;
    const { errors } = items.validate(document);
    expect(errors.map(({ code }) => code)).toEqual(["xml-syntax", "cvc-complex-type.2.4"]);
    expect(errors[0].hint).toBe("Add </item> before <item> on line 3.");
    expect(items.validate(document, { maxErrors: 1 })).toMatchObject({ errors: [errors[0]], truncated: true });
  });

  test("on an element that holds text", () => {
    const [first] = list(sequence("id n")).validate("<r><item>\n<id>1\n<n>2</n></item></r>").errors;
    expect(first).toMatchObject({ code: "xml-syntax", hint: "Add </id> before <n> on line 3." });
  });

  test("on an empty element", () => {
    const [first] = list("").validate("<r>\n<item>\n<item/>\n</r>").errors;
    expect(first).toMatchObject({ code: "xml-syntax", hint: 'Close <item> on line 2 by ending its tag with "/>".' });
  });

  test("but not an earlier mistake", () => {
    const { errors } = items.validate(`<r><item><id>x</id>${ITEM}</r>`);
    expect(errors.map(({ code }) => code)).toEqual(["cvc-datatype-valid.1.2.1", "xml-syntax", "cvc-complex-type.2.4"]);
  });

  test("and a misspelt end tag is no forgotten one", () => {
    const { errors } = items.validate(`<r><item><id>1</id>${ITEM}</itme></r>`);
    expect(errors.map(({ code }) => code)).toEqual(["cvc-complex-type.2.4", "xml-syntax"]);
  });
});

describe("an invisible character is shown by name", () => {
  const schema = schemaOf(root(sequence("item")));

  test("in indentation", () => {
    const { message, hint } = onlyError(schema, "<r>\n\u00a0 <item>1</item></r>");
    expect(message).toContain('the text "[U+00A0 no-break space]"');
    expect(hint).toContain("U+00A0 (no-break space), which XML does not count as white space");
  });

  test.each([
    ["a value", "<r><item>1\u202f000</item></r>", '"1[U+202F narrow no-break space]000"'],
    ["a name", "<r><item\u200d>1</item\u200d></r>", "<item[U+200D zero-width joiner]>"],
    ["a namespace", '<r><item xmlns="\u200b">1</item></r>', '"[U+200B zero-width space]"'],
  ])("in %s", (_, document, shown) => expect(onlyError(schema, document).message).toContain(shown));
});

describe("a value that differs only in how an accent is composed is told so", () => {
  const restricted = (facet) =>
    `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string">${facet}</xs:restriction></xs:simpleType></xs:element>`;

  test.each([
    ["a fixed value", '<xs:element name="r" type="xs:string" fixed="caf\u00e9"/>', "cafe\u0301", "NFC"],
    ["an enumeration", restricted('<xs:enumeration value="caf\u00e9"/>'), "cafe\u0301", "NFC"],
    ["a pattern", restricted('<xs:pattern value="cafe\u0301"/>'), "caf\u00e9", "NFD"],
  ])("in %s", (_, element, value, form) => {
    expect(onlyError(schemaOf(element), `<r>${value}</r>`).hint).toContain(`Convert it to Unicode's form ${form}.`);
  });
});

test.each([
  ["a start tag", '<r>\n <b\n  x="1"/></r>', [2, 2, 3, 10]],
  ["an attribute", '<r><a x="😀">1</a></r>', [1, 7, 1, 12]],
  ["text", "<r> stray\ntext <a>1</a></r>", [1, 5, 2, 5]],
  ["an incomplete element's start tag", "<r>\n</r>", [1, 1, 1, 4]],
])("an error spans %s", (_, document, span) => {
  const [{ line, column, endLine, endColumn }] = schemaOf(root(sequence("a"))).validate(document).errors;
  expect([line, column, endLine, endColumn]).toEqual(span);
});
