/** Attributes that the type does not declare: the xsi ones, and those that its wildcard takes (§3.10.4.1). */
import { wildcardAllows, type Wildcard } from "../../schema/index.js";
import { likelyMeant } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import { checkAttributeConsistent } from "../content/locally-declared.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { Undeclared } from "../listener.js";
import { isInstanceAttribute, type AttributePlan } from "../plans.js";
import { showAttribute, showNamespace, tagOf } from "../report/names.js";
import { refuseAttribute } from "./not-allowed.js";
import { checkOneIdAttribute } from "./one-id.js";

const UNDECLARED = { skip: "skipped", lax: "lax", strict: "refused" } as const;

/**
 * What to check an attribute against that the type does not declare, or why there is nothing. For an attribute that is
 * refused, that is the one of the type's own that was evidently meant.
 */
export function planForUndeclared(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  index: number,
): AttributePlan | Undeclared {
  const { plans, schema, dialect } = assessment;
  const name = tag.attributeNames[index]!;
  if (isInstanceAttribute(name)) return plans.globalAttribute(name)!;
  const wildcard = frame.plan.attributeWildcard;
  if (wildcard === undefined || !wildcardAllows(wildcard, name, schema.attributes)) {
    return refuseAttribute(assessment, frame, tag, index) ?? "refused";
  }

  const plan = wildcard.process === "skip" ? undefined : plans.globalAttribute(name);
  if (plan === undefined) {
    if (wildcard.process === "strict") reportUndeclared(assessment, frame, tag, index, wildcard);
    return UNDECLARED[wildcard.process];
  }
  if (dialect.oneIdAttribute) checkOneIdAttribute(assessment, frame, tag, index, plan.declaration);
  checkAttributeConsistent(assessment, frame, tag, index, plan.declaration);
  return plan;
}

function reportUndeclared(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  index: number,
  wildcard: Wildcard,
): void {
  const name = tag.attributeNames[index]!;
  const declared = [...frame.plan.attributes.values()]
    .map((use) => use.declaration)
    .concat([...assessment.schema.attributes.values()].filter((global) => wildcard.names.has(global.name)));
  const meant = likelyMeant(name.local, declared, (declaration) => declaration.name.local);
  assessment.reportAttribute(frame, tag, index, {
    code: "cvc-assess-attr",
    message: `Attribute "${name.raw}" of ${tagOf(frame)} has no declaration, and the wildcard that admits it is strict.`,
    hint:
      meant === undefined
        ? `Remove it, or load a schema that declares it in ${showNamespace(name.namespace)}.`
        : `Did you mean ${showAttribute(meant.name, frame.scope)}?`,
    declaration: wildcard.location,
  });
}
