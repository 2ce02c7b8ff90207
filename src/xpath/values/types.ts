/** The types of the data model (XDM §2.6): the built-in ones of src/datatypes, and the few that XPath adds. */
import { type AtomicValue, builtInAncestor, builtInTypes, type SimpleType } from "../../datatypes/index.js";
import { qName, XSD_NAMESPACE } from "../../support/index.js";
import type { TypeAnnotation } from "../tree/nodes.js";

export const ANY_TYPE: TypeAnnotation = { name: qName(XSD_NAMESPACE, "anyType") };
export const UNTYPED: TypeAnnotation = { name: qName(XSD_NAMESPACE, "untyped") };

let table: ReadonlyMap<string, SimpleType> | undefined;

/** By local name. */
export function simpleTypes(): ReadonlyMap<string, SimpleType> {
  if (table) return table;
  const builtIn = builtInTypes("1.1");
  const base = builtIn.get("anyAtomicType")!;
  return (table = new Map(builtIn).set("untypedAtomic", {
    ...base,
    name: qName(XSD_NAMESPACE, "untypedAtomic"),
    base,
  }));
}

let commonest: Readonly<Record<"string" | "untypedAtomic" | "decimal" | "integer" | "double", SimpleType>> | undefined;

/** Nearly every value that is made has one of a few types, which are found without a look-up. */
export function xs(local: string): SimpleType {
  commonest ??= {
    string: find("string"),
    untypedAtomic: find("untypedAtomic"),
    decimal: find("decimal"),
    integer: find("integer"),
    double: find("double"),
  };
  switch (local) {
    case "string":
      return commonest.string;
    case "untypedAtomic":
      return commonest.untypedAtomic;
    case "decimal":
      return commonest.decimal;
    case "integer":
      return commonest.integer;
    case "double":
      return commonest.double;
    default:
      return find(local);
  }
}

function find(local: string): SimpleType {
  return simpleTypes().get(local)!;
}

/**
 * Whether a value is xs:untypedAtomic. Values of xs:anySimpleType and xs:anyAtomicType count as that too (XDM
 * §3.3.1.2).
 */
export function isUntyped(value: AtomicValue): boolean {
  return value.kind === "string" && value.type.primitive === undefined;
}

export function typeOf(value: AtomicValue): SimpleType {
  return isUntyped(value) ? xs("untypedAtomic") : value.type;
}

/** `derives-from` (XPath 2.0 §2.5.4), for an ancestor that has a name. */
export function derivesFrom(type: TypeAnnotation, ancestor: TypeAnnotation): boolean {
  const wanted = ancestor.name!.expanded;
  for (let at: TypeAnnotation | undefined = type; at; at = at.base) {
    if (at.name?.expanded === wanted) return true;
  }
  return wanted === ANY_TYPE.name!.expanded;
}

/** The nearest built-in type, as a message names it. */
export function typeName(type: SimpleType): string {
  return `xs:${builtInAncestor(type).name!.local}`;
}
