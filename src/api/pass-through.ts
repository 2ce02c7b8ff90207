/** Validation of bytes on their way elsewhere: the rule for what gets through, and the web stream that applies it. */
import { BOOLEAN, type OptionRules } from "../support/index.js";
import type { Validation } from "../validate/index.js";
import { ValidationError } from "./errors.js";
import { VALIDATE_RULES, type ValidateOptions, type ValidationResult, type XmlContent } from "./options.js";
import { Pacer } from "./pacer.js";
import { compiledOf, type Schema } from "./schema.js";
import { startValidation } from "./validation.js";

/** The options of a pass-through stream. */
export interface PassThroughOptions extends ValidateOptions {
  /**
   * Lets an invalid document through whole, leaving the verdict in the stream's `result`. Otherwise nothing is passed
   * on once an error has been found, and the stream fails with a {@link ValidationError}.
   */
  passInvalid?: boolean | undefined;
}

/** What a pass-through stream adds to its platform's stream. */
export interface WithResult {
  /** The verdict, once there is one: at the latest when the stream has finished. */
  readonly result: ValidationResult | undefined;
}

const RULES: OptionRules<PassThroughOptions> = { ...VALIDATE_RULES, passInvalid: BOOLEAN };

/** Validates the chunks of a pass-through stream, and says which of them may go on. */
export class ChunkGate {
  private readonly validation: Validation;
  private readonly passInvalid: boolean;
  private readonly pacer: Pacer;
  private result: ValidationResult | undefined;

  constructor(schema: Schema, options: PassThroughOptions) {
    this.validation = startValidation(compiledOf(schema), options, RULES);
    this.passInvalid = options.passInvalid ?? false;
    this.pacer = new Pacer(options.signal);
  }

  /** Whether the chunk may go on. After an error chunks are still read, so that the report is that of `validate`. */
  async admits(chunk: unknown): Promise<boolean> {
    if (this.result === undefined) {
      await this.pacer.write(this.validation, chunk);
      if (this.validation.done) this.finish();
    } else {
      await this.pacer.giveWay();
    }
    return this.passInvalid || !this.validation.failed;
  }

  finish(): void {
    this.result ??= this.validation.end();
    if (!this.result.valid && !this.passInvalid) throw new ValidationError(this.result);
  }

  showResultOn<Stream extends object>(stream: Stream): Stream & WithResult {
    return Object.defineProperty(stream, "result", { enumerable: true, get: () => this.result }) as Stream & WithResult;
  }
}

/** A web `TransformStream` that passes a document on unchanged, with back-pressure, validating it as it flows. */
export function createWebValidationStream<Chunk extends XmlContent = Uint8Array>(
  schema: Schema,
  options: PassThroughOptions = {},
): TransformStream<Chunk, Chunk> & WithResult {
  const gate = new ChunkGate(schema, options);
  const { signal } = options;
  let stopListening: (() => void) | undefined;
  const transformer = {
    start(controller: TransformStreamDefaultController<Chunk>) {
      const onAbort = () => controller.error(signal?.reason);
      signal?.addEventListener("abort", onAbort, { once: true });
      stopListening = () => signal?.removeEventListener("abort", onAbort);
    },
    async transform(chunk: Chunk, controller: TransformStreamDefaultController<Chunk>) {
      try {
        if (await gate.admits(chunk)) controller.enqueue(chunk);
      } catch (error) {
        stopListening?.();
        throw error;
      }
    },
    flush() {
      stopListening?.();
      gate.finish();
    },
    cancel: () => stopListening?.(),
  };
  return gate.showResultOn(new TransformStream<Chunk, Chunk>(transformer));
}
