/**
 * Quick answers for the usual element. Like the checks on bytes that they use, they say only "surely valid" and change
 * nothing, so all else can go to the full rules.
 */
import type { StartTag } from "../xml/index.js";
import type { TypePlan } from "./plans.js";

/** Each attribute is declared, needs nothing but its check and passes that, and none is missing. */
export function hasSurelyValidAttributes(plan: TypePlan, tag: StartTag): boolean {
  return (tag.attributeCount === 0 && !plan.expectsAttributes) || checkEachAttribute(plan, tag);
}

function checkEachAttribute(plan: TypePlan, tag: StartTag): boolean {
  let required = 0;
  for (let i = 0; i < tag.attributeCount; i++) {
    const attribute = plan.attributeAt(i, tag.attributeNames[i]!);
    if (attribute === undefined || !attribute.plain) return false;
    if (attribute.check !== undefined && !tag.attributePasses(i, attribute.byteCheck)) return false;
    if (attribute.required) required++;
  }
  return required === plan.required.length && !plan.hasActiveDefaults;
}

/** The content of an element that has this text, which may be empty, and no children. */
export function isSurelyValidContent(plan: TypePlan, bytes: Uint8Array, start: number, end: number): boolean {
  if (plan.needsText) return !plan.holdsIdentity && plan.byteCheck(bytes, start, end);
  return plan.mayBeChildless && (start === end || plan.allowsText);
}
