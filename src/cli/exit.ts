import { logLine, printable } from "../support/printable.js";
import type { Io } from "./io.js";

export const ExitCode = {
  ok: 0,
  /** The thing examined is at fault. */
  fault: 1,
  /** The job could not be done. It wins over `fault`. */
  trouble: 2,
  /** Nothing was shown to be at fault, but something is undecided. */
  undecided: 3,
} as const;

export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

export const INTERNAL_ERROR_HINT = "This is a fault in xsdfa. Set XSDFA_DEBUG=1 to see where it arose.";

/** Ends a command with a message on standard error and exit code 2. */
export class CommandError extends Error {
  override readonly name = "CommandError";
  /** Further lines: the separate faults, or the likely mend. */
  readonly details: readonly string[];

  constructor(message: string, details: readonly string[] = []) {
    super(message);
    this.details = details;
  }
}

/** Says why a command stopped, with no stack trace unless XSDFA_DEBUG asks for one. */
export function printFailure(error: unknown, io: Io): void {
  const { message, details } = error instanceof CommandError ? error : asInternalError(error, io);
  const lines = [`xsdfa: ${message}`, ...details.map((detail) => `  ${detail}`)];
  io.stderr.write(lines.map((line) => logLine(printable(line))).join(""));
}

function asInternalError(error: unknown, io: Io): CommandError {
  const stack = io.env.XSDFA_DEBUG && error instanceof Error ? error.stack?.split("\n").slice(1) : undefined;
  return new CommandError(
    `Internal error: ${error instanceof Error ? error.message : String(error)}`,
    stack ?? [INTERNAL_ERROR_HINT],
  );
}
