import type { Command } from "commander";
import type { ExitCode } from "./exit.js";
import type { Io } from "./io.js";

export interface CommandContext {
  readonly io: Io;
  /** Sets the exit code. A command that cannot do its job may throw a `CommandError` instead. */
  readonly finish: (code: ExitCode) => void;
}

/** Adds one command to the program. */
export type RegisterCommand = (program: Command, context: CommandContext) => void;
