import { describe, expect, it } from "vitest";
import { LimitError } from "../../src/support/index.js";
import { compileXPath } from "../../src/xpath/index.js";
import { contextOf, outcomeOf, treeOf, valueOf } from "./harness.js";

const SLOW = 120_000;

/** `start` put through `step` so many times, with `$v` for the value so far. */
function iterated(start: string, step: string, times: number): string {
  return `for $v in ${start}${`, $v in ${step}`.repeat(times)} return $v`;
}

describe("assertionWork", () => {
  it.each([
    "count(1 to 1000000000000)",
    "some $a in 1 to 1000, $b in 1 to 1000, $c in 1 to 1000 satisfies false()",
    iterated("'x'", "concat($v, $v)", 60),
    iterated("'xx'", "replace($v, 'x', $v)", 9),
    iterated("'xx'", "string-join(for $c in string-to-codepoints($v) return 'x', $v)", 9),
    iterated("99", "$v * $v", 60),
    iterated("0.01", "$v * $v", 60),
    "matches('a', '(a?){1000000000}')",
    `matches('${"a".repeat(200)}', '(a*)(a*)(a*)(a*)\\1\\2\\3\\4b')`,
  ])("stops %s", (source) => {
    expect(() => outcomeOf(source, { limits: { assertionWork: 200_000 } })).toThrow(/"assertionWork" is 200000/);
  });

  it("can be set for one evaluation", () => {
    const compiled = compileXPath("sum(1 to 100) = 5050", contextOf());
    expect(() => compiled.test({}, 100)).toThrow(LimitError);
    expect(compiled.test({})).toBe(true);
  });
});

describe("work in proportion to the document", () => {
  const count = 5000;
  const rows = Array.from({ length: count }, (_, i) => `<a id="${i}" ref="${count - i - 1}">${i}</a>`);
  const node = treeOf(`<r>${rows.join("")}</r>`, { types: { id: "int", a: "decimal" } });

  it.each([
    "count(a) = count(distinct-values(a/@id))",
    "every $a in a satisfies $a = $a/@id",
    "every $a in a satisfies $a/@ref = a/@id",
    "every $a in a satisfies $a le max(a) and $a lt count(.//a)",
    "every $a in a satisfies not($a/following-sibling::*[1] le $a)",
    "every $i in 2 to count(a) satisfies a[$i] gt a[$i - 1] and (a/@id)[$i] gt 0",
    "every $a in a satisfies a[@id = $a/@ref and . ge 0]",
    "every $a in a satisfies count(.//a[$a/@ref eq @ref]) = 1",
    "not(a[not(@ref = ../a/@id)])",
    "not(a[. gt sum(../a)])",
    "count(a[preceding-sibling::a]) = count(a/following-sibling::a)",
    "a[position() lt 3]/@id = a/@ref and not(a < a[1]) and a != a",
    "not(a/@id = (for $a in a return -1 - $a))",
    "empty(a except (a | a/@id)) and deep-equal(., .)",
  ])("%s", (source) => {
    expect(compileXPath(source, contextOf()).test({ node }, 100 * count)).toBe(true);
  });

  it.each(["^((a|aa)+ ?)*b", "(a*)*b", "^.{1,100000}b", "(.*)(.*)(.*)b"])("matches($value, '%s')", (pattern) => {
    const compiled = compileXPath(`matches($value, '${pattern}')`, contextOf());
    expect(compiled.test({ value: valueOf("string", "a".repeat(count)) }, 100 * count)).toBe(false);
  });
});

describe("the stack", () => {
  it("holds a tree 10,000 deep", { timeout: SLOW }, () => {
    const xml = `${"<a>".repeat(10_000)}x${"</a>".repeat(10_000)}`;
    const source = `count(.//a//a), count(.//a/ancestor::a), string(), deep-equal(., .), count(.//text()/preceding::*)`;
    expect(outcomeOf(source, { xml })).toBe(`9998, 9999, "x", true, 0`);
  });

  it("holds a million items, within the default limit", { timeout: SLOW }, () => {
    expect(outcomeOf("max(reverse((0, 1 to 1000000)))")).toBe("1000000");
  });

  it.each([
    ["1", " + 1", "", "5001"],
    ["0", " or 0", "", "false"],
    [".", "/.", "", "<r>"],
    [".", " | .", "", "<r>"],
    [".", "[1]", "", "<r>"],
    ["", "-", "1", "1"],
    ["", "if (0) then 0 else ", "1", "1"],
  ])("holds a long chain of %s%s", (start, link, end, outcome) => {
    expect(outcomeOf(start + link.repeat(5000) + end)).toBe(outcome);
  });

  it.each([
    ["(", ")"],
    ["not(", ")"],
    ["self::r[", "]"],
    ["for $a in 1 return ", ""],
  ])("is bounded by schemaNesting in %s", (open, close) => {
    const nested = (depth: number) => `${open.repeat(depth)}1${close.repeat(depth)}`;
    expect(outcomeOf(nested(249))).toMatch(/^(1|true|false|<r>)$/);
    expect(() => outcomeOf(nested(250))).toThrow(/"schemaNesting" is 250/);
  });

  it("counts operators as nesting too", () => {
    const source = "1 or 1 and 1 = 1 to 1 + 1 * . | . except -./.[".repeat(249) + "1" + "]".repeat(249);
    expect(() => outcomeOf(source)).toThrow(/"schemaNesting" is 250/);
  });
});
