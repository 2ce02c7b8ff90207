/** cvc-elt.3: xsi:nil. Content in a nilled element is refused where it is met. */
import { ValueProblem } from "../../datatypes/index.js";
import type { ElementDeclaration } from "../../schema/index.js";
import { qName, quote, XSI_NAMESPACE } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import { indexOfAttribute } from "../attributes/tag.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import { tagOf } from "../report/names.js";
import { instanceValue } from "./xsi-type.js";

const XSI_NIL = qName(XSI_NAMESPACE, "nil");

export function applyNil(episode: Episode, frame: Frame, tag: StartTag, declaration: ElementDeclaration): void {
  const index = indexOfAttribute(tag, XSI_NIL);
  if (index < 0) return;
  const refuse = (code: string, message: string, hint: string) => {
    episode.reportAttribute(frame, tag, index, { code, message, hint, declaration: declaration.location });
    frame.rare.nil = "refused";
  };

  const value = instanceValue(episode, tag, index);
  if (value instanceof ValueProblem) {
    // It is reported with the other attributes.
    frame.rare.nil = "refused";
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
    frame.rare.nil = "yes";
    if (frame.content !== "abandoned") frame.replaceContent("nil");
  }
}
