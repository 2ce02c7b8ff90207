/** cos-content-act-restrict: in XSD 1.1 a restriction is judged by the sequences that it allows, not by its shape. */
import { buildContentAutomaton, checkInclusion } from "../../fsm/index.js";
import type { ContentAutomaton } from "../../fsm/index.js";
import { LimitError, parseExpandedName } from "../../support/index.js";
import type { BuildContext } from "../resolve/context.js";
import { declarationOfChild } from "../children.js";
import type { ElementContent, LeafParticle } from "../components.js";
import { runLabel, termLabel } from "../labels.js";
import { processesAtLeastAsStrictly } from "../wildcards.js";
import { elementRestrictionFault } from "./elements.js";
import type { RestrictionFault } from "../problems.js";

export type Model = Pick<ElementContent, "particle" | "openContent">;

export function inclusionFault(own: Model, base: Model, context: BuildContext): RestrictionFault | undefined {
  const { models, limits } = context;
  const automatonOf = ({ particle, openContent }: Model): ContentAutomaton<LeafParticle> =>
    buildContentAutomaton(models.declaredModel(particle, openContent), limits);
  const result = checkInclusion(automatonOf(own), automatonOf(base), {
    work: limits.inclusionWork,
    compatible: (sub, sup, name) => bindingFault(sub.label, sup.label, name, context) === undefined,
  });
  switch (result.kind) {
    case "included":
      return undefined;
    case "undecided":
      throw new LimitError(
        "inclusionWork",
        limits.inclusionWork,
        "This restriction takes too long to compare with its base",
      );
    case "counterexample": {
      const children =
        result.sequence.length === 0 ? "no children at all" : `the children ${runLabel(result.sequence)}`;
      return {
        code: "cos-content-act-restrict.1",
        reason: `it allows ${children}, which the base does not`,
        declaration: base.particle.location,
      };
    }
    case "incompatible": {
      const { sub, sup, name, sequence } = result;
      const fault = bindingFault(sub.label, sup.label, name, context)!;
      const reason = sequence.length > 1 ? `in ${runLabel(sequence)}, ${fault}` : fault;
      return {
        code: "cos-content-act-restrict.2",
        reason,
        location: sub.label.location,
        declaration: sup.label.location,
      };
    }
  }
}

/** Clause 2: why the restriction's declaration or wildcard for `name` allows more than the base's does, if it does. */
function bindingFault(own: LeafParticle, base: LeafParticle, name: string, context: BuildContext): string | undefined {
  const boundBy = (particle: LeafParticle) =>
    declarationOfChild(context.globalElements, particle, parseExpandedName(name));
  if (base.term.kind === "wildcard") {
    if (own.term.kind === "element" || processesAtLeastAsStrictly(own.term, base.term)) return undefined;
    return `${termLabel(own.term)} is ${own.term.process}, which is weaker than the base's ${base.term.process}`;
  }
  const declaration = boundBy(own);
  if (declaration === undefined)
    return `${termLabel(own.term)} takes ${base.term.name.local} without its declaration in the base`;
  return elementRestrictionFault(declaration, boundBy(base)!, context.dialect);
}
