/** cvc-elt.5: an element's text against its type and its default or fixed value. */
import {
  canonicalText,
  parseValue,
  valueOfValid,
  ValueProblem,
  valuesEqual,
  type SimpleType,
  type Value,
} from "../../datatypes/index.js";
import type { ValueConstraint } from "../../schema/index.js";
import { quote, type SourceLocation } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { ElementValue } from "../listener.js";
import { showType, tagOf } from "../report/names.js";
import { addressOf, type NodeAddress } from "../report/address.js";
import { reportNotFixedValue } from "../values/fixed.js";
import type { ValueSite } from "../values/site.js";
import { noteIdentities, stringValid } from "../values/string-valid.js";

export const NO_VALUE: ElementValue = { text: undefined, value: undefined, defaulted: false };

class ElementSite implements ValueSite {
  readonly owner: Frame;
  readonly declaration: SourceLocation | undefined;

  constructor(readonly frame: Frame) {
    this.owner = frame.parent;
    this.declaration = frame.declaration?.location ?? frame.plan.type?.location;
  }

  subject(): string {
    return `Element ${tagOf(this.frame)}`;
  }

  address(): NodeAddress {
    return addressOf(this.frame);
  }
}

/** Prepares for the end tag of an element whose declaration has a value constraint. */
export function expectValueConstraint(frame: Frame): void {
  frame.requestValues();
  if (frame.content === "mixed") frame.collectsText = true;
}

export function assessElementValue(assessment: Assessment, frame: Frame): ElementValue {
  const { content, plan } = frame;
  if (content === "nil" || content === "skipped" || content === "abandoned") return NO_VALUE;
  const constraint = frame.declaration?.valueConstraint;
  if (plan.valueType !== undefined)
    return assessSimpleContent(assessment, new ElementSite(frame), plan.valueType, constraint);
  return constraint === undefined ? NO_VALUE : assessComplexContent(assessment, frame, constraint);
}

function assessSimpleContent(
  assessment: Assessment,
  site: ValueSite,
  type: SimpleType,
  constraint: ValueConstraint | undefined,
): ElementValue {
  const { frame } = site;
  const defaulted = constraint !== undefined && frame.text === "";
  const text = defaulted ? constraintText(assessment, frame, constraint) : frame.text;
  const value = frame.isTextValid
    ? valueOfValid(type, text, frame)
    : stringValid(assessment, site, type, text, defaulted ? constraint : frame);
  if (value !== undefined) {
    if (!defaulted && constraint?.kind === "fixed" && !isFixedValue(assessment, frame, value, constraint)) {
      reportNotFixedValue(assessment, site, "cvc-elt.5.2.2.2.2", text, constraint);
    }
    if (frame.plan.holdsIdentity) noteIdentities(assessment, site, value);
  }
  return { text, value, defaulted };
}

function isRetyped({ plan, declaration }: Frame): boolean {
  return plan.type !== declaration?.type;
}

function constraintText({ dialect }: Assessment, frame: Frame, { text, value }: ValueConstraint): string {
  // A QName has no canonical form.
  const hasCanonicalForm = value !== undefined && value.kind !== "QName" && value.kind !== "NOTATION";
  return dialect.canonicalValueConstraints && hasCanonicalForm && isRetyped(frame) ? canonicalText(value) : text;
}

function isFixedValue(assessment: Assessment, frame: Frame, value: Value, fixed: ValueConstraint): boolean {
  if (fixed.value !== undefined && valuesEqual(value, fixed.value)) return true;
  if (fixed.value !== undefined && !(assessment.dialect.canonicalValueConstraints && isRetyped(frame))) return false;
  const reread = parseValue(frame.plan.valueType!, constraintText(assessment, frame, fixed), fixed);
  return !(reread instanceof ValueProblem) && valuesEqual(value, reread);
}

function assessComplexContent(assessment: Assessment, frame: Frame, constraint: ValueConstraint): ElementValue {
  const { text, content, children } = frame;
  const declaration = frame.declaration?.location;
  if (children.count > 0) {
    if (constraint.kind === "default") return NO_VALUE;
    assessment.report(frame, {
      code: "cvc-elt.5.2.2.1",
      message: `Element ${tagOf(frame)} cannot have child elements, because its value is fixed as ${quote(constraint.text)}.`,
      hint: "Remove them.",
      declaration,
    });
  } else if (content !== "mixed") {
    assessment.report(frame, {
      code: "cvc-elt.5.1.1",
      message: `Element ${tagOf(frame)} is empty and so takes the value ${quote(constraint.text)}, but ${showType(frame.plan.type!, frame.scope)} allows no text.`,
      hint: "Give it a type with simple or mixed content.",
      declaration,
    });
  } else if (text === "") {
    return { text: constraint.text, value: undefined, defaulted: true };
  } else {
    if (constraint.kind === "fixed" && text !== constraint.text) {
      reportNotFixedValue(assessment, new ElementSite(frame), "cvc-elt.5.2.2.2.1", text, constraint);
    }
    return { text, value: undefined, defaulted: false };
  }
  return NO_VALUE;
}
