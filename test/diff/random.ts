/**
 * Random schemas, and documents for them. A schema is a function of a list of numbers, so a close relative is the same
 * list with one or two changed. The documents come from the components by plain guessing, and share no code with the
 * generator of witnesses.
 */
import { compiledOf } from "../../src/api/schema.js";
import { SchemaError, type Schema } from "../../src/core.js";
import { checkerFor } from "../../src/datatypes/index.js";
import { isDerivedFrom } from "../../src/schema/index.js";
import { scopeOf } from "../../src/xml/index.js";
import type { Random } from "../fsm/models.js";
import { compile, list, restriction, typed, union } from "./helpers.js";

export const TEXTS = [
  ...[
    "",
    " ",
    "a",
    "b",
    " a ",
    "a b",
    "a  b",
    "a\tb",
    "ab",
    "abc",
    "abcd",
    "A",
    "a:b",
    "en-GB",
    "é",
    "%",
    "true",
    "false",
  ],
  ...[
    "0",
    "1",
    "01",
    "+1",
    " 1",
    "1.0",
    "2",
    "5",
    "9",
    "10",
    "99",
    "100",
    "128",
    "1000",
    "-1",
    "-0",
    "-129",
    "1 2",
    "1 2 3",
  ],
  ...[
    "0.5",
    "1.25",
    "9.99",
    "0.001",
    "1e1",
    "INF",
    "+INF",
    "NaN",
    "99999999999",
    "0A",
    "0a0b",
    "AA==",
    "AAAA",
    "AA AA",
  ],
  ...[
    "2000-01-01",
    "2000-01-01Z",
    "2000-01-02+14:00",
    "1999-12-31",
    "2020-06-01",
    "0000-01-01",
    "2000",
    "2000-01-01T00:00:00",
  ],
  ...["P1D", "P1M", "P40D", "PT1S", "-P1D", "12:00:00"],
];

const STRING_FACETS = [
  ...[
    "maxLength=2",
    "maxLength=3",
    "minLength=1",
    "minLength=2",
    "length=1",
    "whiteSpace=collapse",
    "whiteSpace=replace",
  ],
  ...["pattern=[a-z]+", "pattern=[ab ]*", "pattern=\\d+", "pattern=[0-9]{1,2}", "pattern=.{0,3}", "pattern=true|0"],
  ...["enumeration=a|b", "enumeration=a|b|a b", "enumeration=1|2", "enumeration=|a"],
];
const NUMBER_FACETS = [
  ...["minInclusive=0", "minInclusive=1", "minExclusive=0", "maxInclusive=9", "maxExclusive=10", "maxInclusive=100"],
  ...["totalDigits=1", "totalDigits=2", "totalDigits=3", "fractionDigits=0", "fractionDigits=1", "fractionDigits=2"],
  ...["enumeration=1|2", "enumeration=0|1|5", "pattern=[0-9]+", "pattern=.{1,2}"],
];
const DATE_FACETS = [
  "minInclusive=2000-01-01",
  "minExclusive=1999-12-31Z",
  "maxInclusive=2000-01-02",
  "explicitTimezone=required",
  "explicitTimezone=prohibited",
  "enumeration=2000-01-01Z",
  "pattern=.{10}",
];
const FAMILIES = [
  [["string", "normalizedString", "token", "NMTOKEN", "Name", "NCName", "language", "anyURI"], STRING_FACETS],
  [["string", "token"], STRING_FACETS],
  [["decimal", "integer", "byte", "nonNegativeInteger", "float", "double"], NUMBER_FACETS],
  [["decimal", "integer"], NUMBER_FACETS],
  [["date"], DATE_FACETS],
  [
    ["duration", "dayTimeDuration"],
    ["maxInclusive=P30D", "maxInclusive=P1M", "minInclusive=PT0S"],
  ],
  [
    ["hexBinary", "base64Binary", "boolean", "QName", "gYear", "time"],
    ["maxLength=1", "minLength=1", "pattern=[0-9A]*"],
  ],
];

