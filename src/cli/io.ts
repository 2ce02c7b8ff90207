/** Somewhere to print. Standard output and standard error fit as they are. */
export interface Sink {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** What a command needs of its process, so that tests can run one in theirs. Paths are relative to `process.cwd()`. */
export interface Io {
  /** A function, because the first touch of `process.stdin` opens it. */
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

/** Whether `sink` is a terminal that understands colours and cursor movement. */
export function isTerminal(sink: Sink, env: Io["env"]): boolean {
  return sink.isTTY === true && env.TERM !== "dumb";
}

/** As in Node itself, `FORCE_COLOR` wins over `NO_COLOR`, and turns colour off if it is 0 or false. */
export function usesColour(sink: Sink, env: Io["env"]): boolean {
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  return isTerminal(sink, env) && !env.NO_COLOR;
}

/** A terminal that does not know its width says 0. */
export function widthOfTerminal({ columns }: Sink): number | undefined {
  return columns === 0 ? undefined : columns;
}
