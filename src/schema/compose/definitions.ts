/** The top-level definitions of a schema, by symbol space and name (§2.5). */
import type { Problems } from "../problems.js";
import { at, globalName } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";

export type SymbolSpace = "type" | "element" | "attribute" | "group" | "attribute group" | "notation";

const SPACES = new Map<string, SymbolSpace>([
  ["simpleType", "type"],
  ["complexType", "type"],
  ["element", "element"],
  ["attribute", "attribute"],
  ["group", "group"],
  ["attributeGroup", "attribute group"],
  ["notation", "notation"],
]);

/** Undefined for a child of xs:schema that is not a definition, such as an import. */
export function symbolSpaceOf(node: SchemaNode): SymbolSpace | undefined {
  return SPACES.get(node.tag);
}

export class Definitions {
  /** In a redefinition, each reference to itself, with the definition that it replaces. */
  readonly selfReferences = new Map<SchemaNode, SchemaNode>();
  /** The groups and attribute groups that redefine by restriction, each with its original. */
  readonly restrictions = new Map<SchemaNode, SchemaNode>();
  private readonly tables = new Map(Array.from(SPACES.values(), (space) => [space, new Map<string, SchemaNode>()]));

  table(space: SymbolSpace): ReadonlyMap<string, SchemaNode> {
    return this.tables.get(space)!;
  }

  /** The definition that is currently registered under the node's name. */
  namesake(node: SchemaNode): SchemaNode | undefined {
    return this.table(symbolSpaceOf(node)!).get(globalName(node).expanded);
  }

  /** Registers the node under its name, unless that is taken. Returns the definition that is then registered. */
  claim(space: SymbolSpace, node: SchemaNode): SchemaNode {
    const table = this.tables.get(space)!;
    const { expanded } = globalName(node);
    const holder = table.get(expanded);
    if (holder === undefined) table.set(expanded, node);
    return holder ?? node;
  }

  set(node: SchemaNode): void {
    this.tables.get(symbolSpaceOf(node)!)!.set(globalName(node).expanded, node);
  }
}

/** sch-props-correct, clause 2. */
export function reportDuplicate(what: string, node: SchemaNode, first: SchemaNode, problems: Problems): void {
  problems.error("sch-props-correct.2", at(node, "name"), `The ${what} ${node.attributes.name!} is defined twice.`, {
    declaration: at(first),
  });
}
