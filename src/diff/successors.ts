/**
 * Hints at where a removed element or value has gone. They are guesses, since a schema does not say what was renamed.
 */
import type { ElementDeclaration, TypeDefinition } from "../schema/index.js";
import { closestFirst, listOf } from "../support/index.js";
import { automatonOf, valueTypeOf } from "../sample/index.js";
import type { Comparison } from "./comparison.js";

export function childrenOf(type: TypeDefinition): ElementDeclaration[] {
  const terms = automatonOf(type)?.leaves.map(({ label }) => label.term) ?? [];
  return [...new Set(terms.filter((term) => term.kind === "element"))];
}

function takesValuesOf({ values, translation }: Comparison, old: TypeDefinition, now: TypeDefinition): boolean {
  const [was, is] = [valueTypeOf(old), valueTypeOf(now)];
  return was !== undefined && is !== undefined && values.includes(was, translation.typeToOld(is));
}

/** The hint for an element that held a value and now holds children. */
export function describeMovedValue(
  comparison: Comparison,
  old: TypeDefinition,
  now: TypeDefinition,
): string | undefined {
  const holders = childrenOf(now).filter(({ type }) => takesValuesOf(comparison, old, type));
  const names = listOf(
    holders.map(({ name }) => name.local),
    "or",
    4,
  );
  return holders.length === 0 ? undefined : `Any value that it had would be valid in ${names}.`;
}

/** The hint for an element that was removed where one with a similar name was added. */
export function describeSuccessor(
  comparison: Comparison,
  old: ElementDeclaration,
  replacement: ElementDeclaration,
): string {
  const { local } = replacement.name;
  if (takesValuesOf(comparison, old.type, replacement.type))
    return `It may have become ${local}, which accepts the same values.`;
  const namesIn = (type: TypeDefinition) =>
    childrenOf(type)
      .map(({ name }) => name.local)
      .join();
  const isLike = ({ type }: ElementDeclaration) =>
    takesValuesOf(comparison, old.type, type) || (namesIn(type) !== "" && namesIn(type) === namesIn(old.type));
  const [inner] = isLike(replacement)
    ? []
    : closestFirst(old.name.local, childrenOf(replacement.type).filter(isLike), ({ name }) => name.local);
  return inner ? `It may have moved to ${local}/${inner.name.local}.` : `It may have become ${local}.`;
}
