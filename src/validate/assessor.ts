/**
 * Schema-Validity Assessment (§3.3.4.6), driven by the reader's events.
 *
 * This is the hot path. A plain element costs one step of its parent's automaton, a look-up and a check for each
 * attribute, and a check of its text: nothing is allocated. Each test here that fails leads to a rule in another file.
 */
import { XSI_NAMESPACE } from "../support/index.js";
import { isWhiteSpace, type StartTag, type XmlHandler } from "../xml/index.js";
import type { Assessment } from "./assessment.js";
import { assessAttributes } from "./attributes/assess.js";
import { checkComplete } from "./content/incomplete.js";
import type { ContentLeaf } from "./content/model.js";
import { placeElement } from "./content/placement.js";
import { refuseText } from "./content/unwanted.js";
import { assessElementValue, NO_VALUE } from "./elements/element-value.js";
import { Frame } from "./frame.js";
import type { ElementValue } from "./listener.js";
import type { TypePlan } from "./plans.js";
import { hasSurelyValidAttributes, isSurelyValidContent } from "./surely-valid.js";

export class Assessor implements XmlHandler {
  /** The innermost open element. */
  top = new Frame();
  /** The step that `takesLeaf` took for an element that it then left to `startElement`. */
  private stepTaken: ContentLeaf | undefined = undefined;

  constructor(private readonly assessment: Assessment) {}

  /** The usual childless element is dealt with here in one go, and gets no frame. */
  takesLeaf(tag: StartTag, bytes: Uint8Array, start: number, end: number): boolean {
    const { assessment, top: parent } = this;
    if (assessment.hasListeners && !assessment.listeners.allowPlainLeaf(tag.name)) return false;
    const leaf = stepCursor(parent, tag);
    if (leaf === undefined) return false;
    const plan = parent.plan.plainChildren[leaf.index];
    if (plan !== undefined && isSurelyValidContent(plan, bytes, start, end) && hasSurelyValidAttributes(plan, tag)) {
      parent.children.add(tag.name);
      assessment.tagCount += 2;
      if (assessment.hasListeners) this.tellOfLeaf(tag, plan, start, end);
      return true;
    }
    this.stepTaken = leaf;
    return false;
  }

  private tellOfLeaf(tag: StartTag, { type }: TypePlan, start: number, end: number): void {
    for (const caller of this.assessment.listeners.callers)
      caller.plainLeaf!(tag, type!, start === end ? "" : tag.leafText(start, end));
  }

  startElement(tag: StartTag): void {
    const { assessment, top: parent } = this;
    const frame = (this.top = parent.openChild(tag, ++assessment.tagCount, assessment.log.count));
    const leaf = this.stepTaken ?? stepCursor(parent, tag);
    this.stepTaken = undefined;
    const plan = leaf === undefined ? undefined : parent.plan.plainChildren[leaf.index];
    if (plan !== undefined && !assessment.hasListeners && hasSurelyValidAttributes(plan, tag)) {
      frame.govern(parent.plan.childDeclarations[leaf!.index], plan);
    } else {
      this.startInFull(frame, tag, leaf, plan);
    }
  }

  private startInFull(frame: Frame, tag: StartTag, leaf: ContentLeaf | undefined, plan: TypePlan | undefined): void {
    const { assessment } = this;
    const isPlain = plan !== undefined && !hasInstanceAttribute(tag);
    if (isPlain) frame.govern(frame.parent.plan.childDeclarations[leaf!.index], plan);
    const particle = isPlain ? leaf!.label : placeElement(assessment, frame, tag, leaf);
    const { listeners } = assessment;
    listeners.startCheckersFor(frame);
    for (const listener of listeners.all) listener.startElement(frame, particle, tag);
    if (tag.attributeCount > 0 || frame.plan.expectsAttributes) assessAttributes(assessment, frame, tag);
    for (const listener of listeners.all) listener.endAttributes?.(frame);
  }

  skipsText(isBlank: boolean): boolean {
    const { content, collectsText, plan } = this.top;
    if (content === "elements") return isBlank;
    return !collectsText && content === plan.content && plan.allowsText && !this.assessment.listeners.wantText;
  }

  /** Where this is the whole value it is checked here, and a string is made only if somebody needs the value. */
  takesLastText(bytes: Uint8Array, start: number, end: number): boolean {
    const { top: frame } = this;
    if (!frame.collectsText || frame.text !== "" || !frame.plan.byteCheck(bytes, start, end)) return false;
    frame.isTextValid = true;
    return !needsFullEnd(frame) && !this.assessment.listeners.wantText;
  }

  text(text: string): void {
    const { assessment, top: frame } = this;
    if (frame.collectsText) {
      // Mixed content has a value only if it has no children.
      if (frame.children.count === 0) frame.text += text;
    } else if (frame.content === "elements") {
      if (!isWhiteSpace(text)) refuseText(assessment, frame, text);
    } else if (frame.content !== "mixed" && frame.content !== "simple") {
      refuseText(assessment, frame, text);
    }
    if (assessment.listeners.wantText) for (const listener of assessment.listeners.all) listener.text?.(frame, text);
  }

  endElement(): void {
    const { assessment, top: frame } = this;
    const { plan } = frame;
    assessment.tagCount++;
    let content = NO_VALUE;
    if (needsFullEnd(frame)) {
      content = this.assessContent(frame);
    } else if (frame.followsCursor) {
      if (!frame.cursor!.canEnd()) checkComplete(assessment, frame);
    } else if (frame.collectsText && !frame.isTextValid && !plan.check!(frame.text, frame)) {
      assessElementValue(assessment, frame);
    }
    if (assessment.hasListeners || frame.depth === 1) this.endWithListeners(frame, content);
    frame.text = "";
    this.top = frame.parent;
  }

  private assessContent(frame: Frame): ElementValue {
    frame.extras?.wrapper?.close(frame);
    const wasMeantToBeNil = frame.extras?.nil === "refused" && frame.children.count === 0 && frame.text === "";
    if (wasMeantToBeNil) return NO_VALUE;
    checkComplete(this.assessment, frame);
    return assessElementValue(this.assessment, frame);
  }

  /** The caller's listeners hear last, when the element's verdict is known. */
  private endWithListeners(frame: Frame, content: ElementValue): void {
    const { assessment } = this;
    const { listeners } = assessment;
    for (const checker of listeners.checkers) checker.endElement(frame, content, !assessment.hasErrorsIn(frame));
    listeners.stopCheckersOf(frame);
    if (frame.depth === 1) assessment.ids?.checkReferences();
    for (const caller of listeners.callers) caller.endElement(frame, content, !assessment.hasErrorsIn(frame));
  }
}

/** Undefined if the parent's automaton refuses the element, or is not to be asked. */
function stepCursor(parent: Frame, tag: StartTag): ContentLeaf | undefined {
  const canStep = parent.followsCursor && parent.inherited.mistakenNamespaces.length === 0;
  return canStep ? parent.cursor!.step(tag.name) : undefined;
}

/** The end tag calls for more than a look at the automaton's state, or a yes or no on the text. */
function needsFullEnd({ needsValues, extras, plan }: Frame): boolean {
  return needsValues || extras !== undefined || plan.holdsIdentity;
}

function hasInstanceAttribute({ attributeCount, attributeNames }: StartTag): boolean {
  for (let i = 0; i < attributeCount; i++) if (attributeNames[i]!.namespace === XSI_NAMESPACE) return true;
  return false;
}