/** Each choice is made by a number of its own, found by its name, so that changing one leaves the others alone. */
export class Genes {
  constructor(
    private readonly random: Random,
    private readonly numbers = new Map<string, number>(),
  ) {}

  pick<T>(name: string, options: readonly T[]): T {
    if (!this.numbers.has(name)) this.numbers.set(name, this.random.below(1 << 20));
    return options[this.numbers.get(name)! % options.length]!;
  }

  /** The text, one time in `odds`. */
  maybe(name: string, odds: number, text: string): string {
    return this.pick(name, [text, ...Array(odds - 1).fill("")]);
  }

  mutated(changes: number): Genes {
    const numbers = new Map(this.numbers);
    for (let i = 0; i < changes; i++) numbers.delete(this.random.pick([...numbers.keys()]));
    return new Genes(this.random, numbers);
  }
}

export function simpleType(genes: Genes, at: string, depth = 2): string {
  const variety =
    depth === 0 ? "atomic" : genes.pick(`${at} variety`, ["atomic", "atomic", "atomic", "atomic", "list", "union"]);
  const facet = (name: string, options: readonly string[]) =>
    genes
      .pick(`${at} ${name}`, [...options, ...options.map(() => "")])
      .replace(/^enumeration=.*/, (all) => all.replaceAll("|", "\nenumeration="))
      .split("\n")
      .filter(Boolean);
  if (variety === "list")
    return restriction(
      list(simpleType(genes, at, 0)),
      ...facet("items", ["maxLength=2", "minLength=1", "pattern=\\S*", "enumeration=1 2|1"]),
    );
  if (variety === "union") {
    const members = [simpleType(genes, at, depth - 1), simpleType(genes, `${at} second`, 0)];
    return restriction(union(...members), ...facet("members", ["enumeration=1|a", "enumeration=1", "pattern=.?"]));
  }
  const [bases, facets] = genes.pick(`${at} family`, FAMILIES);
  return restriction(
    restriction(genes.pick(`${at} base`, bases), ...facet("first", facets)),
    ...facet("second", facets),
  );
}

const BUILT_IN = ["string", "string", "token", "int", "int", "decimal", "boolean", "NCName", "ID", "IDREF"].map(
  (name) => `xs:${name}`,
);
const OCCURS = [
  "",
  "",
  'minOccurs="0"',
  'minOccurs="0"',
  'minOccurs="0" maxOccurs="2"',
  'maxOccurs="unbounded"',
  'minOccurs="0" maxOccurs="3"',
];
const TESTS = ["@p = 1", "not(@q)", "@p = @q", "count(*) lt 2", "a = b", "not(@p > 5)"];

