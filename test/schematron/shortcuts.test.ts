/** The indexes, the shared code and the remembered results, each against an expression that can use none of them. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { compile, rule, say, sch } from "./helpers.js";

/** A name in capitals stands for a name test. */
const EXPRESSIONS =
  `A/B/C; //A/B; //(A|B)/C; //B[1]; //A//B; .//C[@n = 1]; ../A/B; (A|B)/C/A; preceding::A; following::B; @n/preceding::A;
  @n/following::B; //A[B/C]; //*[not(A/B)]; /*/A[last()]; ancestor::*/B/C; //B[@n = current()/@n]; //A[count(B) > 1]/C;
  for $x in * return $x/../A[@n = $x/@n]; (//A, .)/B/C; //C[../@n = 2]; descendant::A[2]`.split(/;\s+/);

const withNames = (expression) => expression.replace(/\b[ABC]\b/g, (name) => name.toLowerCase());
const withoutNames = (expression) =>
  expression.replace(/\b[ABC]\b/g, (name) => `*[name() = concat('${name.toLowerCase()}', $none)]`);

const { element: documents } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom("a", "b", "c"),
      fc.nat(2),
      fc.oneof({ maxDepth: 3, depthIdentifier: "element" }, fc.constant([]), {
        weight: 3,
        arbitrary: fc.array(tie("element"), { maxLength: 4 }),
      }),
    )
    .map(([name, n, children]) => `<${name} n="${n}">${children.join("<!---->x")}</${name}>`),
}));
const wideDocuments = fc
  .array(documents, { maxLength: 20, size: "max" })
  .map((children) => `<r>${children.join(" ")}</r>`);

it("give what a plain walk gives", () => {
  const rulesWith = (spell) => {
    const tests = [...EXPRESSIONS, ...EXPRESSIONS].map((each) => {
      const path = spell(each);
      return `${say(`(${path})/generate-id()`)}<assert test="not(${path})">some</assert><report test="exists(${path})">any</report>`;
    });
    return compile(sch(rule("*", `<let name="none" value="substring(name(), 9)"/>${tests.join("")}`)));
  };
  const [quick, plain] = [withNames, withoutNames].map(rulesWith);
  const said = (rules, xml) =>
    rules.validate(xml, { maxErrors: Infinity }).errors.map(({ code, path, message }) => {
      expect(code).toMatch(/assert|report/);
      return `${path} ${message}`;
    });
  fc.assert(
    fc.property(wideDocuments, (xml) => void expect(said(quick, xml)).toEqual(said(plain, xml))),
    { numRuns: 8 },
  );
});

it("find a code in a long list as contains() does", () => {
  const list = `A ${Array.from({ length: 80 }, (_, index) => `B${index}`).join(" ")}  C D`;
  const rules = compile(sch(rule("a", say(`contains('${list}', @n)`))));
  for (const part of [" B7 ", " B ", " A ", " D ", " C ", "  ", " ", "", " B1 B2 ", " B1 B3 ", "79 ", " B7"]) {
    expect([part, rules.validate(`<a n="${part}"/>`).errors[0].message]).toEqual([part, String(list.includes(part))]);
  }
});

it("match a context that tests names, in document after document", () => {
  const rules = compile(sch(rule("*[starts-with(name(), 'p:') and @n]", say("name()"))));
  const said = (xml) => rules.validate(xml).errors.map(({ message }) => message);
  expect(said('<p:a xmlns:p="u"><p:a n=""/><a n=""/></p:a>')).toEqual(["p:a"]);
  expect(said('<q:a xmlns:q="u" n=""/>')).toEqual([]);
});
