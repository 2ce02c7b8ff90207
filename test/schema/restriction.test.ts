import { describe, expect, test } from "vitest";
import { all, attr, choice, el, errorsOf, extend, restrict, seq, testCodes, type, xsd } from "./helpers.js";

const pair = (base, own) => type("B", base) + type("T", restrict("B", own));
const [a, b, c] = ["a", "b", "c"].map((name) => el(name));
const optional = (name) => el(name, "minOccurs='0'");
const any = (attributes = "") => `<xs:any ${attributes}/>`;
const long = Array.from({ length: 2000 }, (_, index) => optional(`e${index}`)).join("");
const SEQUENCE = "cos-content-act-restrict.1";
const BINDING = "cos-content-act-restrict.2";

describe("content", () => {
  testCodes([
    ["dropping what is optional", pair(seq(a + optional("b") + c), seq(a + c)), ""],
    ["dropping what is required", pair(seq(a + b + c), seq(a + c)), "rcase-Recurse", SEQUENCE],
    ["a new order", pair(seq(optional("a") + optional("b")), seq(b + a)), "rcase-Recurse", SEQUENCE],
    ["a wider range", pair(seq(a + b), seq(a + el("b", "maxOccurs='2'"))), "rcase-NameAndTypeOK", SEQUENCE],
    ["large ranges", pair(seq(el("a", "maxOccurs='999999999'")), seq(el("a", "maxOccurs='999999998'"))), ""],
    ["pointless groups", pair(seq(a + seq(b + c)), seq(choice(a) + b + seq("") + c)), ""],
    [
      "a later match when the first leads nowhere",
      pair(seq(optional("a") + optional("b") + any("namespace='##other'")), seq(a + any("namespace='urn:x'"))),
      "",
    ],
    ["a choice in a new order", pair(choice(a + b + c), choice(b + a)), "rcase-RecurseLax", ""],
    ["a sequence from an all group", pair(all(a + b + optional("c")), seq(b + a)), ""],
    ["a sequence from a repeated choice", pair(choice(a + b, "maxOccurs='2'"), seq(b + a)), ""],
    [
      "a sequence too long for the choice",
      pair(choice(a + b, "maxOccurs='2'"), seq(b + a + b)),
      "rcase-MapAndSum",
      SEQUENCE,
    ],
    [
      "a choice from a sequence",
      pair(seq(optional("a") + optional("b")), choice(a + b)),
      "cos-particle-restrict.2",
      "",
    ],
    ["elements from a wildcard", pair(seq(any("maxOccurs='2'")), seq(a + b)), ""],
    ["a weaker wildcard", pair(seq(any()), seq(any("processContents='lax'"))), "rcase-NSSubset", BINDING],
    ["a narrower type", pair(seq(el("a", "type='xs:int'")), seq(el("a", "type='xs:byte'"))), ""],
    [
      "a wider type",
      pair(seq(el("a", "type='xs:int'")), seq(el("a", "type='xs:long'"))),
      "rcase-NameAndTypeOK",
      BINDING,
    ],
    ["becoming nillable", pair(seq(a), seq(el("a", "nillable='true'"))), "rcase-NameAndTypeOK", BINDING],
    ["losing a fixed value", pair(seq(el("a", "fixed='1'")), seq(a)), "rcase-NameAndTypeOK", BINDING],
    [
      "a member for its head",
      el("h") + el("m", "substitutionGroup='h'") + pair(seq("<xs:element ref='h'/>"), seq("<xs:element ref='m'/>")),
      "",
    ],
    [
      "a lesser head for its head",
      el("h") +
        el("m", "substitutionGroup='h'") +
        el("n", "substitutionGroup='m'") +
        pair(choice("<xs:element ref='h'/>" + a), choice("<xs:element ref='m'/>" + a)),
      "",
    ],
    ["a long sequence", pair(seq(long + a), seq(long + a)), ""],
    [
      "another type by way of a wildcard",
      pair(seq(el("a", "type='xs:int' minOccurs='0'") + b + any()), seq(b + el("a", "type='xs:date'"))),
      "",
      "derivation-ok-restriction.4",
    ],
    ["emptying what is required", pair(seq(a), ""), "derivation-ok-restriction.5.3"],
    [
      "bringing back another type",
      pair(seq(el("a", "type='xs:int' minOccurs='0'")), "") + type("E", extend("T", seq(el("a", "type='xs:date'")))),
      "",
      "cos-ct-extends.1.6",
    ],
  ]);

  test("1.1 shows a shortest sequence that the base refuses", () => {
    const schema = xsd(pair(seq(a + el("b", "maxOccurs='3'")), seq(a + el("b", "maxOccurs='9'"))));
    expect(errorsOf(schema, { xsdVersion: "1.1" })[0].message).toContain("(a, b ×4)");
  });

  test("1.0 names the particle at fault", () => {
    expect(errorsOf(xsd(pair(seq(a + b + c), seq(a + c))))[0].message).toContain("leaves out the element b");
  });
});

describe("attributes", () => {
  const wildcard = (attributes = "") => `<xs:anyAttribute ${attributes}/>`;
  testCodes([
    ["a new one", pair(attr("a"), attr("b")), "derivation-ok-restriction.2.2"],
    ["a new one under a wildcard", pair(wildcard(), attr("b")), ""],
    ["becoming optional", pair(attr("a", "use='required'"), attr("a")), "derivation-ok-restriction.2.1"],
    [
      "prohibiting what is required",
      pair(attr("a", "use='required'"), attr("a", "use='prohibited'")),
      "derivation-ok-restriction.3",
    ],
    ["a wider wildcard", pair(wildcard("namespace='urn:x'"), wildcard()), "derivation-ok-restriction.4.2"],
  ]);
});
