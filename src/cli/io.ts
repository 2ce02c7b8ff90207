import { logLine, printable } from "../support/printable.js";

/** Somewhere to print, such as `process.stdout`. */
export interface Sink {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** The streams and environment of a command, which tests replace. Paths are relative to `process.cwd()`. */
export interface Io {
  /** A function, because reading the property `process.stdin` opens the stream. */
  readonly stdin: () => AsyncIterable<Uint8Array>;
  /** The descriptor behind `stdin`, which may be a file that the shell has opened. */
  readonly stdinDescriptor?: number;
  readonly stdout: Sink;
  readonly stderr: Sink;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The built worker entry. Without it, everything runs on the calling thread. */
  readonly workerUrl?: URL;
  /** Ends `--watch`. */
  readonly signal?: AbortSignal;
}

/** Prints lines that may hold text from documents, servers or file names. */
export function printLines(sink: Sink, lines: readonly string[]): void {
  sink.write(lines.map((line) => logLine(printable(line))).join(""));
}

/** Whether `sink` is a terminal that understands colours and cursor movement. */
export function isTerminal(sink: Sink, env: Io["env"]): boolean {
  return sink.isTTY === true && env.TERM !== "dumb";
}

/** As in Node itself, `FORCE_COLOR` wins over `NO_COLOR`, and turns colour off if it is 0 or false. */
export function usesColour(sink: Sink, env: Io["env"]): boolean {
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  return isTerminal(sink, env) && !env.NO_COLOR;
}

/** Undefined if the width is unknown, for which some terminals report 0. */
export function widthOfTerminal({ columns }: Sink): number | undefined {
  return columns === 0 ? undefined : columns;
}
