/** cvc-elt.5: an element's text against its type and its default or fixed value. */
import {
  canonicalText,
  parseValue,
  ValueProblem,
  valuesEqual,
  type SimpleType,
  type Value,
} from "../../datatypes/index.js";
import type { ValueConstraint } from "../../schema/index.js";
import { quote, type SourceLocation } from "../../support/index.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import { showType, tagOf } from "../report/names.js";
import { placeOf, type Place } from "../report/place.js";
import { reportNotFixedValue } from "../values/fixed.js";
import type { ValueSite } from "../values/site.js";
import { noteIdentities, stringValid } from "../values/string-valid.js";

export interface ElementValue {
  /** Absent unless the content is simple, or is mixed and has a default or fixed value. */
  readonly text: string | undefined;
  /** Absent unless the content is simple and valid. */
  readonly value: Value | undefined;
  readonly defaulted: boolean;
}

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

  place(): Place {
    return placeOf(this.frame);
  }
}

/** Prepares for the end tag of an element whose declaration has a value constraint. */
export function expectValueConstraint(frame: Frame): void {
  frame.watch();
  if (frame.content === "mixed") frame.collectsText = true;
}

export function assessElementValue(episode: Episode, frame: Frame): ElementValue {
  const { content, plan } = frame;
  if (content === "nil" || content === "skipped" || content === "abandoned") return NO_VALUE;
  const constraint = frame.declaration?.valueConstraint;
  if (plan.valueType !== undefined)
    return assessSimpleContent(episode, new ElementSite(frame), plan.valueType, constraint);
  return constraint === undefined ? NO_VALUE : assessComplexContent(episode, frame, constraint);
}

function assessSimpleContent(
  episode: Episode,
  site: ValueSite,
  type: SimpleType,
  constraint: ValueConstraint | undefined,
): ElementValue {
  const { frame } = site;
  const defaulted = constraint !== undefined && frame.text === "";
  const text = defaulted ? constraintText(episode, frame, constraint) : frame.text;
  const value = stringValid(episode, site, type, text, defaulted ? constraint : frame);
  if (value !== undefined) {
    if (!defaulted && constraint?.kind === "fixed" && !isFixedValue(episode, frame, value, constraint)) {
      reportNotFixedValue(episode, site, "cvc-elt.5.2.2.2.2", text, constraint);
    }
    if (frame.plan.holdsIdentity) noteIdentities(episode, site, value);
  }
  return { text, value, defaulted };
}

function isRetyped({ plan, declaration }: Frame): boolean {
  return plan.type !== declaration?.type;
}

function constraintText({ dialect }: Episode, frame: Frame, { text, value }: ValueConstraint): string {
  // A QName has no canonical form.
  const hasCanonicalForm = value !== undefined && value.kind !== "QName" && value.kind !== "NOTATION";
  return dialect.canonicalValueConstraints && hasCanonicalForm && isRetyped(frame) ? canonicalText(value) : text;
}

function isFixedValue(episode: Episode, frame: Frame, value: Value, fixed: ValueConstraint): boolean {
  if (fixed.value !== undefined && valuesEqual(value, fixed.value)) return true;
  if (fixed.value !== undefined && !(episode.dialect.canonicalValueConstraints && isRetyped(frame))) return false;
  const reread = parseValue(frame.plan.valueType!, constraintText(episode, frame, fixed), fixed);
  return !(reread instanceof ValueProblem) && valuesEqual(value, reread);
}

function assessComplexContent(episode: Episode, frame: Frame, constraint: ValueConstraint): ElementValue {
  const { text, content, children } = frame;
  const declaration = frame.declaration?.location;
  if (children.count > 0) {
    if (constraint.kind === "default") return NO_VALUE;
    episode.report(frame, {
      code: "cvc-elt.5.2.2.1",
      message: `Element ${tagOf(frame)} cannot have child elements, because its value is fixed as ${quote(constraint.text)}.`,
      hint: "Remove them.",
      declaration,
    });
  } else if (content !== "mixed") {
    episode.report(frame, {
      code: "cvc-elt.5.1.1",
      message: `Element ${tagOf(frame)} is empty and so takes the value ${quote(constraint.text)}, but ${showType(frame.plan.type!, frame.scope)} allows no text.`,
      hint: "Give it a type with simple or mixed content.",
      declaration,
    });
  } else if (text === "") {
    return { text: constraint.text, value: undefined, defaulted: true };
  } else {
    if (constraint.kind === "fixed" && text !== constraint.text) {
      reportNotFixedValue(episode, new ElementSite(frame), "cvc-elt.5.2.2.2.1", text, constraint);
    }
    return { text, value: undefined, defaulted: false };
  }
  return NO_VALUE;
}
