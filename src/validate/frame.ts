import type { Cursor } from "../fsm/index.js";
import type { ElementDeclaration, LeafParticle, TypeDefinition } from "../schema/index.js";
import { EMPTY_SCOPE, type NamespaceScope, type StartTag, type XmlName } from "../xml/index.js";
import type { Overrun } from "./content/forgotten-end-tag.js";
import type { Recovery } from "./content/recovery.js";
import type { SuspectedWrapper } from "./content/wrapper.js";
import type { InheritedAttributes } from "./elements/alternatives.js";
import type { FieldMatch } from "./identity/targets.js";
import { UNTYPED, type AttributePlan, type ContentRule, type TypePlan } from "./plans.js";
import { addressOf, type NodeAddress } from "./report/address.js";
import { Siblings } from "./report/siblings.js";

const NO_NAME: XmlName = { namespace: "", local: "", expanded: "", prefix: "", raw: "" };

/** State that few elements need. It is kept apart so that opening a frame has one field to clear, not all of these. */
export class FrameExtras {
  /** "refused": xsi:nil was in error, so it is not also an error that the element is empty. */
  nil: "no" | "yes" | "refused" = "no";
  /** Takes over from the frame's cursor after a content error. */
  recovery: Recovery | undefined = undefined;
  /** Present if the element was refused, and may be only a wrapper. */
  wrapper: SuspectedWrapper | undefined = undefined;
  /** The first error that would be no error if the element had been closed before it. */
  overrun: Overrun | undefined = undefined;
  /** The declared attributes that the start tag has. Made for the first attribute that is refused. */
  presentAttributes: ReadonlySet<AttributePlan> | undefined = undefined;
  /** The number of children before the last stray text that was reported. */
  strayTextAt = -1;
}

/** What an element hands down to its descendants. It is replaced, never changed. */
export interface Inherited {
  readonly attributes: InheritedAttributes | undefined;
  /** Namespaces that were reported as mistaken; names in them are now read by their local part. */
  readonly mistakenNamespaces: readonly string[];
}

const NOTHING_INHERITED: Inherited = { attributes: undefined, mistakenNamespaces: [] };

/** One open element. There is one frame for each depth, used again by every element at that depth. */
export class Frame {
  /** 0 is the document, whose frame is its own parent. */
  readonly depth: number;
  readonly parent: Frame;
  child: Frame | undefined = undefined;
  readonly children = new Siblings();

  name = NO_NAME;
  scope: NamespaceScope = EMPTY_SCOPE;
  /** The external entity or included file that it stands in. Only `FileTracker` sets it. */
  file: string | undefined = undefined;
  line = 1;
  column = 1;
  endLine = 1;
  endColumn = 1;
  /** The number of its start tag among all the tags of the document. */
  serial = 0;
  /** The number of errors that the document had before this element. */
  errorsBefore = 0;
  /** Made on demand by `addressOf`. */
  address: NodeAddress | undefined = undefined;

  declaration: ElementDeclaration | undefined = undefined;
  plan: TypePlan = UNTYPED;
  /** The plan's rule, unless xsi:nil or an error has replaced it. */
  content: ContentRule = "skipped";
  cursor: Cursor<LeafParticle> | undefined = undefined;
  /** The children are being matched by `cursor`: there is a content model, and no error has left it behind. */
  followsCursor = false;
  collectsText = false;
  text = "";
  /** The whole text has passed the check on its bytes. */
  isTextValid = false;
  /** A listener or a value constraint wants the typed values of this element and its attributes. */
  needsValues = false;
  /** Fields of identity constraints that this element, or an attribute of it, may supply. */
  fields: FieldMatch[] | undefined = undefined;
  inherited = NOTHING_INHERITED;
  extras: FrameExtras | undefined = undefined;

  constructor(parent?: Frame) {
    this.parent = parent ?? this;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }

  ensureExtras(): FrameExtras {
    return (this.extras ??= new FrameExtras());
  }

  get nilled(): boolean {
    return this.extras?.nil === "yes";
  }

  /** An undeclared element is checked against xs:anyType, but that does not make it its type (§3.3.4.6). */
  get governingType(): TypeDefinition | undefined {
    const { type } = this.plan;
    return this.declaration === undefined && type?.kind === "complex" && type.base === undefined ? undefined : type;
  }

  /** The way from the root, as in diagnostics. */
  path(): string {
    return addressOf(this).path();
  }

  openChild(tag: StartTag, serial: number, errorsBefore: number): Frame {
    const frame = (this.child ??= new Frame(this));
    this.children.add(tag.name);
    frame.children.clear();
    frame.name = tag.name;
    frame.scope = tag.scope;
    frame.inherited = this.inherited;
    frame.line = tag.line;
    frame.column = tag.column;
    frame.endLine = tag.endLine;
    frame.endColumn = tag.endColumn;
    frame.serial = serial;
    frame.errorsBefore = errorsBefore;
    frame.address = undefined;
    frame.isTextValid = false;
    frame.needsValues = false;
    frame.fields = undefined;
    frame.extras = undefined;
    return frame;
  }

  govern(declaration: ElementDeclaration | undefined, plan: TypePlan): void {
    const { startState } = plan;
    this.declaration = declaration;
    this.plan = plan;
    this.content = plan.content;
    this.followsCursor = startState !== undefined;
    this.collectsText = plan.needsText;
    if (startState === undefined) return;
    if (this.cursor === undefined) this.cursor = startState.automaton.start();
    else this.cursor.reset(startState);
  }

  /** Stops checking the content against the type. */
  replaceContent(rule: "nil" | "abandoned"): void {
    this.content = rule;
    this.followsCursor = false;
    this.collectsText = false;
  }

  requestValues(): void {
    this.needsValues = true;
    if (this.content === "simple") this.collectsText = true;
  }
}
