/** Attribution (§3.4.4.4): what an element's place in its parent says about how to assess it. */
import type { ElementDeclaration, Wildcard } from "../../schema/index.js";
import { getByName, type QName } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import { governByDeclaration, governByType } from "../elements/governance.js";
import { isAllowedRoot, refuseRoot } from "../elements/root.js";
import { refuseUnderStrictWildcard } from "../elements/strict-wildcard.js";
import { instanceType, namesBuiltInType } from "../elements/xsi-type.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import { ABANDONED, UNTYPED } from "../plans.js";
import { checkElementConsistent, locallyDeclared } from "./locally-declared.js";
import { intendedName } from "./mistaken-namespace.js";
import { declarationAt, type ContentLeaf } from "./model.js";
import { refuseChild } from "./unexpected.js";
import { refuseAnyChild } from "./unwanted.js";

/** @param taken The leaf that took the element, if its parent's cursor has been stepped already. */
export function placeElement(episode: Episode, frame: Frame, tag: StartTag, taken: ContentLeaf | undefined): void {
  const { parent } = frame;
  if (taken !== undefined) placeAtLeaf(episode, frame, tag, taken, frame.name);
  else if (parent.depth === 0) placeRoot(episode, frame, tag);
  else if (parent.content === "skipped") frame.govern(undefined, UNTYPED);
  else if (parent.content === "elements" || parent.content === "mixed") placeInModel(episode, frame, tag);
  else {
    const isWrapped = parent.rarities?.wrapper?.step(frame.name) ?? false;
    if (isWrapped) parent.replaceContent("abandoned");
    else if (parent.content !== "abandoned") refuseAnyChild(episode, frame);
    frame.govern(undefined, ABANDONED);
  }
}

function placeInModel(episode: Episode, frame: Frame, tag: StartTag): void {
  const { parent } = frame;
  const name = intendedName(frame);
  const leaf = (parent.rarities?.recovery ?? parent.cursor!).step(name);
  if (leaf === undefined) governIfEvident(episode, frame, tag, refuseChild(episode, frame, name, tag));
  else if (leaf === "stray") frame.govern(undefined, ABANDONED);
  else placeAtLeaf(episode, frame, tag, leaf, name);
}

function governIfEvident(episode: Episode, frame: Frame, tag: StartTag, meant: ElementDeclaration | undefined): void {
  if (meant === undefined || meant.abstract) frame.govern(undefined, ABANDONED);
  else governByDeclaration(episode, frame, tag, meant);
}

/** An undeclared root may take its type from xsi:type (§5.2), but not a built-in one, or the schema would have no say. */
function placeRoot(episode: Episode, frame: Frame, tag: StartTag): void {
  const isAllowed = isAllowedRoot(episode, frame.name);
  const declaration = isAllowed ? episode.schema.elements.get(frame.name.expanded) : undefined;
  if (declaration !== undefined) {
    governByDeclaration(episode, frame, tag, declaration);
  } else if (!isAllowed || namesBuiltInType(episode, tag) || !governByInstanceType(episode, frame, tag)) {
    governIfEvident(episode, frame, tag, refuseRoot(episode, frame, tag));
  }
}

function placeAtLeaf(episode: Episode, frame: Frame, tag: StartTag, leaf: ContentLeaf, name: QName): void {
  const { term } = leaf.label;
  if (term.kind === "wildcard") {
    if (term.process === "skip") frame.govern(undefined, UNTYPED);
    else placeAtWildcard(episode, frame, tag, term);
    return;
  }
  const declaration = declarationAt(episode.schema, leaf, name)!;
  if (leaf.kind === "element" && leaf.names.length === 1) {
    frame.parent.plan.children[leaf.index] ??= episode.plans.element(declaration);
  }
  governByDeclaration(episode, frame, tag, declaration);
}

/** Item Valid (Wildcard), §3.10.4.1. */
function placeAtWildcard(episode: Episode, frame: Frame, tag: StartTag, wildcard: Wildcard): void {
  const local = episode.dialect.locallyDeclaredTypes ? locallyDeclared(frame) : undefined;
  const declaration = getByName(episode.schema.elements, frame.name);
  if (declaration !== undefined) {
    governByDeclaration(episode, frame, tag, declaration);
  } else if (governByInstanceType(episode, frame, tag)) {
    // xsi:type stands in for a declaration.
  } else if (local !== undefined) {
    governByType(episode, frame, local.type);
  } else if (wildcard.process === "lax") {
    frame.govern(undefined, episode.plans.type(episode.schema.anyType));
  } else {
    refuseUnderStrictWildcard(episode, frame, wildcard);
    frame.govern(undefined, ABANDONED);
  }
  if (local !== undefined) checkElementConsistent(episode, frame, local);
}

/** False if the element has no xsi:type. */
function governByInstanceType(episode: Episode, frame: Frame, tag: StartTag): boolean {
  const type = instanceType(episode, frame, tag, episode.schema.anyType);
  if (type === "unusable") frame.govern(undefined, ABANDONED);
  else if (type !== undefined) governByType(episode, frame, type);
  return type !== undefined;
}
