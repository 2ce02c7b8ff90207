/** cvc-complex-type.4: required attributes. */
import { typeLabel } from "../../schema/index.js";
import { listOf, quote } from "../../support/index.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import type { AttributePlan } from "../plans.js";
import { showAttribute, tagOf, writtenAttribute } from "../report/names.js";

export function reportMissingAttribute(episode: Episode, frame: Frame, plan: AttributePlan): void {
  episode.report(frame, {
    code: "cvc-complex-type.4",
    message: `Element ${tagOf(frame)} lacks its required attribute ${showAttribute(plan.declaration.name, frame.scope)}.`,
    hint: `Add ${writtenAttribute(plan.declaration.name, frame.scope)}=${suggestValue(plan)}.`,
    declaration: plan.use?.location ?? plan.declaration.location,
  });
}

function suggestValue({ declaration: { type }, valueConstraint }: AttributePlan): string {
  if (valueConstraint !== undefined) return quote(valueConstraint.text);
  const choices = type.facets.enumeration?.texts.map((text) => quote(text));
  if (choices !== undefined) return listOf(choices, "or");
  return type.name === undefined ? '"…"' : `"…", with a value of the type ${typeLabel(type)}`;
}
