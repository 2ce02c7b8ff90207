/** Data to XML. Whatever is written goes through the validator before the caller sees it. */
import type { Validation, ValidationResult } from "../../validate/index.js";
import { Encoder, type EncoderSettings } from "./encoder.js";
import { invalidData } from "./errors.js";
import { PlaceLog } from "./place-log.js";

export { InvalidData, type DataFault } from "./errors.js";
export type { EncoderSettings } from "./encoder.js";

/** @throws InvalidData */
export function encodeWhole(settings: EncoderSettings, data: unknown, startValidation: () => Validation): string {
  // To note the place of every element would slow all valid data, so invalid data is written a second time.
  const first = attempt(settings, data, startValidation());
  if (first.text !== undefined) return first.text;
  const log = new PlaceLog();
  const { encoder, result } = attempt(settings, data, startValidation(), log);
  throw invalidData(encoder.context, result, log, settings.maxErrors);
}

function attempt(settings: EncoderSettings, data: unknown, validation: Validation, log?: PlaceLog) {
  const encoder = new Encoder(settings, data, log);
  const pieces = [];
  do {
    encoder.advance();
    pieces.push(encoder.take());
  } while (!encoder.isDone);
  const opening = openingOf(encoder, log);
  validation.write(opening);
  for (const piece of pieces) {
    log?.read(piece);
    validation.write(piece);
  }
  const result = finish(encoder, validation);
  const isValid = result.valid && encoder.context.problems.length === 0;
  return { encoder, result, text: isValid ? [opening].concat(pieces).join("") : undefined };
}

/**
 * Gives no piece in which an error has been found, and the last only if the document is valid.
 *
 * @param giveWay Is awaited after each piece.
 * @throws InvalidData
 */
export async function* encodePieces(
  settings: EncoderSettings,
  data: unknown,
  validation: Validation,
  giveWay: () => Promise<void>,
): AsyncGenerator<string, void, undefined> {
  const log = new PlaceLog();
  const encoder = new Encoder(settings, data, log);
  const hasFailed = () => validation.failed || encoder.context.problems.length > 0;
  try {
    for (let isFirst = true, isLast = false; !isLast; isFirst = false) {
      for (let feed; (feed = encoder.advance());) await feed.pull();
      const opening = isFirst ? openingOf(encoder, log) : "";
      const piece = encoder.take();
      log.read(piece);
      validation.write(opening + piece);
      isLast = encoder.isDone || hasFailed();
      const result = isLast ? finish(encoder, validation) : undefined;
      if (hasFailed()) throw invalidData(encoder.context, result!, log, settings.maxErrors);
      log.forgetClosed();
      await giveWay();
      yield opening + piece;
    }
  } finally {
    for (const feed of encoder.feeds()) await feed.close();
  }
}

/** The start of the document, with the declarations of the namespaces that have been used so far. */
function openingOf({ head, context }: Encoder, log: PlaceLog | undefined): string {
  const declarations = context.namespaces.takeRootDeclarations();
  log?.read(head);
  log?.skip(declarations);
  return head + declarations;
}

function finish(encoder: Encoder, validation: Validation): ValidationResult {
  return encoder.hasEnded ? validation.end() : validation.stop();
}
