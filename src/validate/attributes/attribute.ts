/** Attribute Locally Valid (§3.2.4.1 and §3.5.4), and the handing of an attribute to whatever watches its element. */
import { valuesEqual, type Value } from "../../datatypes/index.js";
import type { AttributeDeclaration } from "../../schema/index.js";
import type { SourceLocation } from "../../support/index.js";
import type { StartTag, XmlName } from "../../xml/index.js";
import { bequeathAttribute } from "../elements/alternatives.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import type { AttributePlan } from "../plans.js";
import { missingComponent } from "../report/missing-component.js";
import { tagOf, writtenAttribute } from "../report/names.js";
import { placeOf, type Place } from "../report/place.js";
import { reportNotFixedValue } from "../values/fixed.js";
import type { ValueSite } from "../values/site.js";
import { noteIdentities, stringValid } from "../values/string-valid.js";

/** Why an attribute has no declaration: a skip wildcard, a lax one, or an error. */
export type Undeclared = "skipped" | "lax" | "refused";

export interface AssessedAttribute {
  readonly name: XmlName;
  readonly governor: AttributeDeclaration | Undeclared;
  readonly text: string;
  readonly value: Value | undefined;
  readonly defaulted: boolean;
}

class AttributeSite implements ValueSite {
  readonly owner: Frame;
  readonly declaration: SourceLocation | undefined;
  private known: Place | undefined = undefined;

  constructor(
    readonly frame: Frame,
    private readonly name: XmlName,
    plan: AttributePlan,
    private readonly locate: () => Place,
  ) {
    this.owner = frame;
    this.declaration = plan.use?.location ?? plan.declaration.location;
  }

  subject(): string {
    return `Attribute "${this.name.raw}" of ${tagOf(this.frame)}`;
  }

  place(): Place {
    return (this.known ??= this.locate());
  }
}

export function assessAttribute(
  episode: Episode,
  frame: Frame,
  tag: StartTag,
  index: number,
  plan: AttributePlan,
): void {
  const name = tag.attributeNames[index]!;
  const text = tag.attributeValues[index]!;
  const site = new AttributeSite(frame, name, plan, () => episode.attributePlace(frame, tag, index));
  const value = attributeLocallyValid(episode, site, plan, text);
  accept(episode, site, plan, { name, governor: plan.declaration, text, value, defaulted: false });
}

function attributeLocallyValid(
  episode: Episode,
  site: ValueSite,
  plan: AttributePlan,
  text: string,
): Value | undefined {
  const { declaration, valueConstraint, missing } = plan;
  if (missing !== undefined) {
    episode.reportAt(site.place(), missingComponent(site.subject(), missing));
    return undefined;
  }
  const value = stringValid(episode, site, declaration.type, text);
  if (
    value &&
    valueConstraint?.kind === "fixed" &&
    valueConstraint.value &&
    !valuesEqual(value, valueConstraint.value)
  ) {
    const code = declaration.valueConstraint?.kind === "fixed" ? "cvc-attribute.4" : "cvc-au";
    reportNotFixedValue(episode, site, code, text, valueConstraint);
  }
  return value;
}

/** Attribute Default Value (§3.4.5.1). */
export function supplyDefault(episode: Episode, frame: Frame, plan: AttributePlan): void {
  const { declaration } = plan;
  const { text, value } = plan.valueConstraint!;
  const { namespace, local, expanded } = declaration.name;
  const prefix = frame.scope.attributePrefixFor(namespace) ?? "";
  const name = { namespace, local, expanded, prefix, raw: writtenAttribute(declaration.name, frame.scope) };
  const site = new AttributeSite(frame, name, plan, () => placeOf(frame).attribute(name.raw, frame));
  accept(episode, site, plan, { name, governor: declaration, text, value, defaulted: true });
}

export function passAttribute(episode: Episode, frame: Frame, tag: StartTag, index: number, why: Undeclared): void {
  const text = tag.attributeValues[index]!;
  if (why === "refused") episode.unchecked.add(text);
  if (!frame.watched) return;
  publish(episode, frame, {
    name: tag.attributeNames[index]!,
    governor: why,
    text,
    value: undefined,
    defaulted: false,
  });
}

function accept(episode: Episode, site: ValueSite, plan: AttributePlan, attribute: AssessedAttribute): void {
  const { frame } = site;
  if (plan.holdsIdentity && attribute.value !== undefined) noteIdentities(episode, site, attribute.value);
  if (plan.inheritable) bequeathAttribute(frame, attribute.name, attribute.text);
  if (frame.watched) publish(episode, frame, attribute);
}

function publish(episode: Episode, frame: Frame, attribute: AssessedAttribute): void {
  const { name, governor, text, value, defaulted } = attribute;
  const declaration = typeof governor === "string" ? undefined : governor;
  const type = declaration?.type;
  episode.identity?.attribute(frame, attribute);
  episode.tree?.builder.attribute(name, text, type, value);
  episode.observer?.attribute?.({ name, element: frame.rare.event!, declaration, type, text, value, defaulted });
}
