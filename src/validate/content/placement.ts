/** Attribution (§3.4.4.4): what an element's place in its parent says about how to assess it. */
import {
  declarationOfChild,
  governorOfChild,
  type ElementDeclaration,
  type LeafParticle,
  type Wildcard,
} from "../../schema/index.js";
import type { QName } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import { governByDeclaration, governByType } from "../elements/governance.js";
import { bypassesSchema, isAllowedRoot, refuseRoot } from "../elements/root.js";
import { refuseUnderStrictWildcard } from "../elements/strict-wildcard.js";
import { instanceType } from "../elements/xsi-type.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { ABANDONED, UNTYPED } from "../plans.js";
import { checkElementConsistent } from "./locally-declared.js";
import { intendedName } from "./mistaken-namespace.js";
import type { ContentLeaf } from "./model.js";
import { refuseChild } from "./unexpected.js";
import { refuseAnyChild } from "./unwanted.js";

/**
 * Gives the element its declaration and type, and returns the particle that took it, if any did.
 *
 * @param taken The leaf that took the element, if its parent's cursor has been stepped already.
 */
export function placeElement(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  taken: ContentLeaf | undefined,
): LeafParticle | undefined {
  const { parent } = frame;
  if (taken !== undefined) return placeAtLeaf(assessment, frame, tag, taken, frame.name);
  if (parent.content === "elements" || parent.content === "mixed") return placeInModel(assessment, frame, tag);
  if (parent.depth === 0) placeRoot(assessment, frame, tag);
  else if (parent.content === "skipped") frame.govern(undefined, UNTYPED);
  else {
    const isWrapped = parent.extras?.wrapper?.step(frame.name) ?? false;
    if (isWrapped) parent.replaceContent("abandoned");
    else if (parent.content !== "abandoned") refuseAnyChild(assessment, frame);
    frame.govern(undefined, ABANDONED);
  }
  return undefined;
}

function placeInModel(assessment: Assessment, frame: Frame, tag: StartTag): LeafParticle | undefined {
  const { parent } = frame;
  const name = intendedName(frame);
  const leaf = (parent.extras?.recovery ?? parent.cursor!).step(name);
  if (leaf === undefined) governByIntended(assessment, frame, tag, refuseChild(assessment, frame, name, tag));
  else if (leaf === "stray") frame.govern(undefined, ABANDONED);
  else return placeAtLeaf(assessment, frame, tag, leaf, name);
  return undefined;
}

function governByIntended(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  meant: ElementDeclaration | undefined,
): void {
  if (meant === undefined || meant.abstract) frame.govern(undefined, ABANDONED);
  else governByDeclaration(assessment, frame, tag, meant);
}

/** An undeclared root may take its type from xsi:type (§5.2). */
function placeRoot(assessment: Assessment, frame: Frame, tag: StartTag): void {
  const isAllowed = isAllowedRoot(assessment, frame.name);
  const declaration = isAllowed ? assessment.schema.elements.get(frame.name.expanded) : undefined;
  if (declaration !== undefined) {
    governByDeclaration(assessment, frame, tag, declaration);
  } else if (!isAllowed || bypassesSchema(assessment, tag) || !governByInstanceType(assessment, frame, tag)) {
    governByIntended(assessment, frame, tag, refuseRoot(assessment, frame, tag));
  }
}

function placeAtLeaf(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  leaf: ContentLeaf,
  name: QName,
): LeafParticle {
  if (leaf.kind === "wildcard") {
    placeAtWildcard(assessment, frame, tag, leaf.label);
    return leaf.label;
  }
  const declaration = declarationOfChild(assessment.schema.elements, leaf.label, name)!;
  const { plan } = frame.parent;
  if (leaf.names.length === 1 && plan.childDeclarations[leaf.index] === undefined) {
    plan.noteChild(leaf.index, declaration, assessment.plans.type(declaration.type));
  }
  governByDeclaration(assessment, frame, tag, declaration);
  return leaf.label;
}

/** Item Valid (Wildcard), §3.10.4.1. */
function placeAtWildcard(assessment: Assessment, frame: Frame, tag: StartTag, particle: LeafParticle): void {
  const governor = governorOfChild(assessment.schema, frame.parent.plan.type!, particle, frame.name);
  if (governor === "skip") {
    frame.govern(undefined, UNTYPED);
    return;
  }
  if (governor !== "strict" && governor.kind === "element") {
    governByDeclaration(assessment, frame, tag, governor);
  } else if (governByInstanceType(assessment, frame, tag)) {
    // xsi:type stands in for a declaration.
  } else if (governor !== "strict") {
    governByType(assessment, frame, governor);
  } else {
    refuseUnderStrictWildcard(assessment, frame, particle.term as Wildcard);
    frame.govern(undefined, ABANDONED);
  }
  checkElementConsistent(assessment, frame);
}

/** False if the element has no xsi:type. */
function governByInstanceType(assessment: Assessment, frame: Frame, tag: StartTag): boolean {
  const type = instanceType(assessment, frame, tag, assessment.schema.anyType);
  if (type === "unusable") frame.govern(undefined, ABANDONED);
  else if (type !== undefined) governByType(assessment, frame, type);
  return type !== undefined;
}
