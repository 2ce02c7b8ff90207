/** Where a value that has lost its place may go instead. These are hints: a schema does not say what it renamed. */
import type { ElementDeclaration, TypeDefinition } from "../schema/index.js";
import { closestFirst, listOf } from "../support/index.js";
import { automatonOf, valueTypeOf } from "../sample/index.js";
import type { Comparison } from "./comparison.js";

function childrenOf(type: TypeDefinition): ElementDeclaration[] {
  const terms = automatonOf(type)?.leaves.map(({ label }) => label.term) ?? [];
  return [...new Set(terms.filter((term) => term.kind === "element"))];
}

function takesValuesOf({ values, translation }: Comparison, old: TypeDefinition, now: TypeDefinition): boolean {
  const [was, is] = [valueTypeOf(old), valueTypeOf(now)];
  return was !== undefined && is !== undefined && values.includes(was, translation.typeToOld(is));
}

/** For an element that held a value, and now holds children. */
export function describeNewHome(comparison: Comparison, old: TypeDefinition, now: TypeDefinition): string | undefined {
  const homes = childrenOf(now).filter(({ type }) => takesValuesOf(comparison, old, type));
  const names = listOf(
    homes.map(({ name }) => name.local),
    "or",
    4,
  );
  return homes.length === 0 ? undefined : `Any value that it had would be valid in ${names}.`;
}

/** For an element that has gone, where one with a similar name has come. */
export function describeSuccessor(comparison: Comparison, old: ElementDeclaration, heir: ElementDeclaration): string {
  const { local } = heir.name;
  if (takesValuesOf(comparison, old.type, heir.type))
    return `It may have become ${local}, which accepts the same values.`;
  const namesIn = (type: TypeDefinition) =>
    childrenOf(type)
      .map(({ name }) => name.local)
      .join();
  const isLike = ({ type }: ElementDeclaration) =>
    takesValuesOf(comparison, old.type, type) || (namesIn(type) !== "" && namesIn(type) === namesIn(old.type));
  const [inner] = isLike(heir)
    ? []
    : closestFirst(old.name.local, childrenOf(heir.type).filter(isLike), ({ name }) => name.local);
  return inner ? `It may have moved to ${local}/${inner.name.local}.` : `It may have become ${local}.`;
}
