import { describe, expect, it } from "vitest";
import { attr, el, extend, restrict, seq, type, xsd } from "../helpers.js";
import { holding, inNamespace, ref, testWarnings, text, warningsOf } from "./helpers.js";

const unique = (selector, field = ".") =>
  `<xs:unique name="u"><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:unique>`;
const BOOK = type("Book", seq(text("title")) + attr("isbn"));
const NOVEL = type("Novel", extend("Book", seq(text("plot")) + attr("genre")));
const shelf = (constraint, book = el("book", "type='Book'")) => holding("shelf", seq(book), constraint) + BOOK;
const any = (attributes) => `<xs:any ${attributes}/>`;

describe("selectors and fields", () => {
  const qualified = (selector, more = "") => ({
    "main.xsd": inNamespace("m", holding("shelf", seq(text("book")), unique(selector)), more),
  });
  testWarnings("selector", [
    ["a child", shelf(unique("book"))],
    ["a misspelt child", shelf(unique("bok", "@nothing")), /"bok" of the unique constraint u .* Did you mean book\?/],
    ["a missing prefix", qualified("book"), /write m:book/],
    ["a wrong prefix", qualified("o:*"), /no element o:\*/],
    ["xpathDefaultNamespace", qualified("book", 'xpathDefaultNamespace="##targetNamespace"')],
    ["one path of two", shelf(unique("book | book/titel")), /The path "book\/titel" in the selector/],
    ["a descendant", shelf(unique(".//title"))],
    ["no such descendant", shelf(unique(".//isbn")), /It is an attribute/],
    ["a missing step", shelf(unique("title")), /title occurs further down/],
    ["a path from the holder's own name", shelf(unique("shelf/book")), /write "book"/],
    ["a child that xsi:type brings", shelf(unique("book/plot")) + NOVEL],
    ["a blocked xsi:type", shelf(unique("book/plot"), el("book", "type='Book' block='#all'")) + NOVEL, /plot/],
    ["a substitute", shelf(unique("b"), ref("a")) + text("a") + text("b", "substitutionGroup='a'")],
    [
      "an abstract head",
      shelf(unique("a"), ref("a")) + text("a", "abstract='true'") + text("b", "substitutionGroup='a'"),
      /It is abstract.*name b/,
    ],
    ["substitutes that another schema gives", shelf(unique("*/x"), ref("a")) + text("a", "abstract='true'")],
    ["a type that another schema gives", shelf(unique("a/x"), el("a", "type='A'")) + type("A", "", "abstract='true'")],
    ["a wildcard", shelf(unique("x/y"), any("processContents='lax'"))],
    ["a wildcard for other names", shelf(unique("x"), any("namespace='urn:o'")), /no element x/],
    ["a declaration that a wildcard finds", shelf(unique("a/x"), any("")) + text("a"), /no element x/],
    ["an element with no type", shelf(unique("a/x"), el("a"))],
    ["open content", holding("a", `<xs:openContent>${any("")}</xs:openContent>${seq("")}`, unique("x"))],
    ["a type alternative", shelf(unique("a/title"), `<xs:element name="a"><xs:alternative type="Book"/></xs:element>`)],
    [
      "a constraint that two elements share",
      holding("a", "", unique("title")) + `<xs:element name="b" type="Book"><xs:unique ref="u"/></xs:element>` + BOOK,
    ],
    [
      "a child that a redefinition adds",
      {
        "main.xsd": xsd(`<xs:redefine schemaLocation="old.xsd">${NOVEL.replace("Novel", "Book")}</xs:redefine>`),
        "old.xsd": xsd(shelf(unique("book/plot"))),
      },
    ],
  ]);
  testWarnings("field", [
    ["an attribute and a child", shelf(unique("book", "@isbn | title | @*"))],
    ["a misspelt attribute", shelf(unique("book", "@isnb")), /Did you mean @isbn\?/],
    ["an attribute without its @", shelf(unique("book", "isbn")), /It is an attribute: write @isbn/],
    ["a child with an @", shelf(unique("book", "@title")), /It is an element: write title/],
    ["a field of only some selected elements", shelf(unique("book | book/title", "@isbn"))],
    ["an attribute that xsi:type brings", shelf(unique("book", "@genre")) + NOVEL],
    [
      "an attribute that xsi:type gives a simple element",
      shelf(unique("book/title", "@lang")) + type("T", extend("xs:string", attr("lang"), "simpleContent")),
    ],
    ["an attribute wildcard", holding("a", "<xs:anyAttribute/>", unique(".", "@x"))],
    ["a field under a selector that matches nothing", shelf(unique("bok", "@isnb"))],
  ]);
  testWarnings(
    "",
    [
      ["an unresolved type", holding("a", seq(el("b", "type='Gone'")), unique("b/c", "@d"))],
      ["an unresolved group", holding("a", seq(`<xs:group ref="gone" minOccurs="0"/>`), unique("b"))],
      ["an unresolved element", holding("a", seq(ref("gone")), unique("b"))],
    ],
    { lenient: true },
  );

  it("points at the whole attribute", () => {
    const [{ column, endColumn }] = warningsOf(shelf(unique("bok")));
    expect(xsd(shelf(unique("bok"))).slice(column - 1, endColumn - 1)).toBe('xpath="bok"');
  });
});

