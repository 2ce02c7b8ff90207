/** A document under construction: a mutable tree that remembers what governs each part of it. */
import type { SimpleType } from "../datatypes/index.js";
import type { TypeDefinition } from "../schema/index.js";
import type { QName } from "../support/index.js";
import type { Governor } from "./governor.js";

/** An attribute's value or an element's text. */
export interface DraftValue {
  readonly type: SimpleType;
  text: string;
  /** No repair may change it, because the schema fixes it or the document is made to show it. */
  pinned: boolean;
}

export interface DraftAttribute extends DraftValue {
  readonly name: QName;
}

/** An element. */
export interface Draft {
  readonly name: QName;
  readonly governor: Governor;
  readonly type: TypeDefinition;
  xsiType: QName | undefined;
  /** The value of xsi:nil, if it is written. */
  nil: boolean | undefined;
  /** By expanded name. */
  readonly attributes: Map<string, DraftAttribute>;
  /** Its text, which is written before any children. */
  value: DraftValue | undefined;
  children: Draft[];
}

/** Thrown when a document cannot be made. The message is a clause that says why. */
export class NoDocumentError extends Error {
  override readonly name: string = "NoDocumentError";
}

/** There is such a document, but it is too large to write. */
export class DocumentTooLargeError extends NoDocumentError {
  override readonly name = "DocumentTooLargeError";
}

/** The element and its descendants, level by level. */
export function elementsOf(root: Draft): Draft[] {
  const elements = [root];
  for (const { children } of elements) for (const child of children) elements.push(child);
  return elements;
}

export function valuesOf({ attributes, value }: Draft): DraftValue[] {
  return value === undefined ? [...attributes.values()] : [...attributes.values(), value];
}
