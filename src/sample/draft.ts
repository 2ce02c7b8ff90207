/** A document under construction: a mutable tree that remembers what governs each part of it. */
import type { SimpleType } from "../datatypes/index.js";
import type { TypeDefinition } from "../schema/index.js";
import type { QName } from "../support/index.js";
import type { Governor } from "./governor.js";

/** An attribute's value or an element's text. */
export interface Slot {
  readonly type: SimpleType;
  text: string;
  /** The schema fixes it, or it is the point of the document: no repair may change it. */
  pinned: boolean;
}

export interface DraftAttribute extends Slot {
  readonly name: QName;
}

export interface Draft {
  readonly name: QName;
  readonly governor: Governor;
  readonly type: TypeDefinition;
  xsiType: QName | undefined;
  /** The value of xsi:nil, if it is written. */
  nil: boolean | undefined;
  /** By expanded name. */
  readonly attributes: Map<string, DraftAttribute>;
  /** It comes before the children. */
  value: Slot | undefined;
  children: Draft[];
}

/** Thrown when a document cannot be made. The message is a clause that says why. */
export class Defeat extends Error {
  override readonly name: string = "Defeat";
}

/** There is such a document, but it is too large to write. */
export class TooLarge extends Defeat {
  override readonly name = "TooLarge";
}

/** The element and its descendants, level by level. */
export function elementsOf(root: Draft): Draft[] {
  const elements = [root];
  for (const { children } of elements) for (const child of children) elements.push(child);
  return elements;
}

export function slotsOf({ attributes, value }: Draft): Slot[] {
  return value === undefined ? [...attributes.values()] : [...attributes.values(), value];
}