describe("assertions", () => {
  const assert = (test) => `<xs:assert test="${test}"/>`;
  const asserting = (test) => type("Shelf", seq(el("book", "type='Book'")) + attr("n") + assert(test)) + BOOK;
  const choosing = (test) =>
    `<xs:element name="a" type="Book"><xs:alternative test="${test}" type="Novel"/></xs:element>${BOOK}${NOVEL}`;
  const facet = (test) =>
    `<xs:simpleType name="S"><xs:restriction base="xs:int"><xs:assertion test="${test}"/></xs:restriction></xs:simpleType>`;
  const NAME = (name) => new RegExp(`lint-assertion-name .* ${name}, which cannot occur`);
  testWarnings(
    "assertion",
    [
      ["@n = count(book/title) and .//title and book[@isbn = ../@n] and not(*/*/*)"],
      ["every $b in book satisfies $b/title and $b/following-sibling::book/@isbn"],
      ["(book | book/title)/@isbn and book//@isbn and root(.)/anything and book/ancestor::Shelf/@n"],
      ["@*:type or *:book or book/text() or ancestor-or-self::*/@n"],
      ["not(bok/titel)", /element bok, .* Did you mean book\?/],
      ["book[@isnb]", NAME("isnb")],
      ["@n[. = @n]", NAME("n")],
      ["some $b in book satisfies $b/titel", NAME("titel")],
      ["if (@m) then count(.//x) + 1 else -y", NAME("m"), NAME("x"), NAME("y")],
      ["book[../title]", NAME("title")],
      ["/Shelf/book", /lint-assertion-path .* starts with "\/"/],
      ["book[count(//title) = 1]", /starts with "\/"/],
      ["../@n", /lint-assertion-path .* ancestors or siblings/],
      ["book/../preceding-sibling::*", /ancestors or siblings/],
    ].map(([test, ...expected]) => [test, asserting(test), ...expected]),
  );
  testWarnings("assertion", [
    ["a missing prefix", { "main.xsd": inNamespace("m", type("T", seq(text("a")) + assert("a"))) }, /write m:a/],
    ["a child that an extension adds", type("Book", assert("plot")) + el("a", "type='Book'") + NOVEL],
    ["a child that an anonymous extension adds", type("B", assert("a")) + holding("r", extend("B", seq(text("a"))))],
    [
      "a child that a restriction drops",
      type("B", seq(text("a", "minOccurs='0'")) + assert("a")) + type("R", restrict("B")),
    ],
    ["an abstract type that others extend", type("B", assert("a"), "abstract='true'")],
    ["an alternative's attributes", choosing("@isbn or @genre")],
    ["a misspelt attribute in an alternative", choosing("@gnere"), /type alternative names .* @genre\?/],
    ["an inherited attribute", choosing("@lang") + holding("r", seq(ref("a")) + attr("lang", "inheritable='true'"))],
    ["a child in an alternative", choosing("title"), /sees only attributes/],
    ["$value in a facet", facet("$value[. gt 1]")],
    ["the context item in a facet", facet(". gt 1"), /Write \$value/],
  ]);
});
