/** How everything beyond the core rules hears of a document: assertions, identity constraints and the caller. */
import type { Value } from "../datatypes/index.js";
import type { AttributeDeclaration, LeafParticle, TypeDefinition } from "../schema/index.js";
import type { StartTag, XmlName } from "../xml/index.js";
import type { Frame } from "./frame.js";

/**
 * Is called in document order, for invalid content too. A frame is used again by the next element at its depth, so a
 * listener copies what it keeps. Values are built only for an element on whose frame `requestValues` has been called.
 */
export interface Listener {
  /** @param particle The one in the parent's content model that took the element; absent at the root and after an error. */
  startElement(frame: Frame, particle: LeafParticle | undefined, tag: StartTag): void;
  /**
   * May be called in place of all the other methods for a valid element that has no children and no xsi attributes, and
   * that an element particle took. A listener that leaves it out only makes validation slower.
   */
  plainLeaf?(tag: StartTag, type: TypeDefinition, text: string): void;
  /** Called only where values were requested. The attributes that the schema supplies by default come last. */
  attribute?(frame: Frame, attribute: AssessedAttribute): void;
  endAttributes?(frame: Frame): void;
  /** The text directly in the element, in one piece or several. White space in element-only content may be left out. */
  text?(frame: Frame, text: string): void;
  /** @param valid No error has been found in the element or its descendants so far. */
  endElement(frame: Frame, content: ElementValue, valid: boolean): void;
}

/** Why an attribute has no declaration: a skip wildcard, a lax one, or an error. */
export type Undeclared = "skipped" | "lax" | "refused";

/** It may be read only during the call. */
export interface AssessedAttribute {
  readonly name: XmlName;
  readonly declaration: AttributeDeclaration | undefined;
  /** Present exactly where `declaration` is absent. */
  readonly undeclared: Undeclared | undefined;
  readonly text: string;
  /** Absent where the attribute is invalid or has no declaration. */
  readonly value: Value | undefined;
  readonly defaulted: boolean;
}

export interface ElementValue {
  /** Absent unless the content is simple, or is mixed and has a default or fixed value. */
  readonly text: string | undefined;
  /** Absent unless the content is simple and valid. */
  readonly value: Value | undefined;
  readonly defaulted: boolean;
}
