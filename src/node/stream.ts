import type { Transform } from "node:stream";
import { ChunkGate, type PassThroughOptions, type Schema, type WithResult } from "../api/index.js";

/**
 * A Node stream for `pipeline()` that passes a document on unchanged, with back-pressure, validating it as it flows.
 * It fails with a {@link ValidationError} if the document is not valid, and with the signal's reason on an abort.
 */
export function createValidationStream(schema: Schema, options: PassThroughOptions = {}): Transform & WithResult {
  const gate = new ChunkGate(schema, options);
  // Not imported, so that callers without streams do not wait for the module to load.
  const { Transform } = process.getBuiltinModule("node:stream");
  const stream = new Transform({
    // Text stays text: as UTF-8 bytes it might contradict its own declaration.
    decodeStrings: false,
    transform(written: Buffer | string, encoding, callback) {
      const chunk =
        typeof written === "string" && !/^utf-?8$/i.test(encoding) ? Buffer.from(written, encoding) : written;
      // Outside the promise, so that what a listener throws does not become an unhandled rejection.
      gate.admits(chunk).then(
        (admitted) => process.nextTick(callback, null, admitted ? chunk : undefined),
        (error: unknown) => process.nextTick(callback, error),
      );
    },
    flush(callback) {
      try {
        gate.finish();
      } catch (error) {
        callback(error as Error);
        return;
      }
      callback();
    },
  });
  if (options.signal) destroyOnAbort(stream, options.signal);
  return gate.showResultOn(stream);
}

/** A stream's own `signal` option would wrap the reason in an AbortError. */
function destroyOnAbort(stream: Transform, signal: AbortSignal): void {
  const onAbort = (): void => void stream.destroy(signal.reason as Error);
  const stopListening = (): void => signal.removeEventListener("abort", onAbort);
  signal.addEventListener("abort", onAbort);
  stream.once("end", stopListening).once("close", stopListening);
}
