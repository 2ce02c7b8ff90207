/**
 * Schema-Validity Assessment (§3.3.4.6), driven by the reader's events.
 *
 * This is the hot path. A plain element costs one step of its parent's automaton, a look-up and a check for each
 * attribute, and a check of its text: nothing is allocated. Each test here that fails leads to a rule in another file.
 */
import { XSI_NAMESPACE } from "../support/index.js";
import { isIndentation, type StartTag, type XmlHandler } from "../xml/index.js";
import { assessAttributes } from "./attributes/attributes.js";
import { checkComplete } from "./content/incomplete.js";
import { placeElement } from "./content/placement.js";
import { refuseText } from "./content/unwanted.js";
import { closeTreeNode, openTreeNode } from "./elements/assertions.js";
import { assessElementValue, NO_VALUE, type ElementValue } from "./elements/element-value.js";
import type { Episode } from "./episode.js";
import { Frame } from "./frame.js";
import { IdentityMatcher } from "./identity/matcher.js";
import { observeEnd, observeStart } from "./observer.js";

export class Assessor implements XmlHandler {
  /** The innermost open element. */
  top = new Frame();

  constructor(private readonly episode: Episode) {}

  startElement(tag: StartTag): void {
    const { episode } = this;
    const parent = this.top;
    const frame = (this.top = parent.openChild(tag, ++episode.tagCount, episode.log.count));

    const direct = parent.stepping && parent.legacy.mistakenNamespaces.length === 0;
    const leaf = direct ? parent.cursor!.step(tag.name) : undefined;
    const element = leaf === undefined ? undefined : parent.plan.children[parent.cursor!.lastPosition];
    if (element === undefined || !element.plain || hasInstanceAttribute(tag)) {
      placeElement(episode, frame, tag, leaf);
      this.openInFull(frame, tag);
      return;
    }
    frame.govern(element.declaration, element.typePlan);
    if (episode.isAttended) this.openInFull(frame, tag);
    else if (tag.attributeCount > 0 || frame.plan.expectsAttributes) assessAttributes(episode, frame, tag);
  }

  private openInFull(frame: Frame, tag: StartTag): void {
    const { episode } = this;
    const { plan, declaration } = frame;
    if (declaration !== undefined && declaration.identityConstraints.length > 0) {
      episode.identity ??= new IdentityMatcher(episode);
    }
    episode.identity?.enter(frame);
    if (episode.tree !== undefined || plan.assertions.length > 0) openTreeNode(episode, frame);
    if (episode.observer !== undefined) observeStart(episode.observer, frame);
    if (tag.attributeCount > 0 || plan.expectsAttributes) assessAttributes(episode, frame, tag);
    episode.identity?.attributesRead();
  }

  text(text: string): void {
    const { episode, top: frame } = this;
    if (frame.collectsText) {
      // Mixed content has a value only if it has no children.
      if (frame.children.count === 0) frame.text += text;
    } else if (frame.content === "elements") {
      if (!isIndentation(text)) refuseText(episode, frame, text);
    } else if (frame.content !== "mixed" && frame.content !== "simple") {
      refuseText(episode, frame, text);
    }
    episode.tree?.builder.text(text);
  }

  endElement(): void {
    const { episode, top: frame } = this;
    const { plan } = frame;
    episode.tagCount++;
    let outcome = NO_VALUE;
    if (frame.watched || frame.rarities !== undefined || plan.holdsIdentity) {
      outcome = this.assessContent(frame);
    } else if (frame.stepping) {
      if (!frame.cursor!.canEnd()) checkComplete(episode, frame);
    } else if (frame.collectsText && !plan.check!(frame.text, frame)) {
      assessElementValue(episode, frame);
    }
    episode.identity?.leave(frame, outcome);
    if (frame.depth === 1) episode.ids?.checkReferences();
    if (episode.observer !== undefined) observeEnd(episode, episode.observer, frame, outcome);
    frame.text = "";
    this.top = frame.parent;
  }

  private assessContent(frame: Frame): ElementValue {
    const { episode } = this;
    frame.rarities?.wrapper?.close(frame);
    const excused = frame.rarities?.nil === "refused" && frame.children.count === 0 && frame.text === "";
    if (!excused) checkComplete(episode, frame);
    const outcome = excused ? NO_VALUE : assessElementValue(episode, frame);
    if (episode.tree !== undefined) closeTreeNode(episode, frame, outcome.value);
    return outcome;
  }
}

function hasInstanceAttribute({ attributeCount, attributeNames }: StartTag): boolean {
  for (let i = 0; i < attributeCount; i++) if (attributeNames[i]!.namespace === XSI_NAMESPACE) return true;
  return false;
}