export function wholeSchema(genes: Genes, is11: boolean): string {
  const valued = (at: string) =>
    genes.maybe(
      `${at} value`,
      7,
      genes.pick(`${at} which`, ['default="1"', 'fixed="1"', 'default="a"', 'fixed="a"', 'default="2"']),
    );
  const process = (at: string) =>
    `processContents="${genes.pick(`${at} process`, ["lax", "skip", "strict"])}" namespace="${genes.pick(`${at} names`, ["##any", "##other", "##other", "##local"])}"`;
  const declaration = (name: string, at: string, more: string) => {
    const type = genes.pick(`${at} type`, [...BUILT_IN, "S", "S", "T", "T", "U", "U", "V", "xs:anyType"]);
    const extras = [
      genes.maybe(`${at} nil`, 5, 'nillable="true"'),
      genes.maybe(`${at} block`, 8, 'block="#all"'),
      /^[TU]/.test(type) ? "" : valued(at),
    ];
    const alternative =
      is11 && type === "T"
        ? genes.maybe(
            `${at} alternative`,
            3,
            `<xs:alternative test="${genes.pick(`${at} test`, ["@p = '1'", "@q"])}" type="${genes.pick(`${at} then`, ["D", "T", "xs:error"])}"/>`,
          )
        : "";
    return `<xs:element name="${name}" type="${type}" ${extras.join(" ")} ${more}>${alternative}</xs:element>`;
  };
  const particle = (name: string, at: string) => {
    const occurs = genes.pick(`${at} occurs`, OCCURS);
    const kind = genes.pick(`${at} kind`, ["local", "local", "local", "local", "local", "ref", "any", "none"]);
    if (kind === "any") return `<xs:any ${process(at)} ${occurs}/>`;
    return kind === "local" ? declaration(name, at, occurs) : kind === "ref" ? `<xs:element ref="g" ${occurs}/>` : "";
  };
  const attribute = (name: string, at: string) => {
    const use = genes.pick(`${at} use`, ['use="required"', "", "", "", undefined, undefined]);
    return use === undefined
      ? ""
      : `<xs:attribute name="${name}" type="${genes.pick(`${at} type`, [...BUILT_IN, "S"])}" ${use || valued(at)}/>`;
  };
  const attributes = (at: string) =>
    attribute("p", `${at} p`) +
    attribute("q", `${at} q`) +
    genes.maybe(`${at} wild`, 4, `<xs:anyAttribute ${process(`${at} attributes`)}/>`);
  const complex = (at: string) => {
    const group = genes.pick(`${at} group`, ["sequence", "sequence", "choice"]);
    const open = is11
      ? genes.maybe(
          `${at} open`,
          6,
          `<xs:openContent mode="${genes.pick(`${at} mode`, ["interleave", "suffix"])}"><xs:any ${process(`${at} open`)}/></xs:openContent>`,
        )
      : "";
    const assertion = is11
      ? genes.maybe(`${at} assert`, 5, `<xs:assert test="${genes.pick(`${at} test`, TESTS)}"/>`)
      : "";
    const particles = ["a", "b"].map((name) => particle(name, `${at} ${name}`)).join("");
    return `${genes.maybe(`${at} mixed`, 6, 'mixed="true"')}>${open}<xs:${group} ${genes.pick(`${at} occurs`, OCCURS)}>${particles}</xs:${group}>${attributes(at)}${assertion}</xs:complexType>`;
  };
  const key = `<xs:${genes.pick("key", ["key", "unique", "unique"])} name="k"><xs:selector xpath="${genes.pick("selector", ["a", "*", ".//a"])}"/><xs:field xpath="${genes.pick("field", [".", "@p"])}"/></xs:${genes.pick("key", ["key", "unique", "unique"])}>`;
  return [
    `<xs:element name="r"><xs:complexType ${complex("r")}${genes.maybe("keyed", 4, key)}</xs:element>`,
    declaration("g", "g", genes.maybe("g abstract", 6, 'abstract="true"')),
    genes.maybe(
      "m",
      2,
      `<xs:element name="m" ${genes.pick("m head", ['substitutionGroup="g"', 'substitutionGroup="g"', 'type="xs:int"'])}/>`,
    ),
    genes.maybe("w", 2, typed("attribute", "w", genes.pick("w type", ["int", "string", "ID"]))),
    `<xs:complexType name="T" ${genes.maybe("T abstract", 6, 'abstract="true"')} ${genes.maybe("T block", 8, 'block="extension"')} ${complex("T")}`,
    `<xs:complexType name="U" ${complex("U")}`,
    `<xs:complexType name="V"><xs:simpleContent><xs:extension base="${genes.pick("V base", [...BUILT_IN, "S"])}">${attributes("V")}</xs:extension></xs:simpleContent></xs:complexType>`,
    `<xs:complexType name="D"><xs:complexContent ${genes.maybe("T mixed", 6, 'mixed="true"')}><xs:extension base="T"><xs:sequence>${particle("c", "D c")}</xs:sequence>${attribute("s", "D s")}</xs:extension></xs:complexContent></xs:complexType>`,
    simpleType(genes, "S", 1).replace("<xs:simpleType>", '<xs:simpleType name="S">'),
  ].join("\n");
}

