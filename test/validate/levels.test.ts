import { describe, expect, test } from "vitest";
import { children, onlyError, particles, root, schemaOf, sequence, summary } from "./helpers.js";

const holder = (name: string, content: string, occurs = "") =>
  `<xs:element name="${name}" ${occurs}><xs:complexType>${content}</xs:complexType></xs:element>`;

const schema = schemaOf(
  root(`<xs:sequence>
    ${holder("buyer", sequence("id name city?"))}
    ${particles("id?")}
    ${holder("line", `${sequence("price?")}<xs:attribute name="sku" use="required"/>`, 'minOccurs="0" maxOccurs="9"')}
    ${holder("notes", sequence("note+"), 'minOccurs="0"')}
    ${particles("total+")}
  </xs:sequence>`),
);
const expand = (body: string) =>
  `<r>${body.replace("BUYER", "<buyer>id name</buyer>").replace(/(?<=^|[ >])([a-z]+)(?=$|[ <])/g, "<$1>1</$1>")}</r>`;

describe("an element at the wrong level is one error", () => {
  test.each([
    ["id name city total", "It and what follows it belong inside <buyer>."],
    ["<buyer>id name</buyer>city total", "It belongs inside the preceding <buyer>."],
    ["BUYER note total", "It belongs inside <notes>."],
    ["BUYER note note note total", "It and what follows it belong inside <notes>."],
    ['BUYER <lines><line sku="1"/><line sku="2"/></lines> total', "Remove the tags <lines> and </lines> but keep"],
    ["BUYER <totals>total total</totals>", "Remove the tags <totals> and </totals> but keep"],
    ["<header>BUYER id</header> total", "Remove the tags <header> and </header> but keep"],
    ["BUYER <zzz>total city</zzz> total", "Remove it."],
    ['BUYER <lines sku="1">price</lines> total', "Did you mean <line>?"],
  ])("%s", (body, hint) => {
    expect(onlyError(schema, expand(body)).hint).toContain(hint);
  });

  test("and later errors are still found", () => {
    const { errors } = schema.validate(expand("BUYER note note <total>1.5</total>"));
    expect(errors.map(summary)).toEqual(["cvc-complex-type.2.4 /r/note", "cvc-datatype-valid.1.2.1 /r/total"]);
  });

  test("and leaves nothing behind in the schema", () => {
    schema.validate(expand("id name city total"));
    expect(schema.validate(expand('BUYER id <line sku="1">price</line> total')).errors).toEqual([]);
  });
});

describe("the wrong order is told from a missing element", () => {
  test("past an optional one", () => {
    const error = onlyError(schemaOf(root(sequence("a? b c"))), children("c a b"));
    expect(error.hint).toBe("The order is wrong: <b>, on line 4, must come before <c>.");
  });

  test("with any branch of a choice", () => {
    const model = root(`<xs:sequence><xs:choice>${particles("a b")}</xs:choice>${particles("c")}</xs:sequence>`);
    expect(onlyError(schemaOf(model), children("c b")).hint).toBe(
      "The order is wrong: <b>, on line 3, must come before <c>.",
    );
  });
});

test("the bound is given where a new round could begin", () => {
  const model = root(`<xs:sequence maxOccurs="2">${particles("car box{0,2}")}</xs:sequence>`);
  expect(onlyError(schemaOf(model), children("car box box box")).hint).toContain("at most 2 may come in a row");
});
