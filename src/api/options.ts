/** What callers pass in and get back, with the rules that hold JavaScript callers to the same shapes. */
import {
  BOOLEAN,
  FUNCTION,
  OBJECT,
  STRING,
  XSD_VERSION,
  type Diagnostic,
  type Limits,
  type OptionRules,
  type XsdVersion,
} from "../support/index.js";
import { isRootName } from "../validate/index.js";
import { ELEMENT_PATH_FORM, isElementPath } from "../xml/index.js";
import type { AttributeEvent, ElementEvent, ElementStartEvent, TextEvent } from "./events.js";
import { FILE_RULES, type FileOptions } from "./files.js";
import { SCHEMATRON, type Schematron } from "./rules.js";

/** XML as text, or as bytes in any supported encoding. Prefer bytes: they are decoded as the document declares. */
export type XmlContent = string | Uint8Array | ArrayBuffer;

/** A schema document held in memory. */
export interface SchemaDocument {
  /** Its identity, its name in diagnostics, and the base of the locations in it: a URL or a path. */
  uri: string;
  /** The document itself. */
  content: XmlContent;
}

/** Why a schema document is wanted. */
export interface ResolveContext {
  /** The element that names it, or `"entry"` for a URL given to `loadSchema` and `"hint"` for `xsi:schemaLocation`. Every file that Schematron rules name is an `"include"`. */
  readonly kind: "include" | "import" | "redefine" | "override" | "entry" | "hint";
  /** The location as written; absent on an import that has none. */
  readonly location: string | undefined;
  /** The namespace wanted; the empty string for none. */
  readonly namespace: string;
  /** The URI of the document that names it. */
  readonly base: string;
}

/**
 * Supplies a schema document, synchronously. `uri` is the location resolved against the naming document, or the
 * namespace of an import without a location. Return `undefined` for a document that you do not have.
 */
export type Resolver = (uri: string, context: ResolveContext) => XmlContent | SchemaDocument | undefined;

/** The options of every way to compile a schema. */
export interface SchemaOptions {
  /** Left out, it is 1.1 if the schema uses a 1.1 construct or asks for it with `vc:minVersion`, and otherwise 1.0. */
  xsdVersion?: XsdVersion | undefined;
  /** Makes the common faults of real schemas, such as ambiguity or an unresolved reference, warnings. */
  lenient?: boolean | undefined;
  /** Limits for compiling, which are also the defaults of this schema's validations. */
  limits?: Partial<Limits> | undefined;
  /** Asked first for each document that the schema includes, imports, redefines or overrides. */
  resolve?: Resolver | undefined;
}

/** The options of {@link compileSchema}. */
export interface CompileOptions extends SchemaOptions {
  /** The document's name in diagnostics, and the base of the locations in it: a URL or a path. */
  uri?: string | undefined;
}

/** The options of one validation. */
export interface ValidateOptions extends FileOptions {
  /** The document's name in diagnostics, and the base of its entities and inclusions. It is not read. */
  file?: string | undefined;
  /**
   * The element, or the elements, that the root may be, as `local` or `{namespace}local`. Without this option any
   * global element of the schema will do, those of the schemas that it imports included.
   */
  root?: string | readonly string[] | undefined;
  /**
   * Validates only the elements at this path, or these paths, each as a root: `"Envelope/Body/*"`. A step is `local` (in
   * any namespace), `{namespace}local` or `*`. It is an error if there is no such element.
   */
  select?: string | readonly string[] | undefined;
  /** Rules from `xsdfa/schematron` to apply as well, from the same reading. The result then has `warnings`. */
  schematron?: Schematron | undefined;
  /** Validation stops after this many errors. The default is 100; `Infinity` finds them all. */
  maxErrors?: number | undefined;
  /** Laid over the schema's limits. Only those on reading XML and on applying Schematron may differ from them. */
  limits?: Partial<Limits> | undefined;
  /** Refuses any document that has a DOCTYPE. */
  forbidDoctype?: boolean | undefined;
  /** Ends the validation, which throws or rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called at each start tag, before the element's attributes and children. */
  onElementStart?: ((element: ElementStartEvent) => void) | undefined;
  /** Called for each attribute, those that the schema supplies by default included. */
  onAttribute?: ((attribute: AttributeEvent) => void) | undefined;
  /** Called for the text between two tags in mixed content, which is no element's value. */
  onText?: ((text: TextEvent) => void) | undefined;
  /** Called at each end tag, when the element's value is known. */
  onElement?: ((element: ElementEvent) => void) | undefined;
}

/** The verdict on one document. */
export interface ValidationResult {
  /** Whether the document is well-formed, within the limits and valid. */
  valid: boolean;
  /** What is wrong; empty exactly when `valid` is true. */
  errors: Diagnostic[];
  /** The findings of Schematron rules that leave the document valid. Present only where rules were given. */
  warnings?: Diagnostic[];
  /** Whether validation stopped at `maxErrors`, so that there may be more. */
  truncated: boolean;
}

export const SCHEMA_RULES: OptionRules<SchemaOptions> = {
  xsdVersion: XSD_VERSION,
  lenient: BOOLEAN,
  limits: OBJECT,
  resolve: FUNCTION,
};

export const VALIDATE_RULES: OptionRules<ValidateOptions> = {
  file: STRING,
  root: {
    wanted: `a name of the form "local" or "{namespace}local", or a list of one or more`,
    accepts: (value) => (Array.isArray(value) ? value.length > 0 && value.every(isRootName) : isRootName(value)),
  },
  select: {
    wanted: `${ELEMENT_PATH_FORM}, or a list of one or more`,
    accepts: (value) => (Array.isArray(value) ? value.length > 0 && value.every(isElementPath) : isElementPath(value)),
  },
  schematron: SCHEMATRON,
  maxErrors: {
    wanted: "a whole number, 1 or more, or Infinity",
    accepts: (value) => typeof value === "number" && value >= 1 && Math.floor(value) === value,
  },
  limits: OBJECT,
  forbidDoctype: BOOLEAN,
  ...FILE_RULES,
  signal: { wanted: "an AbortSignal", accepts: (value) => OBJECT.accepts(value) && "aborted" in (value as object) },
  onElementStart: FUNCTION,
  onAttribute: FUNCTION,
  onText: FUNCTION,
  onElement: FUNCTION,
};
