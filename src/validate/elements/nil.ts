/** cvc-elt.3: xsi:nil. Content in a nilled element is refused where it is met. */
import { ValueProblem } from "../../datatypes/index.js";
import type { ElementDeclaration } from "../../schema/index.js";
import { quote, XSI_NIL } from "../../support/index.js";
import type { DiagnosticCode } from "../../support/index.js";
import { indexOfAttribute, type StartTag } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { tagOf } from "../report/names.js";
import { instanceValue } from "./xsi-type.js";

export function applyNil(assessment: Assessment, frame: Frame, tag: StartTag, declaration: ElementDeclaration): void {
  const index = indexOfAttribute(tag, XSI_NIL);
  if (index < 0) return;
  const refuse = (code: DiagnosticCode, message: string, hint: string) => {
    assessment.reportAttribute(frame, tag, index, { code, message, hint, declaration: declaration.location });
    frame.ensureExtras().nil = "refused";
  };

  const value = instanceValue(assessment, tag, index);
  if (value instanceof ValueProblem) {
    // It is reported with the other attributes.
    frame.ensureExtras().nil = "refused";
  } else if (!declaration.nillable) {
    refuse(
      "cvc-elt.3.1",
      `Element ${tagOf(frame)} cannot have xsi:nil, because it is not declared nillable.`,
      "Remove xsi:nil, and either give the element its content or, if it is optional, leave it out.",
    );
  } else if (value.kind !== "boolean" || !value.value) {
    return;
  } else if (declaration.valueConstraint?.kind === "fixed") {
    const fixed = quote(declaration.valueConstraint.text);
    refuse(
      "cvc-elt.3.2.2",
      `Element ${tagOf(frame)} cannot be nil, because its value is fixed as ${fixed}.`,
      "Remove xsi:nil.",
    );
  } else {
    frame.ensureExtras().nil = "yes";
    if (frame.content !== "abandoned") frame.replaceContent("nil");
  }
}
