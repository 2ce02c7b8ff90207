/** derivation-ok-restriction, clauses 2 to 4: the attributes of a restriction. */
import { quote } from "../../support/index.js";
import type { BuildContext } from "../resolve/context.js";
import { keepsFixedValue } from "../resolve/value-constraints.js";
import type { AttributeUse, ComplexType } from "../components.js";
import { isDerivedFrom, NOTHING_BLOCKED } from "../derivation.js";
import { nameLabel, typeLabel } from "../labels.js";
import { isWildcardSubset, processesAtLeastAsStrictly, wildcardAllows } from "../wildcards.js";
import type { RestrictionFault } from "../problems.js";

type Attributes = Pick<ComplexType, "attributes" | "attributeWildcard">;

export function* attributeRestrictionFaults(
  own: Attributes,
  base: Attributes,
  context: BuildContext,
): Generator<RestrictionFault> {
  const fault = (
    clause: "2.1" | "2.2" | "3" | "4.1" | "4.2" | "4.3",
    reason: string,
    mine?: Pick<AttributeUse, "location">,
    theirs?: Pick<AttributeUse, "location">,
  ): RestrictionFault => ({
    code: `derivation-ok-restriction.${clause}`,
    reason,
    location: mine?.location,
    declaration: theirs?.location,
  });

  const allowed = base.attributeWildcard;
  for (const [key, use] of own.attributes) {
    const { name } = use.declaration;
    const inherited = base.attributes.get(key);
    if (inherited !== undefined) {
      const complaint = use === inherited ? undefined : useFault(use, inherited, context);
      if (complaint !== undefined) yield fault("2.1", `the attribute ${name.local} ${complaint}`, use, inherited);
    } else if (allowed === undefined || !wildcardAllows(allowed, name, context.globalAttributes)) {
      yield fault("2.2", `the base does not allow the attribute ${nameLabel(name)}`, use, allowed);
    }
  }
  for (const [key, use] of base.attributes) {
    if (use.required && !own.attributes.has(key))
      yield fault("3", `the base requires the attribute ${use.declaration.name.local}`, undefined, use);
  }

  const wildcard = own.attributeWildcard;
  if (wildcard === undefined) return;
  if (allowed === undefined) {
    yield fault("4.1", "it has an attribute wildcard, and the base has none", wildcard);
  } else if (!isWildcardSubset(wildcard, allowed)) {
    yield fault("4.2", "its attribute wildcard allows names that the base's does not", wildcard, allowed);
  } else if (!processesAtLeastAsStrictly(wildcard, allowed)) {
    yield fault(
      "4.3",
      `its attribute wildcard is ${wildcard.process}, which is weaker than the base's ${allowed.process}`,
      wildcard,
      allowed,
    );
  }
}

function useFault(own: AttributeUse, base: AttributeUse, { dialect }: BuildContext): string | undefined {
  if (base.required && !own.required) return "must stay required";
  if ((own.declaration.missing ?? base.declaration.missing) !== undefined) return undefined;
  const [mine, theirs] = [own.declaration.type, base.declaration.type];
  if (!isDerivedFrom(mine, theirs, NOTHING_BLOCKED, dialect.version)) {
    return `has ${typeLabel(mine)}, which is not derived from ${typeLabel(theirs)}, its type in the base`;
  }
  if (!keepsFixedValue(own.valueConstraint, base.valueConstraint))
    return `must stay fixed at ${quote(base.valueConstraint!.text)}`;
  return own.inheritable === base.inheritable ? undefined : "must be inheritable exactly if it is in the base";
}
