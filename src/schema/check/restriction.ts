/** derivation-ok-restriction, and the groups that src-redefine holds to the same rules. */
import type { SourceLocation } from "../../support/index.js";
import { attributesOfGroup } from "../resolve/attribute-uses.js";
import { missingPartOf } from "../resolve/complex-types.js";
import type { BuildContext } from "../resolve/context.js";
import { groupDefinedBy } from "../resolve/particles.js";
import type { ComplexType, Content } from "../components.js";
import { isDerivedFrom, NOTHING_BLOCKED } from "../derivation.js";
import { typeLabel } from "../labels.js";
import { isEmptiable, leavesOf } from "../particles.js";
import { at } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { attributeRestrictionFaults } from "./attribute-restriction.js";
import type { RestrictionFault } from "../problems.js";
import { inclusionFault } from "./inclusion.js";
import type { Model } from "./inclusion.js";
import { particleRestrictionFault } from "./particle-restriction.js";

/** Reports each way in which the type fails to restrict its base. Returns true if there is none. */
export function checkRestriction(
  type: ComplexType,
  base: ComplexType,
  location: SourceLocation,
  context: BuildContext,
): boolean {
  const faults = [...attributeRestrictionFaults(type, base, context)];
  const complete = (missingPartOf(type.content, context) ?? missingPartOf(base.content, context)) === undefined;
  const inContent = complete ? contentFault(type.content, base.content, context) : undefined;
  if (inContent !== undefined) faults.push(inContent);

  const subject = type.name === undefined ? "This type" : `The type ${type.name.local}`;
  faults.forEach(
    reporter(`${subject} is not a valid restriction of ${typeLabel(base)}`, location, base.location, context),
  );
  return faults.length === 0;
}

/** src-redefine, clauses 6.2.2 and 7.2.2. */
export function checkRedefinition(node: SchemaNode, original: SchemaNode, context: BuildContext): void {
  const headline = `This redefinition of ${node.attributes.name!} neither refers to the original nor restricts it`;
  const report = reporter(headline, at(node), at(original), context);
  if (node.tag === "group") {
    const [own, base] = [groupDefinedBy(node, context), groupDefinedBy(original, context)];
    if (context.incompleteGroups.has(own) || context.incompleteGroups.has(base)) return;
    const modelOf = (term: typeof own, holder: SchemaNode): Model => ({
      particle: { min: 1, max: 1, term, location: at(holder) },
      openContent: undefined,
    });
    const fault = modelFault(modelOf(own, node), modelOf(base, original), context);
    report(fault && { ...fault, code: "src-redefine.6.2.2" });
  } else {
    const [own, base] = [attributesOfGroup(node, context), attributesOfGroup(original, context)];
    if ((own.missing ?? base.missing) !== undefined) return;
    for (const fault of attributeRestrictionFaults(own, base, context))
      report({ ...fault, code: "src-redefine.7.2.2" });
  }
}

function reporter(headline: string, own: SourceLocation, base: SourceLocation | undefined, { problems }: BuildContext) {
  return (fault: RestrictionFault | undefined): void => {
    if (fault === undefined) return;
    const { code, reason, location = own, declaration = base } = fault;
    problems.errorUnlessLenient(code, location, `${headline}: ${reason}.`, { declaration });
  };
}

/** Clause 5. Simple content over a mixed base was checked when it was built. */
function contentFault(own: Content, base: Content, context: BuildContext): RestrictionFault | undefined {
  const fault = (clause: "2" | "3" | "4" | "4.1" | "4.2", reason: string): RestrictionFault => ({
    code: `derivation-ok-restriction.5.${clause}`,
    reason,
  });
  if (own.kind === "simple") {
    if (base.kind !== "simple" || isDerivedFrom(own.type, base.type, NOTHING_BLOCKED, context.dialect.version))
      return undefined;
    return fault("2", `the type of its content is not derived from ${typeLabel(base.type)}`);
  }
  if (base.kind === "simple")
    return fault(own.kind === "empty" ? "3" : "4", "the base has simple content, and it has not");
  if (own.kind === "empty") {
    return base.kind === "empty" || isEmptiable(base.particle)
      ? undefined
      : fault("3", "it is empty, and the base requires children");
  }
  if (own.mixed && (base.kind === "empty" || !base.mixed)) return fault("4.1", "it is mixed, and the base is not");
  if (base.kind === "elements") return modelFault(own, base, context);
  return leavesOf(own.particle).length === 0 && own.openContent === undefined
    ? undefined
    : fault("4.2", "it allows children, and the base is empty");
}

function modelFault(own: Model, base: Model, context: BuildContext): RestrictionFault | undefined {
  return context.dialect.restrictsByInclusion
    ? inclusionFault(own, base, context)
    : particleRestrictionFault(own.particle, base.particle, context);
}
