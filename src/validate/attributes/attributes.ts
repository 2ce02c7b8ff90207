/** The attribute clauses of Element Locally Valid (Complex Type), §3.4.4.2. A simple type allows no attributes. */
import type { StartTag } from "../../xml/index.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import type { AttributePlan } from "../plans.js";
import { assessAttribute, passAttribute, supplyDefault } from "./attribute.js";
import { reportMissingAttribute } from "./required.js";
import { indexOfAttribute } from "./tag.js";
import { assessUndeclared } from "./wildcard.js";

export function assessAttributes(episode: Episode, frame: Frame, tag: StartTag): void {
  const { plan } = frame;
  if (plan.type === undefined) {
    passAttributes(episode, frame, tag);
    return;
  }

  let required = 0;
  // Declared attributes that are absent, but that a mistaken name evidently stands for.
  let meant: AttributePlan[] | undefined;
  for (let i = 0; i < tag.attributeCount; i++) {
    const use = plan.attributeAt(i, tag.attributeNames[i]!);
    if (use === undefined) {
      const standsFor = assessUndeclared(episode, frame, tag, i);
      if (standsFor !== undefined) (meant ??= []).push(standsFor);
      continue;
    }
    if (use.required) required++;
    if (frame.watched || !use.plain || use.check?.(tag.attributeValues[i]!, frame) === false) {
      assessAttribute(episode, frame, tag, i, use);
    }
  }

  if (required < plan.required.length) {
    for (const use of plan.required) if (isAbsent(use, tag, meant)) reportMissingAttribute(episode, frame, tag, use);
  }
  if (frame.watched || plan.hasActiveDefaults) {
    for (const use of plan.defaulted) if (isAbsent(use, tag, meant)) supplyDefault(episode, frame, use);
  }
}

function isAbsent(use: AttributePlan, tag: StartTag, meant: readonly AttributePlan[] | undefined): boolean {
  return indexOfAttribute(tag, use.declaration.name) < 0 && meant?.includes(use) !== true;
}

function passAttributes(episode: Episode, frame: Frame, tag: StartTag): void {
  for (let i = 0; i < tag.attributeCount; i++) {
    passAttribute(episode, frame, tag, i, frame.content === "abandoned" ? "refused" : "skipped");
  }
}
