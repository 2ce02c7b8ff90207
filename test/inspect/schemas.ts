/** Schemas for the tests of inspection, written from the compact notation. */
import { compileSchema } from "../../src/core.js";
import { parseModel } from "../../src/fsm/index.js";
import { inspectSchema } from "../../src/api/inspect.js";

export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export const numbered = (count, write, separator = ", ") =>
  Array.from({ length: count }, (_, index) => write(`child${index}`)).join(separator);

/** Any wildcard stands for `##any`. */
export function particleOf(node) {
  const occurs = `minOccurs="${node.min}" maxOccurs="${node.max === Infinity ? "unbounded" : node.max}"`;
  if (node.kind === "element") return `<xs:element name="${node.names[0]}" type="xs:string" ${occurs}/>`;
  if (node.kind === "wildcard") return `<xs:any processContents="skip" ${occurs}/>`;
  return `<xs:${node.kind} ${occurs}>${node.children.map(particleOf).join("")}</xs:${node.kind}>`;
}

/** A schema with one global element for each entry, which is a model in the notation or as a tree. */
export function schemaWith(models) {
  const elements = Object.entries(models).map(([name, model]) => {
    const root = typeof model === "string" ? parseModel(model).root : model;
    const group = root.children ? root : { kind: "sequence", min: 1, max: 1, children: [root] };
    return `<xs:element name="${name}"><xs:complexType>${particleOf(group)}</xs:complexType></xs:element>`;
  });
  return `<xs:schema ${XS}>${elements.join("\n")}</xs:schema>`;
}

export function compileModel(model) {
  const schema = compileSchema(schemaWith({ root: model }), { lenient: true, xsdVersion: "1.1" });
  return { schema, automaton: inspectSchema(schema).element("root").type.automaton };
}
