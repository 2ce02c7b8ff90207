/**
 * Mutations that keep XML well-formed, and so get past the parser: elements are moved, copied, renamed and removed, and
 * attributes take each other's values, which makes references dangle, cross and close cycles.
 */
import fc from "fast-check";

interface Element {
  name: string;
  /** The values keep their quotation marks. */
  attributes: Map<string, string>;
  children: (Element | string)[];
}

/** What mutations bring in, besides what the text already has. */
export interface Vocabulary {
  elements: string[];
  /** For each attribute, some values. */
  attributes: Record<string, string[]>;
  values: string[];
}

const TOKEN = /<!--.*?-->|<\?.*?\?>|(<!\[CDATA\[.*?\]\]>|[^<]+)|<(\/?)([^\s>/]+)((?:"[^"]*"|'[^']*'|[^>"'/])*)(\/?)>/gs;
const ATTRIBUTE = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

function parse(xml: string): Element {
  const open: Element[] = [{ name: "", attributes: new Map(), children: [] }];
  for (const [, text, closes, name, written, isEmpty] of xml.matchAll(TOKEN)) {
    if (text) open.at(-1)!.children.push(text);
    else if (closes) open.pop();
    else if (name) {
      const attributes = new Map(Array.from(written.matchAll(ATTRIBUTE), ([, key, value]) => [key, value]));
      const element = { name, attributes, children: [] };
      open.at(-1)!.children.push(element);
      if (!isEmpty) open.push(element);
    }
  }
  return open[0].children.find((child) => typeof child !== "string")!;
}

function print(node: Element | string): string {
  if (typeof node === "string") return node;
  const attributes = Array.from(node.attributes, ([name, value]) => ` ${name}=${value}`).join("");
  return `<${node.name}${attributes}>${node.children.map(print).join("")}</${node.name}>`;
}

function descendants(parent: Element): { parent: Element; element: Element }[] {
  return parent.children.flatMap((element) =>
    typeof element === "string" ? [] : [{ parent, element }, ...descendants(element)],
  );
}

function edit(root: Element, vocabulary: Vocabulary, dice: number[]): void {
  const pick = <T>(items: readonly T[]) => items[dice.pop()! % items.length];
  const all = [{ parent: structuredClone({ ...root, children: [] }), element: root }, ...descendants(root)];
  const { parent, element } = pick(all);
  const other = pick(all).element;
  const own = pick([...element.attributes.keys()]) ?? "name";
  const foreign = pick([...other.attributes]) ?? ["name", '"a"'];
  const [word, values] = pick(Object.entries(vocabulary.attributes));
  const newName = element.name.replace(/[^:]+$/, pick(vocabulary.elements));
  const copy = structuredClone(element);
  const remove = () => (parent.children = parent.children.filter((child) => child !== element));
  const insert = (into: Element, child: Element) =>
    into.children.splice(dice.pop()! % (into.children.length + 1), 0, child);
  const alike = all.filter((candidate) => candidate.element.name === parent.name).map(({ element }) => element);
  const sameKind = all.flatMap(({ element }) => element.attributes.get(own) ?? []);
  pick([
    remove,
    () => insert(parent, copy),
    () => insert(other, copy),
    () => insert(pick(alike) ?? other, copy),
    () => (remove(), insert(pick(alike) ?? other, copy)),
    () => insert(element, { name: newName, attributes: new Map([foreign]), children: [] }),
    () => (element.name = newName),
    () => (element.children = structuredClone(other.children)),
    () => (element.children = [pick(vocabulary.values)]),
    () => element.attributes.delete(own),
    () => element.attributes.set(...foreign),
    () => element.attributes.set(own, foreign[1]),
    () => element.attributes.set(own, pick(sameKind) ?? '""'),
    () => element.attributes.set(own, `"${pick(vocabulary.attributes[own] ?? vocabulary.values)}"`),
    () => element.attributes.set(word, `"${pick(values)}"`),
  ])();
}

export function restructure(xml: string, vocabulary: Vocabulary, edits: readonly (readonly number[])[]): string {
  const root = parse(xml);
  for (const dice of edits) edit(root, vocabulary, [...dice]);
  return print(root);
}

const DICE_PER_EDIT = 10;

export const EDITS = fc.array(fc.array(fc.noBias(fc.nat()), { minLength: DICE_PER_EDIT, maxLength: DICE_PER_EDIT }), {
  minLength: 1,
  maxLength: 3,
});

const words = (text: string) => text.split(/\s+/);

const VALUES = [
  "",
  " ",
  ...words("0 1 -1 2 1.5 1e9 99999999999999999999 NaN true a a:b xml:lang __proto__ constructor P1D 2020-02-30 ( % 😀"),
];
const TYPES = words(
  "anyType anySimpleType anyAtomicType string int decimal double ID IDREFS ENTITY QName NOTATION date duration boolean error",
).map((name) => `xs:${name}`);
const COUNTS = words("0 1 2 7 100000 99999999999999999999 unbounded");
const FLAGS = ["true", "false"];
const METHODS = ["", ...words("#all extension restriction substitution list union")];
const NAMESPACES = ["", "##local ##targetNamespace", ...words("##any ##other ##local urn:x")];

export const SCHEMA_VOCABULARY: Vocabulary = {
  elements: words(
    `schema element attribute complexType simpleType simpleContent complexContent extension restriction list union sequence
     choice all group attributeGroup any anyAttribute key keyref unique selector field notation include import redefine override
     openContent defaultOpenContent assert assertion alternative annotation enumeration pattern length minLength maxLength
     minInclusive maxExclusive totalDigits fractionDigits whiteSpace explicitTimezone`,
  ),
  attributes: {
    ...Object.fromEntries(words("type base itemType memberTypes").map((name) => [name, TYPES])),
    ...Object.fromEntries(words("mixed nillable abstract inheritable appliesToEmpty").map((name) => [name, FLAGS])),
    ...Object.fromEntries(words("block final blockDefault finalDefault").map((name) => [name, METHODS])),
    ...Object.fromEntries(words("default fixed value name ref substitutionGroup").map((name) => [name, VALUES])),
    minOccurs: COUNTS,
    maxOccurs: COUNTS,
    namespace: NAMESPACES,
    notNamespace: NAMESPACES,
    targetNamespace: ["", "urn:x", "http://www.w3.org/2001/XMLSchema"],
    notQName: words("##defined ##definedSibling a"),
    processContents: words("strict lax skip"),
    use: words("required optional prohibited"),
    form: words("qualified unqualified"),
    mode: words("none interleave suffix"),
    xpath: words(". .//. * @* .//*|@a"),
    test: words("true() $value . .. @*=1 1div0 error() data(*)"),
  },
  values: VALUES,
};

export const DOCUMENT_VOCABULARY: Vocabulary = {
  elements: words("a r __proto__ constructor"),
  attributes: {
    "xsi:type": [...TYPES, ...VALUES],
    "xsi:nil": [...FLAGS, "x"],
    "xml:lang": VALUES,
    xmlns: ["", "urn:x"],
  },
  values: VALUES,
};
