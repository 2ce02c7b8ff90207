import { describe } from "vitest";
import { choice, el, extend, group, restrict, seq, simple, type } from "../helpers.js";
import { holding, ref, testWarnings, text } from "./helpers.js";

const facets = (given) =>
  Object.entries(given)
    .flatMap(([name, values]) => [values].flat().map((value) => `<xs:${name} value="${value}"/>`))
    .join("");
const OPTIONAL = "minOccurs='0'";
const NEVER = "minOccurs='0' maxOccurs='0'";

describe("patterns", () => {
  testWarnings(
    "",
    [
      ["^[0-9]{13}$", /lint-pattern-anchor .* Write "\[0-9\]\{13\}"/],
      ["^[^a]+", /\^ is an ordinary character.* Write "\[\^a\]\+"/],
      ["^a$|^b$", /Remove \^ and \$/],
      ["(^a$)?", /Remove \^ and \$/],
      ["[^a]+"],
      ["\\^[0-9]+$"],
      ["^?[0-9]+"],
      ["[0-9]+ US$"],
      ["$[a-z]+"],
      ["[0-9]+(^[0-9]+)?"],
      ["\\+|^|$"],
    ].map(([pattern, ...expected]) => [pattern, simple("S", "xs:string", facets({ pattern })), ...expected]),
  );
  testWarnings("", [["anchors on a number", simple("S", "xs:int", facets({ pattern: "^1$" })), /lint-pattern-anchor/]]);
});

describe("simple types", () => {
  const S = (base, given) => simple("S", base, facets(given));
  const R = (given) => simple("R", "S", facets(given));
  testWarnings("unsatisfiable", [
    ["no integer between", S("xs:int", { minExclusive: 1, maxExclusive: 2 }), /type S: nothing lies between/],
    ["a decimal between", S("xs:decimal", { minExclusive: 1, maxExclusive: 2 })],
    ["equal exclusive bounds", S("xs:double", { minExclusive: 1, maxExclusive: 1 }), /nothing lies between/],
    ["values that are too long", S("xs:string", { enumeration: ["abc", "def"], maxLength: 2 }), /every value/],
    ["one value that fits", S("xs:string", { enumeration: ["abc", "de"], maxLength: 2 })],
    ["a value in another spelling", S("xs:int", { enumeration: 1, pattern: "0[0-9]" })],
    ["a pattern that is too long", S("xs:string", { pattern: "a{5}", maxLength: 4 }), /no text/],
    ["letters in a number", S("xs:int", { pattern: "[A-Z]+" }), /no text/],
    ["patterns of two steps", S("xs:string", { pattern: "a+" }) + R({ pattern: "b+" }), /type R: no text/],
    ["a type built on an empty one", S("xs:int", { pattern: "[A-Z]+" }) + R({ minInclusive: 1 }), /type S/],
  ]);
});

describe("complex types", () => {
  const next = (attributes = "") => el("next", `type='T' ${attributes}`);
  const expression = (members) =>
    el("e", "abstract='true'") + el("sum", "type='T' substitutionGroup='e'") + type("T", seq(ref("e"))) + members;
  testWarnings("unsatisfiable", [
    ["required recursion", type("T", seq(next())), /type T: .* next\/next\/…\. Make next optional/],
    ["optional recursion", type("T", seq(next(OPTIONAL)))],
    ["recursion in an optional group", type("T", seq(seq(next(), OPTIONAL)))],
    ["a choice that ends", type("T", choice(next() + text("end")))],
    ["a choice that does not", type("T", choice(next() + el("other", "type='T'"))), /never end/],
    ["a nillable child", type("T", seq(next("nillable='true'")))],
    ["a cycle of two", holding("a", seq(ref("b"))) + holding("b", seq(ref("a"))), /the type of a: .* b\/a\/b\/…/],
    [
      "types that need an endless one",
      type("U", seq(next())) + type("T", seq(next())) + type("E", extend("T")),
      /type T/,
    ],
    ["a substitute that ends", expression(text("number", "substitutionGroup='e'"))],
    ["substitutes that all recur", expression(""), /sum\/sum/],
    ["an abstract element that another schema fills", el("e", "abstract='true'") + type("T", seq(ref("e")))],
    [
      "an abstract element that nothing can fill",
      el("e", "abstract='true' block='#all'") + type("T", seq(ref("e"))),
      /blocks substitution/,
    ],
    [
      "an xsi:type that ends",
      type("B", "", "abstract='true'") + type("T", extend("B", seq(el("b", "type='B'")))) + type("End", extend("B")),
    ],
    ["an empty choice", type("T", seq(text("a") + choice(""))) + type("E", extend("T")), /type T: .* no branches/],
    ["a wildcard for nothing", type("T", seq(`<xs:any namespace=""/>`)), /##local/],
    [
      "a root that needs an abstract element",
      holding("r", seq(holding("in", seq(ref("e"))))) + el("e", "abstract='true'"),
      /the type of r: it requires the element e, which is abstract and has no substitute/,
    ],
    [
      "a root that needs an abstract type",
      holding("r", seq(el("e", "type='A'"))) + type("A", "", "abstract='true'"),
      /the element e, whose type A is abstract/,
    ],
    ["a root that can do without one", holding("r", seq(ref("e", OPTIONAL))) + el("e", "abstract='true'")],
    [
      "an element that needs one, in a root that does not",
      holding("r", seq(ref("in", OPTIONAL))) + holding("in", seq(ref("e"))) + el("e", "abstract='true'"),
    ],
    ["a strict wildcard", type("T", seq(`<xs:any namespace="urn:o"/>`))],
  ]);
});

describe("particles", () => {
  const BASE = type("B", seq(text("a", OPTIONAL)));
  testWarnings("unreachable", [
    ["one behind an empty choice", type("T", seq(seq(choice("") + text("a"), OPTIONAL))), /sequence: .* no branches/],
    ["a dead branch", type("T", choice(text("a") + seq(text("b") + choice("")))), /sequence: .* no branches/],
    ["an empty choice that hinders nothing", type("T", seq(choice("", OPTIONAL) + choice(text("a") + choice(""))))],
    ["a wildcard for nothing", type("T", seq(`<xs:any namespace="" ${OPTIONAL}/>`)), /allows no namespace/],
    ["an extension point", el("e", "abstract='true'") + type("T", seq(ref("e", OPTIONAL)))],
    ["a closed one", el("e", "abstract='true' block='#all'") + type("T", seq(ref("e", OPTIONAL))), /element e, which/],
    ["maxOccurs of 0", type("T", seq(text("a", NEVER))), /element a, because its maxOccurs is 0/],
    ["maxOccurs of 0 in a restriction", BASE + type("R", restrict("B", seq(text("a", NEVER))))],
    [
      "maxOccurs of 0 in a restriction's group",
      BASE + type("R", restrict("B", `<xs:group ref="g"/>`)) + group("g", seq(text("a", NEVER))),
    ],
  ]);
});
