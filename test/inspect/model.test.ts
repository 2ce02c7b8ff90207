import { readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { compiledOf } from "../../src/api/index.js";
import { inspectSchema } from "../../src/api/inspect.js";
import { compileSchema, loadSchema } from "../../src/index.js";
import { compileModel, numbered, schemaWith, XS } from "./schemas.js";

const ORDER = "{urn:example:order}";
const KINDS = "{urn:example:kinds}";
const order = inspectSchema(loadSchema("examples/order.xsd"));
const kinds = inspectSchema(loadSchema("test/inspect/fixtures/kinds.xsd", { lenient: true }));

const labels = (entries) => entries.map(({ label }) => label);
const ways = (edges) => edges.map(({ particle, target }) => `${particle.label}>${target}`);

describe("elements and types", () => {
  it("prefers the documentation of a reference to that of what it refers to", () => {
    const noted = (tag, attributes, text) =>
      `<xs:${tag} ${attributes}><xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation></xs:${tag}>`;
    const { automaton, attributes } = inspectSchema(
      compileSchema(`<xs:schema ${XS}>${noted("element", 'name="e"', "there")}${noted("attribute", 'name="a"', "there")}
        <xs:complexType name="T">
          <xs:sequence>${noted("element", 'ref="e"', "here")}<xs:element ref="e"/></xs:sequence>
          ${noted("attribute", 'ref="a"', "here")}
        </xs:complexType></xs:schema>`),
    ).type("T");
    const texts = [...automaton.particles, ...attributes].map(({ documentation }) => documentation);
    expect(texts).toEqual(["here", "there", "here"]);
  });

  it("lists the schema's own", () => {
    expect(labels(order.elements)).toEqual(["order"]);
    expect(labels(order.types)).toEqual(["Order", "Quantity", "ProductCode", "Amount", "Shipping"]);
    expect(order.namespaces).toEqual([{ prefix: "", namespace: "urn:example:order" }]);
    expect(order.element("order").type).toBe(order.type("Order"));
  });

  it("describes attributes, facets and simple content", () => {
    expect(order.type("Order").attributes).toMatchObject([
      { label: "date", required: true, type: { label: "xs:date", builtIn: true } },
      { label: "shipping", required: false, preset: { kind: "default", text: "standard" } },
    ]);
    expect(order.type("Amount").facets).toEqual([
      { name: "minInclusive", values: ["0"] },
      { name: "fractionDigits", values: ["2"] },
    ]);
    expect(order.type("Quantity")).toMatchObject({ content: "simple", derivation: "extension", facets: [] });
    expect(order.type("Quantity").valueType).toBe(order.type("xs:positiveInteger"));
    expect(labels(kinds.type("Sizes").itemType.memberTypes)).toEqual(["xs:int", "Sizes (item) (member 2)"]);
  });

  it("describes substitution groups, alternatives and attribute wildcards", () => {
    expect(labels(kinds.element("shape").substitutes)).toEqual(["circle", "square"]);
    expect(labels(kinds.element("circle").heads)).toEqual(["shape"]);
    expect(kinds.element("message").alternatives.map(({ test, type }) => [test, type.label])).toEqual([
      ["@kind = 'open'", "Open"],
      [undefined, "Tail"],
    ]);
    const { label, process, allows } = kinds.type("Shape").attributeWildcard;
    expect([label, process, allows("{urn:x}a"), allows("a")]).toEqual(["##other", "skip", true, false]);
  });

  it("is frozen all through, and leaves the schema as it was", () => {
    const schema = loadSchema("examples/order.xsd");
    const seen = new Set([inspectSchema(schema), kinds]);
    for (const view of seen) {
      expect(Object.isFrozen(view)).toBe(true);
      for (const part of Object.values(view)) if (typeof part === "object") seen.add(part);
    }
    expect(seen.size).toBeGreaterThan(500);
    expect(inspectSchema(schema)).toBe(inspectSchema(schema));
    expect(schema.validate(readFileSync("examples/order.xml")).valid).toBe(true);
  });

  it("refuses what is no schema and no name", () => {
    expect(() => inspectSchema({})).toThrow(/must come from loadSchema or compileSchema/);
    expect(() => order.find(7)).toThrow(TypeError);
    expect(() => order.type("Order").automaton.cursor().step(null)).toThrow(/must be a string such as/);
  });
});

describe("from a callback", () => {
  const facet = '<xs:simpleType><xs:restriction base="xs:int"/></xs:simpleType>';
  const text = `<xs:schema ${XS}><xs:attribute name="free">${facet}</xs:attribute>
    <xs:element name="a"><xs:complexType>
      <xs:sequence><xs:element name="b" type="xs:decimal"/><xs:any processContents="skip"/></xs:sequence>
      <xs:anyAttribute/>
    </xs:complexType></xs:element></xs:schema>`;
  const document = `<a free="1" ${XS} xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><b i:type="xs:int">1</b><c/></a>`;
  const schema = compileSchema(text);
  const model = inspectSchema(schema);
  const [elements, attributes] = [[], []];
  schema.validate(document, { onElementStart: (e) => elements.push(e), onAttribute: (e) => attributes.push(e) });

  it("a type leads to its model, be it anonymous or chosen by xsi:type", () => {
    expect(elements.map(({ type }) => model.type(type)?.label)).toEqual(["a", "xs:int", undefined]);
    expect(model.type(elements[0].type)).toBe(model.element("a").type);
    expect(model.type(attributes.find(({ name }) => name.local === "free").type).label).toBe("@free");
  });

  it("a declaration leads to its element", () => {
    expect(elements.map(({ declaration }) => model.element(declaration)?.label)).toEqual(["a", "a/b", undefined]);
    expect(model.element(attributes[0].declaration)).toBeUndefined();
  });

  it("another schema's type has no model, and a copy is refused", () => {
    expect(inspectSchema(compileSchema(text)).type(elements[0].type)).toBeUndefined();
    for (const wrong of [{ ...elements[0].type }, 7, null]) expect(() => model.type(wrong)).toThrow(/that a callback/);
  });
});

describe("finding", () => {
  it("looks a name up without going through the other types", () => {
    const types = numbered(100, (name) => `<xs:complexType name="${name}"/>`, "");
    const schema = compileSchema(`<xs:schema ${XS}>${types}</xs:schema>`);
    const model = inspectSchema(schema);
    model.type("child0");
    const other = compiledOf(schema).types.get("child7");
    const name = vi.fn().mockReturnValue(other.name);
    Object.defineProperty(other, "name", { get: name });
    expect([model.type("child99").label, model.type("none"), model.element("none")]).toEqual([
      "child99",
      undefined,
      undefined,
    ]);
    expect(name).not.toHaveBeenCalled();
    model.find("*9");
    expect(name).toHaveBeenCalled();
  });

  it.each([
    ["Order", ["Order"]],
    ["o:order", ["order"]],
    [`${ORDER}order/${ORDER}note`, ["Order/note"]],
    ["/order/quantity", ["Order/quantity"]],
    ["Order/*t*", ["Order/customer", "Order/quantity", "Order/total", "Order/note"]],
    ["customer", ["Order/customer"]],
    ["?rder", ["order", "Order"]],
    ["*t", ["Amount"]],
    ["date", ["xs:date"]],
    ["/Order", []],
    ["{urn:else}order", []],
    ["x:order", []],
    ["order/total/more", []],
    ["__proto__", []],
    ["", []],
  ])("%s", (name, found) => expect(labels(order.find(name))).toEqual(found));

  it("follows a path through substitutes and alternatives", () => {
    expect(labels(kinds.find("drawing/circle"))).toEqual(["circle"]);
    expect(labels(kinds.find("drawing/caption/em"))).toEqual(["drawing/caption/em"]);
    expect(labels(kinds.find("message/body"))).toEqual(["Open/body"]);
  });

  it("tells namespaces apart, whatever they hold and whether or not they have a prefix", () => {
    const other = `<xs:schema ${XS} targetNamespace="http://b/c"><xs:element name="a"/><xs:element name="b"/></xs:schema>`;
    const main = `<xs:schema ${XS}><xs:import namespace="http://b/c" schemaLocation="b.xsd"/><xs:element name="a"/></xs:schema>`;
    const model = inspectSchema(compileSchema(main, { resolve: () => other }));
    const found = ["a", "b", "ns1:a", "{http://b/c}a", "{}a", "*:?"].map((name) => labels(model.find(name)).join(" "));
    expect(found).toEqual(["a", "ns1:b", "ns1:a", "ns1:a", "a", "ns1:a ns1:b"]);
  });

  it("does not backtrack without end on a pattern of many stars", () => {
    const model = inspectSchema(compileSchema(schemaWith({ ["a".repeat(200)]: "(b)" })));
    expect(model.find(`${"*a".repeat(60)}*c`)).toEqual([]);
  });
});

describe("automata", () => {
  it("gives each state's edges, finality and counters", () => {
    const { notation, states, counters } = order.type("Order").automaton;
    expect(notation).toBe("(customer, quantity{1,3}, total, (note | ##other)*)");
    expect(counters).toEqual([{ number: 0, min: 1, max: 3, particles: [1] }]);
    expect(states.map(({ number, final }) => `${number} ${final}`)).toEqual(["0 no", "1 no", "2 no", "3 yes", "4 yes"]);
    expect(states[2].counters).toEqual(counters);
    expect(ways(states[2].specificEdges)).toEqual(["quantity>2", "total>3"]);
    expect(states[2].edges[0]).toMatchObject({
      guards: [{ counter: 0, test: "below-max" }],
      actions: [{ counter: 0, action: "increment" }],
    });
    expect(ways(states[2].maxTransitions)).toEqual(["total>3"]);
    expect([ways(states[3].specificEdges), ways(states[3].wildcardEdges)]).toEqual([["note>4"], ["##other>4"]]);
  });

  it("says when a state is final only once a counter has reached its minimum", () => {
    expect(compileModel("(a{2,5})").automaton.states[1]).toMatchObject({
      final: "conditional",
      finalGuards: [{ counter: 0, test: "reached-min" }],
    });
  });

  it.each([
    ["((a, b), (c), ())", "(a, b, c)"],
    ["((a | (b | c)))*", "(a | b | c)*"],
    ["((a)?, ((b, c))+, d{0})", "(a?, (b, c)+)"],
    ["((a{2}){3})", "(a{2}){3}"],
    ["(a & b?)", "(a & b?)"],
  ])("writes %s as %s", (model, notation) => expect(compileModel(model).automaton.notation).toBe(notation));

  it("marks the edges that clash, and no others", () => {
    const { ambiguities, states, particles } = kinds.type("Clash").automaton;
    const after = [{ name: `${KINDS}first`, count: 1 }];
    expect(ambiguities).toEqual([{ particles: particles.slice(1), name: `${KINDS}item`, after }]);
    expect(states.map(({ edges }) => edges.map((edge) => edge.ambiguous))).toEqual([
      [false],
      [true, true],
      [false],
      [],
    ]);
  });

  it("gives a type without children one final state", () => {
    for (const type of [order.type("Amount"), order.type("Quantity"), kinds.type("Shape")]) {
      expect(type.automaton.states).toMatchObject([{ final: "yes", edges: [] }]);
      expect([type.automaton.cursor().canEnd(), type.automaton.cursor().allowed()]).toEqual([true, []]);
    }
  });

  it("does not work out the edges of a huge model until they are read", () => {
    const { automaton } = compileModel(`(${numbered(5000, (name) => `${name}?`)})`);
    expect(automaton.states[4990].edges).toHaveLength(10);
    expect(automaton.cursor().step("child4999").particle.number).toBe(4999);
  });
});

describe("cursors", () => {
  const names = (cursor) => cursor.allowed().map(({ name }) => name.replace(/^\{urn:example:\w+\}/, ""));

  it("counts, and stays put on a refusal", () => {
    const cursor = order.type("Order").automaton.cursor();
    expect(cursor.step("customer")).toBeUndefined();
    expect(cursor.step({ namespace: "urn:example:order", local: "customer" }).element.type.label).toBe("xs:token");
    for (let count = 0; count < 3; count++) cursor.step(`${ORDER}quantity`);
    expect(cursor.step(`${ORDER}quantity`)).toBeUndefined();
    expect(cursor.positions()).toEqual([{ state: 2, counters: [{ counter: 0, count: 3 }] }]);
    expect([names(cursor), cursor.canEnd()]).toEqual([["total"], false]);
  });

  it("is cloned without sharing anything", () => {
    const cursor = compileModel("(a{2,3}){2}").automaton.cursor();
    for (const name of "aaa") cursor.step(name);
    const clone = cursor.clone();
    for (const name of "aaa") expect(clone.step(name)).toBeDefined();
    expect([names(clone), clone.canEnd(), names(cursor), cursor.canEnd()]).toEqual([[], true, ["a"], false]);
  });

  it("offers substitutes and not their abstract head", () => {
    const cursor = kinds.element("drawing").type.automaton.cursor();
    expect(names(cursor)).toEqual(["circle", "square"]);
    expect(cursor.step(`${KINDS}shape`)).toBeUndefined();
    expect(cursor.step(`${KINDS}square`).element).toBe(kinds.element("square"));
  });

  it("takes open content and ##defined into account", () => {
    const cursor = kinds.type("Tail").automaton.cursor();
    cursor.step(`${KINDS}head`);
    const [{ name, particle }] = cursor.allowed();
    expect([name, particle.openContent]).toEqual(["[##any ^ ##defined]", "suffix"]);
    expect([particle.wildcard.allows(`${KINDS}circle`), particle.wildcard.allows("x")]).toEqual([false, true]);
    expect(cursor.step(`${KINDS}circle`)).toBeUndefined();
    expect(cursor.step("x")).toMatchObject({ name: "x", element: undefined });
  });

  it("finds the declaration that a lax wildcard validates against", () => {
    const cursor = order.type("xs:anyType").automaton.cursor();
    expect(cursor.step(`${ORDER}order`).element).toBe(order.element("order"));
  });
});
