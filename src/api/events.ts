/** What the validation callbacks receive. These are views: they say little, so that they can stay as they are. */
import type { DeclarationInfo, TypeInfo } from "../schema/info.js";
import type { QName } from "../support/index.js";

export type { DeclarationInfo, TypeInfo };

/**
 * A single value of a simple type.
 *
 * | Type, and those derived from it | JavaScript value |
 * | --- | --- |
 * | `boolean` | `boolean` |
 * | `float`, `double`, `int`, `unsignedInt` | `number` |
 * | any other `integer` | `bigint` |
 * | any other `decimal` | its exact canonical `string`, such as `"12.5"` |
 * | `hexBinary`, `base64Binary` | `Uint8Array` |
 * | `QName`, `NOTATION` | {@link QName} |
 * | dates, times and durations | the canonical `string`, with its own time zone or none |
 * | strings and URIs | `string`, with white space normalised |
 */
export type AtomicTypedValue = string | boolean | number | bigint | Uint8Array | QName;

/** A value of a simple type: an array for a list, and for a union the value of the member that took it. */
export type TypedValue = AtomicTypedValue | AtomicTypedValue[];

/** An element, as far as its start tag tells. */
export interface ElementStartEvent {
  /** Its name. */
  readonly name: QName;
  /** The way from the root, as in diagnostics. */
  readonly path: string;
  /** The external entity or included file that it stands in; absent for an element of the document itself. */
  readonly file?: string;
  /** The line of its start tag, from 1. */
  readonly line: number;
  /** The column of its start tag, from 1. */
  readonly column: number;
  /** Absent where a wildcard let it pass undeclared, or after an error. */
  readonly declaration: DeclarationInfo | undefined;
  /** The type that governs it, with `xsi:type` and type alternatives applied. */
  readonly type: TypeInfo | undefined;
  /** Whether it has `xsi:nil="true"`. */
  readonly nil: boolean;
}

/** The value of an element or an attribute. */
export interface ValueInfo {
  /** The text that was validated; absent on an element without simple content. */
  readonly text: string | undefined;
  /** The typed value; absent without a simple type, on a nil element, and where the text is not valid. */
  readonly value: TypedValue | undefined;
  /** Whether the schema's default or fixed value was filled in. */
  readonly defaulted: boolean;
}

/** An element that has ended. */
export interface ElementEvent extends ElementStartEvent, ValueInfo {
  /** Whether no error has been found in it so far. A dangling reference can still come to light later. */
  readonly valid: boolean;
}

/** An attribute. Namespace declarations are not attributes. */
export interface AttributeEvent extends ValueInfo {
  /** Its name. */
  readonly name: QName;
  /** The element that has it. */
  readonly element: ElementStartEvent;
  /** Absent where a wildcard let it pass undeclared, or after an error. */
  readonly declaration: DeclarationInfo | undefined;
  /** The type of its declaration. */
  readonly type: TypeInfo | undefined;
  /** The text that was validated. */
  readonly text: string;
}

/** The text between two tags, in mixed content or in content that a wildcard skips. */
export interface TextEvent {
  /** The element that holds it. */
  readonly element: ElementStartEvent;
  /** The text, with its white space, and with references and CDATA sections resolved. */
  readonly text: string;
}
