/** Finding an element's governing type (§3.3.4.6), and the clauses of cvc-elt that the start tag settles. */
import type { ElementDeclaration, TypeDefinition } from "../../schema/index.js";
import type { StartTag } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { ABANDONED, isErrorType } from "../plans.js";
import { missingComponent } from "../report/missing-component.js";
import { tagOf } from "../report/names.js";
import { abstractElement, abstractType } from "./abstract.js";
import { errorTypeSelected, selectAlternative } from "./alternatives.js";
import { expectValueConstraint } from "./element-value.js";
import { applyNil } from "./nil.js";
import { checkOverride, instanceType } from "./xsi-type.js";

export function governByDeclaration(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  declaration: ElementDeclaration,
): void {
  const { missing } = declaration;
  if (missing !== undefined || declaration.abstract) {
    assessment.report(
      frame,
      missing ? missingComponent(`Element ${tagOf(frame)}`, missing) : abstractElement(frame, declaration),
    );
    frame.govern(undefined, ABANDONED);
    return;
  }
  const alternative = selectAlternative(assessment, frame, tag, declaration);
  const selected = alternative?.type ?? declaration.type;
  const given = instanceType(assessment, frame, tag, selected);
  if (given === "unusable") {
    frame.govern(declaration, ABANDONED);
    return;
  }
  if (given !== undefined) checkOverride(assessment, frame, tag, given, selected, declaration);

  const type = given ?? selected;
  governByType(assessment, frame, type, declaration);
  applyNil(assessment, frame, tag, declaration);
  if (isErrorType(type) && !frame.nilled) {
    assessment.report(frame, errorTypeSelected(frame, declaration, alternative));
    frame.govern(declaration, ABANDONED);
  } else if (declaration.valueConstraint !== undefined) {
    expectValueConstraint(frame);
  }
}

/** cvc-type.1 and 2. What is written for a concrete type would only pile errors on an abstract one. */
export function governByType(
  assessment: Assessment,
  frame: Frame,
  type: TypeDefinition,
  declaration?: ElementDeclaration,
): void {
  const plan = assessment.plans.type(type);
  const isAbstract = type.kind === "complex" && type.abstract;
  if (plan.missing !== undefined) assessment.report(frame, missingComponent(`Element ${tagOf(frame)}`, plan.missing));
  else if (isAbstract) assessment.report(frame, abstractType(assessment, frame, type, declaration));
  frame.govern(declaration, plan.missing !== undefined || isAbstract ? ABANDONED : plan);
}
