/** The types that an expression can name: the built-in ones (Structures 1.1 §3.13.6.2, clause 2.2.5). */
import type { SimpleType } from "../../datatypes/index.js";
import { XSD_NAMESPACE } from "../../support/index.js";
import { didYouMean, staticError, type XPathError } from "../errors.js";
import type { Reference } from "../syntax/ast.js";
import type { TypeAnnotation } from "../tree/nodes.js";
import { ANY_TYPE, simpleTypes, UNTYPED, xs } from "../values/types.js";
import type { Scope } from "./scope.js";

function findSimpleType(name: Reference, scope: Scope): SimpleType | undefined {
  const untypedAtomic = xs("untypedAtomic");
  return name.expanded === untypedAtomic.name!.expanded ? untypedAtomic : scope.context.simpleType(name);
}

function isAtomic(type: SimpleType): boolean {
  return type.variety === "atomic" || type.name?.local === "error";
}

function isAbstract(name: Reference): boolean {
  return name.local === "anyAtomicType" || name.local === "NOTATION";
}

function unknownType(code: string, name: Reference): XPathError {
  return staticError(code, name.position, `There is no built-in type ${name.raw}`, adviceOnType(name));
}

export function adviceOnType({ namespace, local, raw }: Reference, suffix = ""): string {
  if (namespace === XSD_NAMESPACE) {
    const others = [...simpleTypes().keys()].filter((known) => known !== local);
    return didYouMean(local, others, (meant) => raw.slice(0, -local.length) + meant + suffix);
  }
  if (simpleTypes().has(local)) return `Did you mean xs:${local}${suffix}?`;
  return suffix ? "" : "The schema's own types are not known inside an expression.";
}

export function resolveAnyType(name: Reference, scope: Scope): TypeAnnotation {
  const type =
    [ANY_TYPE, UNTYPED].find((known) => known.name!.expanded === name.expanded) ?? findSimpleType(name, scope);
  if (!type) throw unknownType("XPST0008", name);
  return type;
}

export function resolveAtomicType(name: Reference, scope: Scope): SimpleType {
  const type = findSimpleType(name, scope);
  if (!type) throw unknownType("XPST0051", name);
  if (!isAtomic(type)) throw staticError("XPST0051", name.position, `${name.raw} is not an atomic type`);
  return type;
}

export function resolveCastTarget(name: Reference, scope: Scope): SimpleType {
  const type = resolveAtomicType(name, scope);
  if (isAbstract(name)) throw staticError("XPST0080", name.position, `Nothing can be cast to ${name.raw}`);
  return type;
}

export function hasConstructor(name: Reference, scope: Scope): boolean {
  const type = findSimpleType(name, scope);
  return type !== undefined && isAtomic(type) && !isAbstract(name);
}
