/** cvc-complex-type.4: required attributes. */
import { acceptsAnything } from "../../datatypes/index.js";
import { typeLabel } from "../../schema/index.js";
import { hasName, likelyMeant, listOf, quote } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { isInstanceAttribute, type AttributePlan } from "../plans.js";
import { showAttribute, tagOf, writtenAttribute } from "../report/names.js";

const MOST_COMPARED = 200;

export function reportMissingAttribute(assessment: Assessment, frame: Frame, tag: StartTag, plan: AttributePlan): void {
  const { name } = plan.declaration;
  // A wildcard lets a misspelt attribute pass.
  const undeclared = tag.attributeNames
    .slice(0, Math.min(tag.attributeCount, MOST_COMPARED))
    .filter((other) => !hasName(frame.plan.attributes, other));
  const slip = likelyMeant(
    name.local,
    undeclared.filter((other) => !isInstanceAttribute(other)),
    ({ local }) => local,
  );
  const wanted = showAttribute(name, frame.scope);
  assessment.report(frame, {
    code: "cvc-complex-type.4",
    message: `Element ${tagOf(frame)} lacks its required attribute ${wanted}.`,
    hint: slip
      ? `Did you mean ${wanted} where it has "${slip.raw}"?`
      : `Add ${writtenAttribute(name, frame.scope)}=${suggestValue(plan)}.`,
    declaration: plan.use?.location ?? plan.declaration.location,
  });
}

function suggestValue({ declaration: { type }, valueConstraint }: AttributePlan): string {
  if (valueConstraint !== undefined) return quote(valueConstraint.text);
  const choices = type.facets.enumeration?.texts.map((text) => quote(text));
  if (choices !== undefined) return listOf(choices, "or");
  return type.name === undefined || acceptsAnything(type) ? '"…"' : `"…", with a value of the type ${typeLabel(type)}`;
}
