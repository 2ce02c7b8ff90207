import { expect, it } from "vitest";
import type { SimpleType } from "../../src/datatypes/index.js";
import { problemOf, Types } from "./helpers.js";

const types = new Types();
const colour = types.restrict("string", { enumeration: ["red", "green", "Blue"] });
const code = types.restrict("string", { pattern: "[A-Z]{2}[0-9]{4}" });
const price = types.restrict("decimal", { fractionDigits: "2", totalDigits: "5", minExclusive: "0" });
const occurs = types.union("nonNegativeInteger", types.restrict("token", { enumeration: "unbounded" }));

type Case = [type: string | SimpleType, text: string, expected: string | undefined];
const named = (cases: Case[]) => cases.map(([type, text, expected]) => ({ type, text, expected }));

it.each(
  named([
    ["date", "x", '"x" is not a valid date'],
    ["int", " ", "an empty value is not a valid int"],
    ["byte", "200", '"200" is out of range: a value of type byte must be at most 127'],
    [price, "0", '"0" is out of range: it must be greater than 0'],
    [price, "1.234", '"1.234" has 3 digits after the point, but may have at most 2'],
    [price, "123456", '"123456" has 6 digits, but may have at most 5'],
    [colour, "pink", '"pink" is not one of "red", "green" or "Blue"'],
    [code, "x", '"x" does not match the pattern "[A-Z]{2}[0-9]{4}"'],
    [types.restrict("string", { maxLength: "1" }), "ab", '"ab" has 2 characters, but must have at most 1'],
    [types.list("int"), "1 x", '"x" is not a valid int (item 2 of the list)'],
    [occurs, "x", '"x" is not a valid nonNegativeInteger, nor "unbounded"'],
    ["dateTimeStamp", "2021-01-01T00:00:00", '"2021-01-01T00:00:00" must have a timezone'],
  ]),
)("says why $text is refused", ({ type, text, expected }) => {
  expect(problemOf(type, text)?.message).toBe(expected);
});

it("cuts a long enumeration, closest first", () => {
  const type = types.restrict("string", { enumeration: Array.from({ length: 100 }, (_, i) => `code${i}`) });
  expect(problemOf(type, "coda77")?.message).toMatch(/^"coda77" is not one of "code77", .* or 91 more$/);
});

it.each(
  named([
    [colour, "gren", 'Did you mean "green"?'],
    [colour, "blue", 'Case matters: write "Blue".'],
    [colour, "\n  red ", 'White space counts in this value: write "red".'],
    [colour, "red\u200b", 'It holds the invisible character U+200B (zero-width space): write "red".'],
    [colour, "purple", undefined],
    [colour, "G", 'Did you mean "green"?'],
    [colour, "darkRed", 'Did you mean "red"?'],
    [types.union("gYear", "gYearMonth", "date"), "28.03.2016", 'Write "2016-03-28".'],
    [types.union("gYear", "gYearMonth", "date"), "1974-13-25", "There is no month 13: the form is YYYY-MM-DD."],
    ["dateTime", "2031-06-09T08:15:00+14:01", "A timezone runs from -14:00 to +14:00."],
    [
      types.restrict("string", { pattern: "^[a-f]+$" }),
      "ab",
      "The fault may be the schema's: a pattern always matches the whole value, and ^ and $ are ordinary characters.",
    ],
    [occurs, "unbouned", 'Did you mean "unbounded"?'],
    [code, "ab1234", 'Case matters: write "AB1234".'],
    [code, "AB 12 34", 'Write it without separators: "AB1234".'],
    ["boolean", "True", 'Case matters: write "true".'],
    ["boolean", "No", 'Write "false".'],
    ["decimal", "12,50", 'Write "12.50".'],
    ["decimal", "1.234,56", 'Write "1234.56".'],
    ["decimal", "$1,234.56", 'Write "1234.56".'],
    ["decimal", "1 234 567", 'Write "1234567".'],
    ["decimal", "1,234", 'Write "1.234" or "1234", whichever is meant.'],
    ["decimal", "1.5E3", 'Write "1500".'],
    ["int", "3.0", 'Write "3".'],
    ["int", "3.5", "An integer is written as in -1234: with no point, separators or unit."],
    ["double", "-Infinity", 'Write "-INF".'],
    [price, "1.236", 'Rounded, it is "1.24".'],
    ["date", "31.12.2021", 'Write "2021-12-31".'],
    ["date", "12/31/2021", 'Write "2021-12-31".'],
    ["date", "03/04/2021", 'Write "2021-04-03" or "2021-03-04", whichever is meant.'],
    ["date", "March 4, 2021", 'Write "2021-03-04".'],
    ["date", "20210304", 'Write "2021-03-04".'],
    ["date", "2021-03-04T10:00:00Z", 'Leave out the time of day: write "2021-03-04".'],
    ["date", "2021-02-30", "The days of 2021-02 run from 01 to 28."],
    ["dateTime", "2021-03-04", 'A time of day is needed too, as in "2021-03-04T00:00:00".'],
    ["dateTime", "2021-03-04 9:30 pm +0100", 'Write "2021-03-04T21:30:00+01:00".'],
    ["time", "9:30", 'Write "09:30:00".'],
    ["gYearMonth", "03/2021", 'Write "2021-03".'],
    ["duration", "P1H30M", 'Write "PT1H30M".'],
    ["duration", "P2W", 'Write "P14D".'],
    ["language", "en_US", 'Write "en-US".'],
    ["base64Binary", "AQ", 'Write "AQ==".'],
    ["base64Binary", "AA*A", 'Base64 has no "*" (character 3).'],
    ["ID", "1a", 'It must start with a letter or "_", not "1".'],
    ["NCName", "a b", "It cannot contain a space."],
    ["QName", "c:x", 'The prefix "c" is not declared: add an xmlns attribute for it.'],
    [
      types.restrict("QName", { enumeration: "a:x" }),
      "x",
      'This name is in no namespace, and the allowed one is in the namespace "urn:a".',
    ],
    [types.list("int"), "1, 2, 3", "Separate the items with spaces alone."],
    [new Types("1.0").get("gYear"), "0000", "XSD 1.1 allows this value, but XSD 1.0 does not."],
    [
      types.restrict("date", { minInclusive: "2021-01-01Z" }),
      "2021-01-01",
      "It has no timezone, so it could be on either side by up to 14 hours.",
    ],
  ]),
)("gives the hint for $text", ({ type, text, expected }) => {
  expect(problemOf(type, text)).toMatchObject({ hint: expected });
});
