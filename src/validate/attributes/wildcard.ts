/** Attributes that the type does not declare: the xsi ones, and those that its wildcard takes (§3.10.4.1). */
import { wildcardAllows, type Wildcard } from "../../schema/index.js";
import { likelyMeant } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import { checkAttributeConsistent } from "../content/locally-declared.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import { isInstanceAttribute, type AttributePlan } from "../plans.js";
import { showAttribute, showNamespace, tagOf } from "../report/names.js";
import { assessAttribute, passAttribute } from "./attribute.js";
import { refuseAttribute } from "./not-allowed.js";
import { checkOneIdAttribute } from "./one-id.js";

const UNDECLARED = { skip: "skipped", lax: "lax", strict: "refused" } as const;

/** Returns the declared attribute that this one, if it is refused, was evidently meant to be. */
export function assessUndeclared(
  episode: Episode,
  frame: Frame,
  tag: StartTag,
  index: number,
): AttributePlan | undefined {
  const name = tag.attributeNames[index]!;
  const wildcard = frame.plan.attributeWildcard;
  if (isInstanceAttribute(name)) {
    assessByDeclaration(episode, frame, tag, index, episode.plans.globalAttribute(name)!);
  } else if (wildcard !== undefined && wildcardAllows(wildcard, name, episode.schema.attributes)) {
    assessWild(episode, frame, tag, index, wildcard);
  } else {
    return refuseAttribute(episode, frame, tag, index);
  }
  return undefined;
}

function assessWild(episode: Episode, frame: Frame, tag: StartTag, index: number, wildcard: Wildcard): void {
  const { process } = wildcard;
  const plan = process === "skip" ? undefined : episode.plans.globalAttribute(tag.attributeNames[index]!);
  if (plan === undefined) {
    if (process === "strict") reportUndeclared(episode, frame, tag, index, wildcard);
    passAttribute(episode, frame, tag, index, UNDECLARED[process]);
    return;
  }
  if (episode.dialect.oneIdAttribute) checkOneIdAttribute(episode, frame, tag, index, plan.declaration);
  if (episode.dialect.locallyDeclaredTypes) checkAttributeConsistent(episode, frame, tag, index, plan.declaration);
  assessByDeclaration(episode, frame, tag, index, plan);
}

function assessByDeclaration(episode: Episode, frame: Frame, tag: StartTag, index: number, plan: AttributePlan): void {
  if (frame.watched || !plan.plain || plan.check?.(tag.attributeValues[index]!, frame) === false) {
    assessAttribute(episode, frame, tag, index, plan);
  }
}

function reportUndeclared(episode: Episode, frame: Frame, tag: StartTag, index: number, wildcard: Wildcard): void {
  const name = tag.attributeNames[index]!;
  const declared = [...frame.plan.attributes.values()]
    .map((use) => use.declaration)
    .concat([...episode.schema.attributes.values()].filter((global) => wildcard.names.has(global.name)));
  const meant = likelyMeant(name.local, declared, (declaration) => declaration.name.local);
  episode.reportAttribute(frame, tag, index, {
    code: "cvc-assess-attr",
    message: `Attribute "${name.raw}" of ${tagOf(frame)} has no declaration, and the wildcard that admits it is strict.`,
    hint:
      meant === undefined
        ? `Remove it, or load a schema that declares it in ${showNamespace(name.namespace)}.`
        : `Did you mean ${showAttribute(meant.name, frame.scope)}?`,
    declaration: wildcard.location,
  });
}