export function compileIfLegal(body: string, xsdVersion): Schema | undefined {
  try {
    return compile(body, { xsdVersion });
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

export const escape = (text: string) => text.replaceAll("\t", "&#9;");
const CONTEXT = { scope: scopeOf([["a", "urn:a"]]) };
const NAMESPACES = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:a="urn:a"';

/** A document that is often valid. It names a type only where the comparison speaks for that: D, in place of T. */
export function guessDocument(schema: Schema, random: Random): string {
  const { elements, attributes, types, anyType, xsdVersion } = compiledOf(schema);
  const textFor = (type, constraint) => {
    if (constraint && !random.oneIn(3)) return random.pick([constraint.text, constraint.text, ""]);
    const texts = TEXTS.filter((text) => checkerFor(type)(text, CONTEXT));
    return escape(random.pick([...texts.filter((text) => /^(0?1|a| a )$/.test(text)), random.pick(texts) ?? ""]));
  };
  const childrenOf = ({ min, max, term }, depth: number): string => {
    const count = depth > 3 ? min : Math.min(max, min + random.pick([0, 1, 1, 2, 3]));
    const once = () => {
      if (term.kind === "sequence") return term.particles.map((particle) => childrenOf(particle, depth)).join("");
      if (term.kind === "choice")
        return term.particles.length > 0 ? childrenOf(random.pick(term.particles), depth) : "";
      if (term.kind === "element") return elementOf(random.pick([term, ...term.substitutes]), depth + 1);
      const local = random.pick(
        ["a:z", "a:z", "z", "a", "b", "g", "m"].filter((name) => term.names.has(name.replace("a:", "{urn:a}"))),
      );
      return elementOf(
        (!random.oneIn(4) && elements.get(local)) || { name: { local }, type: anyType, nillable: true },
        depth + 2,
      );
    };
    return Array.from({ length: count }, once).join(random.oneIn(5) ? " " : "");
  };
  const elementOf = (declaration, depth: number): string => {
    if (depth > 7) return "";
    const { local } = declaration.name;
    const derived = types.get("D")!;
    const isDerived =
      declaration.type.name?.local === "T" &&
      isDerivedFrom(derived, declaration.type, new Set(), xsdVersion) &&
      random.oneIn(2);
    const type = isDerived ? derived : declaration.type;
    const written = [
      depth === 0 ? NAMESPACES : "",
      isDerived && !declaration.alternatives.length ? 'xsi:type="D"' : "",
    ];
    for (const [name, use] of type.attributes ?? []) {
      if (use.required || random.oneIn(2))
        written.push(`${name}="${textFor(use.declaration.type, use.valueConstraint)}"`);
    }
    const wild = random.pick(["w", "a:z", "p", "q", "s"]);
    if (type.attributeWildcard && !type.attributes.has(wild) && random.oneIn(2)) {
      written.push(
        `${wild}="${textFor(attributes.get(wild)?.type ?? types.get("{http://www.w3.org/2001/XMLSchema}string"), undefined)}"`,
      );
    }
    const nil = declaration.nillable && random.oneIn(4) && random.pick(["true", "false"]);
    const { content = { kind: "simple", type } } = type;
    let inside = content.kind === "simple" ? textFor(content.type, declaration.valueConstraint) : "";
    if (content.kind === "elements") {
      const open = content.openContent ? childrenOf({ min: 0, max: 1, term: content.openContent.wildcard }, depth) : "";
      const parts = [childrenOf(content.particle, depth), open];
      inside =
        random.pick(content.mixed ? ["", "a", "1", " "] : ["", "", " "]) +
        (random.oneIn(2) ? parts : parts.reverse()).join("");
    }
    return `<${local} ${written.join(" ")} ${nil ? `xsi:nil="${nil}"` : ""}>${nil === "true" ? "" : inside}</${local}>`;
  };
  return elementOf(random.oneIn(5) ? random.pick([...elements.values()]) : elements.get("r"), 0);
}
