/** What callbacks are told of declarations and types. The model of `inspectSchema` takes these in place of names. */
import type { QName, SourceLocation } from "../support/index.js";

/** An element or attribute declaration. One declaration always has the same view, which can be the key of a Map. */
export interface DeclarationInfo {
  /** What it declares. */
  readonly kind: "element" | "attribute";
  /** The name that it declares. */
  readonly name: QName;
  /** Whether it stands at the top level of a schema document. */
  readonly global: boolean;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | undefined;
  /** Where it is written; absent if it is built in. */
  readonly location: SourceLocation | undefined;
}

/** A type definition. One type always has the same view, which can be the key of a Map. */
export interface TypeInfo {
  /** Only a complex type allows attributes or children. */
  readonly kind: "simple" | "complex";
  /** Absent on an anonymous type. */
  readonly name: QName | undefined;
  /** The type that it is derived from; absent on `xs:anyType` and `xs:anySimpleType`. */
  readonly base: TypeInfo | undefined;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | undefined;
  /** Where it is written; absent if it is built in. */
  readonly location: SourceLocation | undefined;
}
