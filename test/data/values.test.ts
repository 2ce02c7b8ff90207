import { expect, test } from "vitest";
import { dataOf, errorsOf, valueSchema, xmlOf } from "./helpers.js";

const patterned = (base, pattern) =>
  `<xs:restriction base="xs:${base}"><xs:pattern value="${pattern}"/></xs:restriction>`;
const list = (item) => `<xs:list itemType="xs:${item}"/>`;
const union = (members) => `<xs:union memberTypes="${members.replace(/\w+/g, "xs:$&")}"/>`;

test.each([
  ["string", " 00123\n", " 00123\n"],
  ["normalizedString", " a\tb ", " a b "],
  ["token", " a \n b ", "a b"],
  ["decimal", " 100.10 ", "100.10"],
  ["date", "2025-03-14+01:00", "2025-03-14+01:00"],
  ["hexBinary", "0aFF", "0aFF"],
  ["boolean", " 1 ", true],
  ["boolean", "false", false],
  ["int", "+007", 7],
  ["integer", "-0", 0],
  ["long", "9007199254740991", 9007199254740991],
  ["long", "+09007199254740992", "9007199254740992"],
  ["integer", "-012345678901234567890", "-12345678901234567890"],
  ["float", "0.1", 0.1],
  ["double", "1E3", 1000],
  ["double", "-0.0", "-0"],
  ["double", " -INF", "-INF"],
  ["double", "1e999", "INF"],
  ["float", "NaN", "NaN"],
  ["QName", "p:a", "{urn:p}a"],
  ["QName", "a", "a"],
  [patterned("int", "\\d{4}"), " 0042", "0042"],
  [patterned("boolean", "[01]"), "1", "1"],
  [patterned("QName", ".*a"), "p:a", "{urn:p}a"],
  [list("int"), " 1\n 02 ", [1, 2]],
  [list("int"), "", []],
  [list("QName"), "p:a b", ["{urn:p}a", "b"]],
  [union("int boolean token"), "05", 5],
  [union("int boolean token"), "true", true],
  [union("int boolean token"), " x ", "x"],
  [union("boolean int"), "01", "01"],
  [union("int double"), "5.0", "5.0"],
  [union("int double"), "5.50", 5.5],
  [union("int QName"), "p:a", "{urn:p}a"],
])("%s reads %j as %j, and writes that back", (type, text, value) => {
  const schema = valueSchema(type);
  expect(dataOf(schema, `<r xmlns:p="urn:p">${text}</r>`)).toStrictEqual(value);
  expect(dataOf(schema, xmlOf(schema, value))).toStrictEqual(value);
});

test.each([
  ["decimal", 12.5, "12.5"],
  ["decimal", -1.5e-7, "-0.00000015"],
  ["decimal", 10n ** 25n, `1${"0".repeat(25)}`],
  ["int", "007", "007"],
  ["double", -Infinity, "-INF"],
  ["double", -0, "-0"],
  ["double", 1e21, "1e+21"],
  ["gYear", 987, "0987"],
  ["dateTime", new Date("2025-03-14T10:20:30Z"), "2025-03-14T10:20:30Z"],
  ["dateTime", new Date("+012025-03-14T10:20:30.004Z"), "12025-03-14T10:20:30.004Z"],
  ["date", new Date("2025-03-14"), "2025-03-14"],
  ["base64Binary", new Uint8Array([1, 255]), "Af8="],
  ["hexBinary", Buffer.from([1, 255]), "01FF"],
  [patterned("boolean", "[01]"), true, "1"],
  [list("decimal"), [1, "2.0", 3n], "1 2.0 3"],
  [union("date dateTime"), new Date("2025-03-14T10:00:00Z"), "2025-03-14T10:00:00Z"],
  ["string", "<a>&amp; ]]>\r\n", "&lt;a&gt;&amp;amp; ]]&gt;&#13;\n"],
])("%s writes %o as %j", (type, value, text) => {
  expect(xmlOf(valueSchema(type), value)).toBe(`<r>${text}</r>`);
});

test.each([
  ["string", 123, "data-value", 'must be a string, not the number 123. Write "123".'],
  ["int", true, "data-value", "must be a number or a string, not true"],
  ["int", 1.5, "cvc-datatype-valid.1.2.1", '"1.5"'],
  ["decimal", NaN, "cvc-datatype-valid.1.2.1", '"NaN"'],
  ["long", 2 ** 53, "data-value", "too large for a number to hold exactly"],
  ["date", new Date("2025-03-14T10:00:00Z"), "data-value", 'Give a string such as "2025-03-14"'],
  ["dateTime", new Date(NaN), "data-value", "an invalid Date"],
  ["string", new Map(), "data-value", "not a Map"],
  ["string", ["a"], "data-value", "not an array"],
  ["QName", "p:a", "data-value", '"{namespace}local"'],
  [list("token"), ["a b"], "data-value", "white space separates the items"],
  [list("token"), ["a", ""], "data-value", "white space separates the items"],
  ["string", "a\u0001", "data-value", "U+0001"],
  ["string", "\uD83D", "data-value", "half of a character"],
  ["string", "\uFFFF", "data-value", "U+FFFF"],
])("%s refuses %o", (type, value, code, words) => {
  const errors = errorsOf(valueSchema(type), value);
  expect(errors.map((error) => error.code)).toEqual([code]);
  expect(`${errors[0].message} ${errors[0].hint}`).toContain(words);
});
