/**
 * The attributes of one element: the attribute clauses of Element Locally Valid (Complex Type), §3.4.4.2, and
 * Attribute Locally Valid, §3.2.4.1 and §3.5.4. A simple type allows no attributes.
 */
import { valueOfValid, valuesEqual, type Value } from "../../datatypes/index.js";
import type { SourceLocation } from "../../support/index.js";
import { indexOfAttribute, type StartTag, type XmlName } from "../../xml/index.js";
import { passDownAttribute } from "../elements/alternatives.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { AssessedAttribute, Undeclared } from "../listener.js";
import type { AttributePlan } from "../plans.js";
import { missingComponent } from "../report/missing-component.js";
import { tagOf, writtenAttribute } from "../report/names.js";
import { addressOf, type NodeAddress } from "../report/address.js";
import { reportNotFixedValue } from "../values/fixed.js";
import type { ValueSite } from "../values/site.js";
import { noteIdentities, stringValid } from "../values/string-valid.js";
import { reportMissingAttribute } from "./required.js";
import { ValidAttribute } from "./valid.js";
import { planForUndeclared } from "./wildcard.js";

export function assessAttributes(assessment: Assessment, frame: Frame, tag: StartTag): void {
  const { plan } = frame;
  if (plan.type === undefined) {
    const why = frame.content === "abandoned" ? "refused" : "skipped";
    for (let i = 0; i < tag.attributeCount; i++) passUnchecked(assessment, frame, tag, i, why);
    return;
  }

  let required = 0;
  // Declared attributes that are absent, but that a mistaken name evidently stands for.
  let meant: AttributePlan[] | undefined;
  for (let i = 0; i < tag.attributeCount; i++) {
    let attribute = plan.attributeAt(i, tag.attributeNames[i]!);
    if (attribute === undefined) {
      const found = planForUndeclared(assessment, frame, tag, i);
      if (typeof found === "string") {
        passUnchecked(assessment, frame, tag, i, found);
        continue;
      }
      if (found.use !== undefined) (meant ??= []).push(found);
      attribute = found;
    } else if (attribute.required) {
      required++;
    }
    if (!attribute.plain || !passesCheck(attribute, frame, tag, i))
      assessAttribute(assessment, frame, tag, i, attribute);
    else if (frame.needsValues) tellListeners(assessment, frame, new ValidAttribute(tag, i, attribute.declaration));
  }

  if (required < plan.required.length) {
    for (const use of plan.required) if (isAbsent(use, tag, meant)) reportMissingAttribute(assessment, frame, tag, use);
  }
  if (frame.needsValues || plan.hasActiveDefaults) {
    for (const use of plan.defaulted) if (isAbsent(use, tag, meant)) supplyDefault(assessment, frame, use);
  }
}

function passesCheck({ check, byteCheck }: AttributePlan, frame: Frame, tag: StartTag, index: number): boolean {
  return check === undefined || tag.attributePasses(index, byteCheck) || check(tag.attributeValue(index), frame);
}

function isAbsent(use: AttributePlan, tag: StartTag, meant: readonly AttributePlan[] | undefined): boolean {
  return indexOfAttribute(tag, use.declaration.name) < 0 && meant?.includes(use) !== true;
}

class AttributeSite implements ValueSite {
  readonly owner: Frame;
  readonly declaration: SourceLocation | undefined;
  private known: NodeAddress | undefined = undefined;

  constructor(
    readonly frame: Frame,
    private readonly name: XmlName,
    plan: AttributePlan,
    private readonly locate: () => NodeAddress,
  ) {
    this.owner = frame;
    this.declaration = plan.use?.location ?? plan.declaration.location;
  }

  subject(): string {
    return `Attribute "${this.name.raw}" of ${tagOf(this.frame)}`;
  }

  address(): NodeAddress {
    return (this.known ??= this.locate());
  }
}

function assessAttribute(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  index: number,
  plan: AttributePlan,
): void {
  const name = tag.attributeNames[index]!;
  const isValid = !plan.plain && plan.missing === undefined && tag.attributePasses(index, plan.byteCheck);
  const text = tag.attributeValue(index);
  const site = new AttributeSite(frame, name, plan, () => assessment.attributeAddress(frame, tag, index));
  const value = attributeLocallyValid(assessment, site, plan, text, isValid);
  accept(assessment, site, plan, {
    name,
    declaration: plan.declaration,
    undeclared: undefined,
    text,
    value,
    defaulted: false,
  });
}

function attributeLocallyValid(
  assessment: Assessment,
  site: ValueSite,
  plan: AttributePlan,
  text: string,
  isSurelyValid: boolean,
): Value | undefined {
  const { declaration, valueConstraint, missing } = plan;
  if (missing !== undefined) {
    assessment.reportAt(site.address(), missingComponent(site.subject(), missing));
    return undefined;
  }
  const { type } = declaration;
  const value = isSurelyValid ? valueOfValid(type, text, site.frame) : stringValid(assessment, site, type, text);
  if (
    value &&
    valueConstraint?.kind === "fixed" &&
    valueConstraint.value &&
    !valuesEqual(value, valueConstraint.value)
  ) {
    const code = declaration.valueConstraint?.kind === "fixed" ? "cvc-attribute.4" : "cvc-au";
    reportNotFixedValue(assessment, site, code, text, valueConstraint);
  }
  return value;
}

/** Attribute Default Value (§3.4.5.1). */
function supplyDefault(assessment: Assessment, frame: Frame, plan: AttributePlan): void {
  const { declaration } = plan;
  const { text, value } = plan.valueConstraint!;
  const { namespace, local, expanded } = declaration.name;
  const prefix = frame.scope.attributePrefixFor(namespace) ?? "";
  const name = { namespace, local, expanded, prefix, raw: writtenAttribute(declaration.name, frame.scope) };
  const site = new AttributeSite(frame, name, plan, () => addressOf(frame).attribute(name.raw, frame));
  accept(assessment, site, plan, { name, declaration, undeclared: undefined, text, value, defaulted: true });
}

function passUnchecked(assessment: Assessment, frame: Frame, tag: StartTag, index: number, why: Undeclared): void {
  const text = tag.attributeValue(index);
  if (why === "refused") assessment.unchecked.add(text);
  if (!frame.needsValues) return;
  const name = tag.attributeNames[index]!;
  tellListeners(assessment, frame, {
    name,
    declaration: undefined,
    undeclared: why,
    text,
    value: undefined,
    defaulted: false,
  });
}

function accept(assessment: Assessment, site: ValueSite, plan: AttributePlan, attribute: AssessedAttribute): void {
  const { frame } = site;
  if (plan.holdsIdentity && attribute.value !== undefined) noteIdentities(assessment, site, attribute.value);
  if (plan.inheritable) passDownAttribute(frame, attribute.name, attribute.text);
  if (frame.needsValues) tellListeners(assessment, frame, attribute);
}

function tellListeners({ listeners }: Assessment, frame: Frame, attribute: AssessedAttribute): void {
  for (const listener of listeners.all) listener.attribute?.(frame, attribute);
}
