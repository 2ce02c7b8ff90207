/** The streaming matcher against §3.11.4 and §3.11.5 carried out to the letter on a tree. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { FUZZ_SCALE, runs } from "../fuzz.js";
import { schemaOf } from "./helpers.js";

interface Node {
  name: string;
  k: number | undefined;
  r: number | undefined;
  children: Node[];
}

interface Constraint {
  on: string;
  selector: string;
  field: string;
}

interface Constraints {
  kind: string;
  key: Constraint;
  keyref: Constraint;
}

const NAMES = ["a", "b", "c"];
const selfAndDescendants = (node: Node): Node[] => [node, ...node.children.flatMap(selfAndDescendants)];

function select(context: Node, expression: string): Node[] {
  const branches = expression.split("|").flatMap((path) => {
    let nodes = path.startsWith(".//") ? selfAndDescendants(context) : [context];
    for (const step of path.replace(".//", "").split("/")) {
      if (step === "." || step.startsWith("@")) continue;
      nodes = nodes.flatMap(({ children }) => children.filter(({ name }) => step === "*" || name === step));
    }
    return nodes;
  });
  return [...new Set(branches)];
}

function isValid(document: Node, { kind, key, keyref }: Constraints): boolean {
  let valid = true;
  const valuesIn = (scope: Node, { selector, field }: Constraint, attribute: "k" | "r", required: boolean) =>
    select(scope, selector).flatMap((target) => {
      const values = select(target, field).flatMap((node) => node[attribute] ?? []);
      if (values.length > 1 || (required && values.length === 0)) valid = false;
      return values.map((value) => [value, target] as const);
    });

  const nodeTable = (node: Node): Map<number, Node> => {
    const risen = node.children.flatMap((child) => [...nodeTable(child)]);
    const own = node.name === key.on ? valuesIn(node, key, "k", kind === "key") : [];
    if (new Map(own).size < own.length) valid = false;
    const unrivalled = risen.filter(([value]) => risen.filter(([other]) => other === value).length === 1);
    const table = new Map([...unrivalled, ...own]);
    if (node.name === keyref.on && !valuesIn(node, keyref, "r", false).every(([value]) => table.has(value)))
      valid = false;
    return table;
  };
  nodeTable(document);
  return valid;
}

function compile({ kind, key, keyref }: Constraints) {
  const body = ({ selector, field }: Constraint) => `<xs:selector xpath="${selector}"/><xs:field xpath="${field}"/>`;
  const declare = (name: string) => `<xs:element name="${name}" type="T">
    ${name === key.on ? `<xs:${kind} name="K">${body(key)}</xs:${kind}>` : ""}
    ${name === keyref.on ? `<xs:keyref name="R" refer="K">${body(keyref)}</xs:keyref>` : ""}</xs:element>`;
  return schemaOf(`${NAMES.map(declare).join("")}<xs:complexType name="T">
    <xs:choice minOccurs="0" maxOccurs="unbounded">${NAMES.map((name) => `<xs:element ref="${name}"/>`).join("")}</xs:choice>
    <xs:attribute name="k" type="xs:int"/><xs:attribute name="r" type="xs:int"/></xs:complexType>`);
}

function serialize({ name, k, r, children }: Node): string {
  const attributes = (k === undefined ? "" : ` k="${k}"`) + (r === undefined ? "" : ` r="${r}"`);
  return `<${name}${attributes}>${children.map(serialize).join("")}</${name}>`;
}

const path = fc.constantFrom(".", "a", "b", "*", "a/b", "*/*", ".//a", ".//b", ".//*", ".//a/b", ".//*/c", ".//.");
const constraintOn = (attribute: string) =>
  fc.record({
    on: fc.constantFrom("a", "a", "b"),
    selector: fc.array(path, { minLength: 1, maxLength: 2 }).map((paths) => paths.join("|")),
    field: fc
      .constantFrom("@", "@", "@", "c/@", ".//c/@", "@|c/@", "@|.//@")
      .map((field) => field.replaceAll("@", `@${attribute}`)),
  });
const constraints = fc.record({
  kind: fc.constantFrom("unique", "unique", "key"),
  key: constraintOn("k"),
  keyref: constraintOn("r"),
});

function tree(depth: number): fc.Arbitrary<Node> {
  return fc.record({
    name: fc.constantFrom("a", ...NAMES),
    k: fc.constantFrom(undefined, undefined, 1, 1, 2, 3),
    r: fc.constantFrom(undefined, undefined, undefined, undefined, 1),
    children: depth === 0 ? fc.constant([]) : fc.array(tree(depth - 1), { maxLength: 2 }),
  });
}

test("a .// reference that held in an inner scope fails where two children of an outer one bring its key", () => {
  const schema = compile({
    kind: "unique",
    key: { on: "a", selector: "c", field: "@k" },
    keyref: { on: "a", selector: ".//c", field: "@r" },
  });
  const rivals = `<a><c k="1" r="1"/></a><a><c k="1"/></a>`;
  const codesOf = (document: string) => schema.validate(document).errors.map(({ code }) => code);
  expect(codesOf(`<a>${rivals}</a>`)).toEqual(["cvc-identity-constraint.4.3"]);
  expect(codesOf(`<a><a>${rivals}</a><c k="1"/></a>`)).toEqual(["cvc-identity-constraint.4.3"]);
  expect(codesOf(`<a>${rivals}<c k="1"/></a>`)).toEqual([]);
});

test("verdicts agree with the specification's node tables", { timeout: 60_000 * FUZZ_SCALE }, () => {
  const verdicts = new Set<boolean>();
  const property = fc.property(
    constraints,
    fc.array(tree(4), { minLength: 30, maxLength: 30 }),
    (chosen, documents) => {
      const schema = compile(chosen);
      for (const document of documents) {
        const valid = isValid(document, chosen);
        verdicts.add(valid);
        expect(schema.validate(serialize(document)).valid, serialize(document)).toBe(valid);
      }
    },
  );
  fc.assert(property, { ...runs(300), endOnFailure: true });
  expect(verdicts.size).toBe(2);
});
