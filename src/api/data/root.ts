/** What a generated module calls. */
import { InvalidData, sourcesOf, STORED_VERSION, type StoredSchema } from "../../data/index.js";
import { memoize, tagOf, type Diagnostic } from "../../support/index.js";
import { compileSources } from "../compile.js";
import type { ValidateOptions, ValidationResult, XmlContent } from "../options.js";
import type { Schema } from "../schema.js";
import { decode, type DecodeResult } from "./decode.js";
import { encode, encodeOrRefuse, encodeStream, type EncodeOptions } from "./encode.js";
import type { Input } from "./types.js";

/** A root element of a generated module, whose data has the type `T`. A document with any other root is not valid. */
export interface Root<T> {
  /** The element's expanded name. */
  readonly name: string;
  /** The module's schema, for `decodeEach` and `validateStream`. It is compiled when it is first needed. */
  readonly schema: Schema;
  /** As `schema.validate`. */
  readonly validate: (document: XmlContent, options?: Omit<ValidateOptions, "root">) => ValidationResult;
  /** As {@link decode}. */
  readonly decode: (document: XmlContent, options?: Omit<ValidateOptions, "root">) => DecodeResult<T>;
  /** As {@link encode}. */
  readonly encode: (data: T | Input<T>, options?: EncodeOptions) => string;
  /** As {@link encodeStream}. */
  readonly encodeStream: (data: T | Input<T, true>, options?: EncodeOptions) => AsyncGenerator<string, void, undefined>;
  /** The [Standard Schema](https://standardschema.dev) interface. It takes XML, as text or bytes, or data, and gives data. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    /** Never throws for a bad value, and never gives a promise. */
    readonly validate: (value: unknown) => StandardResult<T>;
    readonly types?: { readonly input: XmlContent | T; readonly output: T } | undefined;
  };
}

/** The result of a Standard Schema's `validate`. An issue has a `path` if data was given, and otherwise names its line. */
export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path?: readonly (string | number)[] }[] };

export function compileStored(stored: StoredSchema): Schema {
  const { version, xsdVersion, lenient, limits } = stored;
  if (version !== STORED_VERSION) {
    throw new TypeError(
      `This module is in version ${version} of the format, and this xsdfa reads version ${STORED_VERSION}. Upgrade xsdfa.`,
    );
  }
  const { entries, load } = sourcesOf(stored);
  return compileSources(entries, { xsdVersion, lenient, limits }, load);
}

/** The roots of one module share one compiled schema. */
const schemaOf = memoize((stored: () => StoredSchema) => compileStored(stored()));

/** Makes a root of a generated module. Only such modules call it. */
export function defineRoot<T>(stored: () => StoredSchema, name: string): Root<T> {
  // With its braces, a name in no namespace is not taken for a local name in any.
  const root = name.startsWith("{") ? name : `{}${name}`;
  const self: Root<T> = {
    name,
    get schema() {
      return schemaOf(stored);
    },
    validate: (document, options) => self.schema.validate(document, { ...options, root }),
    decode: (document, options) => decode<T>(self.schema, document, { ...options, root }),
    encode: (data, options) => encode(self.schema, root, data, options),
    encodeStream: (data, options) => encodeStream(self.schema, root, data, options),
    "~standard": { version: 1, vendor: "xsdfa", validate: (value) => standardResult(self, value) },
  };
  return Object.freeze(self);
}

/** Data is written and read again, so that the result has the one form that its type describes. */
function standardResult<T>(root: Root<T>, value: unknown): StandardResult<T> {
  const isXml = typeof value === "string" || ["Uint8Array", "ArrayBuffer"].includes(tagOf(value));
  try {
    const result = root.decode(isXml ? (value as XmlContent) : encodeOrRefuse(root.schema, root.name, value, {}));
    if (result.valid) return { value: result.data };
    return { issues: result.errors.map((error) => ({ message: `Line ${error.line}: ${withHint(error)}` })) };
  } catch (error) {
    if (!(error instanceof InvalidData)) throw error;
    return {
      issues: error.faults.map(({ diagnostic, place }) => ({ message: withHint(diagnostic), path: place?.steps() })),
    };
  }
}

function withHint({ message, hint }: Diagnostic): string {
  return hint === undefined ? message : `${message} ${hint}`;
}
