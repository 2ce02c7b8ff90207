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

/** A terminal that does not know its width says 0. */
export function widthOfTerminal({ columns }: Sink): number | undefined {
  return columns === 0 ? undefined : columns;
}
