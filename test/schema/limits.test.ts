import { describe, expect, test } from "vitest";
import { attr, codesOf, el, extend, group, seq, simple, type, xsd } from "./helpers.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const codes = (parts, limits) => codesOf(xsd(parts.join("")), { limits });

describe("a chain of definitions is as deep in either order", () => {
  const chains = {
    "simple types": (n) => [simple("D0", "xs:int"), ...times(n - 1, (i) => simple(`D${i + 1}`, `D${i}`))],
    "complex types": (n) => [type("D0", ""), ...times(n - 1, (i) => type(`D${i + 1}`, extend(`D${i}`)))],
    groups: (n) => [group("D0", seq("")), ...times(n - 1, (i) => group(`D${i + 1}`, seq(`<xs:group ref="D${i}"/>`)))],
    substitutes: (n) => [el("D0"), ...times(n - 1, (i) => el(`D${i + 1}`, `substitutionGroup="D${i}"`))],
  };
  test.each(Object.entries(chains))("%s", (_title, chain) => {
    for (const order of [(parts) => parts, (parts) => parts.toReversed()]) {
      expect(codes(order(chain(250)))).toEqual([]);
      expect(codes(order(chain(251)))).toEqual(["limit-schema-nesting"]);
    }
  });
});

test("recursion by way of elements is no nesting", () => {
  expect(codes(times(5000, (i) => type(`T${i}`, seq(el("e", `type="T${(i + 1) % 5000}"`)))))).toEqual([]);
});

describe("the whole schema has a bound, as each content model has", () => {
  const shared = {
    particles: [group("g", seq(times(50, (i) => el(`e${i}`)).join(""))), "<xs:group ref='g'/>"],
    attributes: [
      `<xs:attributeGroup name="g">${times(50, (i) => attr(`a${i}`)).join("")}</xs:attributeGroup>`,
      "<xs:attributeGroup ref='g'/>",
    ],
  };
  test.each(Object.entries(shared))("%s", (_title, [definition, reference]) => {
    const users = (count) => [definition, ...times(count, (i) => type(`T${i}`, reference))];
    expect(codes(users(30), { groupExpansion: 100 })).toEqual([]);
    expect(codes(users(50), { groupExpansion: 100 })).toEqual(["limit-group-expansion"]);
  });
});
