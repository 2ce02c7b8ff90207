import { Decoder, RecordFinder, whyUnreachable, type Data } from "../../data/index.js";
import { isObject, quote, type Diagnostic, type OptionRules } from "../../support/index.js";
import { ELEMENT_PATH_FORM, isElementPath, parseElementPath, slicesOf } from "../../xml/index.js";
import { toXmlInput } from "../arguments.js";
import { ValidationError } from "../errors.js";
import { feedWhole } from "../feed.js";
import { VALIDATE_RULES, type ValidateOptions, type ValidationResult, type XmlContent } from "../options.js";
import { Pacer } from "../pacer.js";
import { compiledOf, STREAM_RULES, type Schema, type StreamOptions } from "../schema.js";
import { openSource, type XmlStream } from "../source.js";
import { startValidation } from "../validation.js";

/** The verdict on a document and, if it is valid, its root's expanded name and its content as data. */
export type DecodeResult<T = Data> = ValidationResult &
  ({ valid: true; root: string; data: T } | { valid: false; root?: undefined; data?: undefined });

/**
 * Validates a document and builds its data, in one pass. Like `validate`, it never throws for a bad document.
 *
 * @typeParam T What the caller knows the data to be. It is not checked; `xsdfa generate` writes types that are right.
 */
export function decode<T = Data>(schema: Schema, document: XmlContent, options: ValidateOptions = {}): DecodeResult<T> {
  const compiled = compiledOf(schema);
  const roots: { root: string; data: T }[] = [];
  const decoder = new Decoder(compiled, {
    onElement: (name, data) => roots.push({ root: name.expanded, data: data as T }),
    detaches: false,
  });
  const result = feedWhole(startValidation(compiled, options, VALIDATE_RULES, decoder), document, options);
  if (!result.valid) return { ...result, valid: false };
  if (roots.length === 1) return { ...result, valid: true, ...roots[0]! };
  const message = `${roots.length} elements are at the path that the option "select" gives, and decode gives one.`;
  const error: Diagnostic = {
    code: "several-selected",
    message,
    hint: "Read them with decodeEach.",
    line: 1,
    column: 1,
  };
  return { ...result, valid: false, errors: [inFile(error, options)] };
}

/** The options of {@link decodeEach}. Reading always stops at the first error, whatever `maxErrors` says. */
export interface DecodeEachOptions extends StreamOptions {
  /** Where the records are, from the root: `"Document/Stmt/Ntry"`. A step is `local`, `{namespace}local` or `*`. */
  path: string;
}

const PATH = { wanted: ELEMENT_PATH_FORM, accepts: isElementPath };
const EACH_RULES: OptionRules<DecodeEachOptions> = { ...STREAM_RULES, path: PATH };

/**
 * Validates a document as it arrives, and yields the data of each element at a path. It reads no further than the
 * caller has asked, and keeps no record that it has yielded.
 *
 * The document is valid only if the loop ends by itself: a later error does not take back the records before it.
 *
 * @throws {@link ValidationError} at the first error.
 */
export async function* decodeEach<T = Data>(
  schema: Schema,
  stream: XmlStream,
  options: DecodeEachOptions,
): AsyncGenerator<T, void, undefined> {
  const source = openSource(stream, isObject(options) ? options.drain : undefined);
  try {
    const reading = new RecordReading(schema, options);
    const pacer = new Pacer(options.signal);
    for (let next; (next = await source.read(options.signal)).done !== true;) {
      for (const slice of slicesOf(toXmlInput(next.value, "Each chunk of the stream"))) {
        for (const record of reading.write(slice)) yield record as T;
        reading.throwIfFailed();
        await pacer.giveWay();
      }
    }
    for (const record of reading.end()) yield record as T;
    reading.throwIfFailed();
  } finally {
    await source.release();
  }
}

/** One validation, and the records that it has completed before its first error. */
class RecordReading {
  private readonly validation;
  private readonly finder: RecordFinder;
  private records: Data[] = [];
  private result: ValidationResult | undefined = undefined;

  constructor(
    schema: Schema,
    private readonly options: DecodeEachOptions,
  ) {
    const compiled = compiledOf(schema);
    if (!isObject(options) || !isElementPath(options.path))
      throw new TypeError(`decodeEach needs the option "path": ${ELEMENT_PATH_FORM}.`);
    const path = parseElementPath(options.path)!;
    const reason = whyUnreachable(compiled, path);
    if (reason !== undefined)
      throw new TypeError(`No element can be at the path ${quote(options.path, 200)}. ${reason}`);
    const onElement = (_: unknown, data: Data) => {
      if (!this.validation.failed) this.records.push(data);
    };
    this.finder = new RecordFinder(path, new Decoder(compiled, { onElement, detaches: true }));
    this.validation = startValidation(compiled, { ...options, maxErrors: 1 }, EACH_RULES, this.finder);
  }

  write(slice: string | Uint8Array): Data[] {
    this.validation.write(slice);
    return this.records.splice(0);
  }

  end(): Data[] {
    this.result = this.validation.end();
    return this.records.splice(0);
  }

  throwIfFailed(): void {
    if (this.validation.failed || this.result?.valid === false)
      throw new ValidationError(this.result ?? this.validation.stop());
    if (this.finder.otherRoot === undefined) return;
    const { name, line, column } = this.finder.otherRoot;
    const message = `The root is <${name.local}>, so no element is at the path ${quote(this.options.path, 200)}.`;
    const errors = [inFile({ code: "nothing-selected", message, line, column }, this.options)];
    throw new ValidationError({ valid: false, errors, truncated: false });
  }
}

function inFile(error: Diagnostic, { file }: ValidateOptions): Diagnostic {
  return file === undefined ? error : { ...error, file };
}
