import { expect, it } from "vitest";
import { compileSchema } from "../../src/index.js";
import { sampleDocument, SampleError } from "../../src/inspection.js";
import { compileIfLegal, Genes, wholeSchema } from "../diff/random.js";
import { Random } from "../fsm/models.js";
import { FUZZ_SCALE } from "../fuzz.js";
import { all, attr, choice, el, seq, simple, type, xsd } from "../schema/helpers.js";

const OPTIONAL = "minOccurs='0'";
const MANY = "minOccurs='0' maxOccurs='unbounded'";
const empty = (name, attributes = "") => el(name, `type='Empty' ${attributes}`);
const [a, b, c] = ["a", "b", "c"].map((name) => empty(name));
const int = (name, attributes = "") => attr(name, `type='xs:int' ${attributes}`);
const assert = (test) => `<xs:assert test="${test}"/>`;
const root = (content, constraints = "") =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;
const constraint = (kind, name, selector, field, more = "") =>
  `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;

/** On one line, without its declaration. */
function sampleOf(body, optional, maxElements?) {
  const schema = compileSchema(xsd(body + type("Empty", "")), { xsdVersion: "1.1" });
  const document = sampleDocument(schema, "r", { optional, maxElements });
  expect(schema.validate(document).errors).toEqual([]);
  return document.replace(/^<\?xml.*|\n */g, "");
}

const TREE = el("r", "type='T'") + type("T", seq(el("t", `type='T' ${MANY}`)) + int("n"));

it.each([
  [0, "<r/>"],
  [1, '<r n="1"><t/></r>'],
  [3, '<r n="1"><t n="1"><t n="1"><t/></t></t></r>'],
])("goes to depth %i", (depth, expected) => expect(sampleOf(TREE, depth)).toBe(expected));

it.each([
  ["a sequence", root(seq(empty("a", OPTIONAL) + seq(b + c, OPTIONAL))), "<a/><b/><c/>"],
  ["an all group", root(all(empty("a", OPTIONAL) + b)), "<a/><b/>"],
  ["a required count", root(seq(empty("a", "minOccurs='2' maxOccurs='9'"))), "<a/><a/>"],
  ["one branch of a choice", root(choice(a + b, OPTIONAL)), "<a/>"],
  ["each branch of a choice that repeats", root(seq(choice(a + choice(b + c)), MANY)), "<a/><b/><c/>"],
  ["as many branches as the bounds allow", root(choice(a + b + c, "maxOccurs='2'")), "<a/><b/>"],
  ["a branch that has content", root(choice(seq("") + a)), "<a/>"],
  [
    "each substitute",
    root(seq(`<xs:element ref="h" ${MANY}/>`)) +
      empty("h", "abstract='true'") +
      ["a", "b"].map((name) => el(name, "substitutionGroup='h'")).join(""),
    "<a/><b/>",
  ],
  ["nothing for a wildcard", root(seq(empty("a", OPTIONAL) + `<xs:any ${MANY}/>`)), "<a/>"],
  [
    "nothing that cannot be valid",
    root(seq(el("x", `type='Endless' ${OPTIONAL}`) + el("y", `type='None' ${OPTIONAL}`) + empty("a", OPTIONAL))) +
      type("Endless", seq(el("x", "type='Endless'"))) +
      simple("None", "xs:int", `<xs:pattern value="a"/>`),
    "<a/>",
  ],
  ["a huge count of nothing", root(seq(empty("a", OPTIONAL), "minOccurs='1000000000' maxOccurs='unbounded'")), "<a/>"],
  [
    "only one of two that exclude each other",
    root(seq(["a", "b", "c"].map((name) => empty(name, OPTIONAL)).join("")) + assert("not(a and b)")),
    "<a/><c/>",
  ],
  [
    "no element whose assertion cannot hold",
    root(seq(seq(b + el("x", "type='Never'"), OPTIONAL) + empty("a", OPTIONAL))) + type("Never", assert("false()")),
    "<a/>",
  ],
  [
    "an attribute that a deeper element's assertion needs",
    root(seq(el("x", `type='X' ${OPTIONAL}`))) + type("X", int("m") + int("n") + assert("@n")),
    '<x n="1"/>',
  ],
])("gives %s", (_title, body, content) => expect(sampleOf(body, 1)).toBe(`<r>${content}</r>`));

it.each([
  ["defaults and fixed values", root(int("m", "default='7'") + int("n", "fixed='8'")), /^<r m="7" n="8"\/>$/],
  ["values that an assertion orders", root(int("m") + int("n") + assert("@m lt @n")), /m="-?\d+" n="\d+"/],
  ["an IDREF that has no ID to name", root(attr("to", "type='xs:IDREF'") + int("n")), /^<r n="1"\/>$/],
  ["an IDREF that has one", root(attr("to", "type='xs:IDREF'") + attr("id", "type='xs:ID'")), /to="(.+)" id="\1"/],
  [
    "keys and keyrefs",
    root(
      seq(el("k", "type='N' minOccurs='2' maxOccurs='2'") + el("use", `type='N' ${OPTIONAL}`)),
      constraint("unique", "u", "k", "@n") + constraint("keyref", "kr", "use", "@n", "refer='u'"),
    ) + type("N", int("n")),
    /<k n="1"\/><k n="[^1]"\/><use n="1"\/>/,
  ],
  [
    "a unique field with too few values",
    root(seq(el("k", "type='N' minOccurs='3' maxOccurs='3'")), constraint("unique", "u", "k", "@b")) +
      type("N", attr("b", "type='xs:boolean'") + int("n")),
    /^<r><k b="true" n="1"\/><k b="false" n="1"\/><k n="1"\/><\/r>$/,
  ],
  [
    "an attribute that would change the type",
    `<xs:element name="r" type="N"><xs:alternative test="@m" type="xs:error"/></xs:element>` +
      type("N", int("m") + int("n")),
    /^<r n="1"\/>$/,
  ],
])("deals with %s", (_title, body, expected) => expect(sampleOf(body, 2)).toMatch(expected));

it("repairs the assertions of every element in a large document", { timeout: 60_000 }, () => {
  const items = Array.from({ length: 400 }, (_, index) => el(`e${index}`, `type='Range' ${OPTIONAL}`));
  const body = root(seq(items.join(""))) + type("Range", int("m") + int("n") + assert("@m lt @n"));
  expect(sampleOf(body, 2).match(/<e\d+ m=/g)).toHaveLength(400);
});

it("refuses a depth that takes too many elements, or is not a whole number", () => {
  expect(() => sampleOf(TREE, 10, 5)).toThrow(/to depth 10, it would take more than 5 elements\. Ask for less depth/);
  for (const depth of [-1, 1.5, Infinity, "2"]) expect(() => sampleOf(TREE, depth)).toThrow(TypeError);
});

it("gives a valid document for every random schema that has a minimal one", { timeout: 600_000 }, () => {
  const random = new Random();
  let larger = 0;
  for (let done = 0; done < 100 * FUZZ_SCALE;) {
    const text = wholeSchema(new Genes(random), true);
    const schema = compileIfLegal(text, "1.1");
    const minimal = schema && minimalSample(schema);
    if (minimal === undefined) continue;
    const full = sampleDocument(schema!, "r", { optional: 3 });
    expect(schema!.validate(full).errors, text).toEqual([]);
    if (full.length > minimal.length) larger++;
    done++;
  }
  expect(larger).toBeGreaterThan(30 * FUZZ_SCALE);
});

function minimalSample(schema) {
  try {
    return sampleDocument(schema, "r");
  } catch (error) {
    if (error instanceof SampleError) return undefined;
    throw error;
  }
}
