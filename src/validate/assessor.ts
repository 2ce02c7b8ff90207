/**
 * Schema-Validity Assessment (§3.3.4.6), driven by the reader's events.
 *
 * This is the hot path. A plain element costs one step of its parent's automaton, a look-up and a check for each
 * attribute, and a check of its text: nothing is allocated. Each test here that fails leads to a rule in another file.
 */
import type { LeafParticle } from "../schema/index.js";
import { XSI_NAMESPACE } from "../support/index.js";
import { isWhiteSpace, type StartTag, type XmlHandler } from "../xml/index.js";
import type { Assessment } from "./assessment.js";
import { assessAttributes } from "./attributes/assess.js";
import { checkComplete } from "./content/incomplete.js";
import { placeElement } from "./content/placement.js";
import { refuseText } from "./content/unwanted.js";
import { assessElementValue, NO_VALUE } from "./elements/element-value.js";
import { Frame } from "./frame.js";
import type { ElementValue } from "./listener.js";

export class Assessor implements XmlHandler {
  /** The innermost open element. */
  top = new Frame();

  constructor(private readonly assessment: Assessment) {}

  startElement(tag: StartTag): void {
    const { assessment } = this;
    const parent = this.top;
    const frame = (this.top = parent.openChild(tag, ++assessment.tagCount, assessment.log.count));

    const canStep = parent.followsCursor && parent.inherited.mistakenNamespaces.length === 0;
    const leaf = canStep ? parent.cursor!.step(tag.name) : undefined;
    const element = leaf === undefined ? undefined : parent.plan.children[parent.cursor!.lastPosition];
    if (element === undefined || !element.plain || hasInstanceAttribute(tag)) {
      this.startWithListeners(frame, tag, placeElement(assessment, frame, tag, leaf));
      return;
    }
    frame.govern(element.declaration, element.typePlan);
    if (assessment.hasListeners) this.startWithListeners(frame, tag, leaf!.label);
    else if (tag.attributeCount > 0 || frame.plan.expectsAttributes) assessAttributes(assessment, frame, tag);
  }

  private startWithListeners(frame: Frame, tag: StartTag, particle: LeafParticle | undefined): void {
    const { assessment } = this;
    const { listeners } = assessment;
    listeners.startCheckersFor(frame);
    for (const listener of listeners.all) listener.startElement(frame, particle);
    if (tag.attributeCount > 0 || frame.plan.expectsAttributes) assessAttributes(assessment, frame, tag);
    for (const listener of listeners.all) listener.endAttributes?.(frame);
  }

  skipsText(isBlank: boolean): boolean {
    const { content, collectsText } = this.top;
    if (collectsText || this.assessment.listeners.wantText) return false;
    return content === "elements" ? isBlank : content === "simple" || content === "mixed" || content === "skipped";
  }

  /** Where this is the whole value and nobody needs it, it is checked here and now. */
  takesLastText(bytes: Uint8Array, start: number, end: number): boolean {
    const { top: frame } = this;
    if (!frame.collectsText || frame.text !== "" || needsFullEnd(frame)) return false;
    if (this.assessment.listeners.wantText || !frame.plan.byteCheck(bytes, start, end)) return false;
    frame.collectsText = false;
    return true;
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
    if (assessment.hasListeners) for (const listener of assessment.listeners.all) listener.text?.(frame, text);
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
    } else if (frame.collectsText && !plan.check!(frame.text, frame)) {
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

/** The end tag calls for more than a look at the automaton's state, or a yes or no on the text. */
function needsFullEnd({ needsValues, extras, plan }: Frame): boolean {
  return needsValues || extras !== undefined || plan.holdsIdentity;
}

function hasInstanceAttribute({ attributeCount, attributeNames }: StartTag): boolean {
  for (let i = 0; i < attributeCount; i++) if (attributeNames[i]!.namespace === XSI_NAMESPACE) return true;
  return false;
}
