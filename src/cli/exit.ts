import { type Io, printLines } from "./io.js";

export const ExitCode = {
  ok: 0,
  /** A document or a schema is invalid, a change is breaking, or there are too many warnings. */
  fault: 1,
  /** The job could not be done. If both apply, this is used and not `fault`. */
  trouble: 2,
  /** `diff` found no breaking change, but could not decide whether some change is one. */
  undecided: 3,
} as const;

export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

export const INTERNAL_ERROR_HINT = "This is a fault in xsdfa. Set XSDFA_DEBUG=1 to see where it arose.";

/** Ends a command with a message on standard error and exit code 2. */
export class CommandError extends Error {
  override readonly name = "CommandError";
  /** Lines to print below the message: each separate fault, or how to correct it. */
  readonly details: readonly string[];

  constructor(message: string, details: readonly string[] = []) {
    super(message);
    this.details = details;
  }
}

/** Says why a command stopped, with no stack trace unless XSDFA_DEBUG asks for one. */
export function printFailure(error: unknown, io: Io): void {
  const { message, details } = error instanceof CommandError ? error : asInternalError(error, io);
  printLines(io.stderr, [`xsdfa: ${message}`, ...details.map((detail) => `  ${detail}`)]);
}

function asInternalError(error: unknown, io: Io): CommandError {
  const stack = io.env.XSDFA_DEBUG && error instanceof Error ? error.stack?.split("\n").slice(1) : undefined;
  return new CommandError(
    `Internal error: ${error instanceof Error ? error.message : String(error)}`,
    stack ?? [INTERNAL_ERROR_HINT],
  );
}
