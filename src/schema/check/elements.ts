/** The constraints that relate one element declaration to another (e-props-correct, rcase-NameAndTypeOK). */
import { quote, XSD_NAMESPACE } from "../../support/index.js";
import type { BuildContext } from "../resolve/context.js";
import type { Built } from "../resolve/nesting.js";
import { keepsFixedValue } from "../resolve/value-constraints.js";
import type { Derivation, ElementDeclaration, TypeDefinition } from "../components.js";
import { isDerivedFrom, NOTHING_BLOCKED, ONLY_BY_RESTRICTION } from "../derivation.js";
import type { Dialect } from "../dialect.js";
import { typeLabel } from "../labels.js";
import { at } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";

/** Whether enough is known of a declaration to compare its type with another. */
export function hasKnownType({ missing, type }: ElementDeclaration): boolean {
  return missing === undefined && type.missing === undefined;
}

/** Whether `checkElement` has anything to look at. */
export function hasHeadsOrAlternatives({ component }: Built<ElementDeclaration>): boolean {
  return component.substitutionHeads.length > 0 || component.alternatives.length > 0;
}

export function checkElement(node: SchemaNode, element: ElementDeclaration, { problems, dialect }: BuildContext): void {
  if (!hasKnownType(element)) return;
  const complaint = (
    type: TypeDefinition,
    base: TypeDefinition,
    blocked: ReadonlySet<Derivation>,
    by: string,
  ): string | undefined => {
    if (isDerivedFrom(type, base, blocked, dialect.version)) return undefined;
    return isDerivedFrom(type, base, NOTHING_BLOCKED, dialect.version)
      ? `${by} forbids the way in which ${typeLabel(type)} is derived from ${typeLabel(base)}`
      : `${typeLabel(type)} is not derived from ${typeLabel(base)}`;
  };

  for (const head of element.substitutionHeads.filter(hasKnownType)) {
    const reason = complaint(element.type, head.type, head.final, "its final");
    if (reason === undefined) continue;
    const message = `The element ${element.name.local} cannot substitute for ${head.name.local}: ${reason}.`;
    problems.error("e-props-correct.4", at(node, "substitutionGroup"), message, { declaration: head.location });
  }
  for (const { type, location } of element.alternatives) {
    if (type.missing !== undefined || (type.name?.namespace === XSD_NAMESPACE && type.name.local === "error")) continue;
    const reason = complaint(type, element.type, element.block, "its block");
    if (reason !== undefined)
      problems.error(
        "e-props-correct.7",
        location,
        `This cannot be a type of the element ${element.name.local}: ${reason}.`,
      );
  }
}

/** Type tables are equivalent when they have the same tests and types (1.1 §3.8.6.3). */
export function haveEquivalentAlternatives(first: ElementDeclaration, second: ElementDeclaration): boolean {
  const [a, b] = [first.alternatives, second.alternatives];
  return (
    a.length === b.length &&
    a.every(({ test, type }, index) => test?.source === b[index]!.test?.source && type === b[index]!.type)
  );
}

/** Why `own` cannot take the place of `base` in a restriction, as a clause. */
export function elementRestrictionFault(
  own: ElementDeclaration,
  base: ElementDeclaration,
  dialect: Dialect,
): string | undefined {
  if (own === base || !hasKnownType(own) || !hasKnownType(base)) return undefined;
  const name = own.name.local;
  if (own.nillable && !base.nillable) return `${name} is nillable, and in the base it is not`;
  if (!keepsFixedValue(own.valueConstraint, base.valueConstraint)) {
    return `${name} must stay fixed at ${quote(base.valueConstraint!.text)}`;
  }
  // 1.0 requires the restriction's identity constraints to be a subset of the base's. 1.1 reverses that.
  const [fewer, more] = dialect.restrictsByInclusion ? [base, own] : [own, base];
  if (!fewer.identityConstraints.every((constraint) => more.identityConstraints.includes(constraint))) {
    return `${name} does not have the identity constraints that it has in the base`;
  }
  const unblocked = [...base.block].find((derivation) => !own.block.has(derivation));
  if (unblocked !== undefined) return `${name} must block ${unblocked}, as it does in the base`;
  if (!isDerivedFrom(own.type, base.type, ONLY_BY_RESTRICTION, dialect.version)) {
    return `${name} has ${typeLabel(own.type)}, which is not derived by restriction from ${typeLabel(base.type)}, its type in the base`;
  }
  return haveEquivalentAlternatives(own, base)
    ? undefined
    : `${name} does not have the type alternatives that it has in the base`;
}
