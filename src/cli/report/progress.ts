/** One line on the terminal that shows how far a long run has come. A short run never draws it. */
import { type Io, isTerminal, type Sink, widthOfTerminal } from "../io.js";

const DELAY_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const ERASE_LINE = "\r\x1B[K";

export interface ProgressState {
  readonly files: number;
  readonly totalFiles: number;
  readonly bytes: number;
  /** 0 if it is not known. */
  readonly totalBytes: number;
}

export class Progress {
  /** Print through this while the progress line may be showing: it erases the line before each write. */
  readonly io: Io;
  private readonly terminal: Sink;
  private timer: NodeJS.Timeout | undefined;
  private drawn = false;

  constructor(
    io: Io,
    private readonly currentState: () => ProgressState,
  ) {
    this.terminal = io.stderr;
    this.io = { ...io, stdout: this.erasing(io.stdout), stderr: this.erasing(io.stderr) };
  }

  start(): void {
    if (isTerminal(this.terminal, this.io.env)) this.drawIn(DELAY_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.erase();
  }

  private drawIn(delay: number): void {
    this.timer = setTimeout(() => {
      const state = this.currentState();
      // Nothing is drawn until a byte has been validated, as somebody may be typing the document into this terminal.
      if (state.bytes > 0) {
        // The line is cut to the terminal's width, because a wrapped line cannot be erased.
        this.terminal.write(ERASE_LINE + lineOf(state).slice(0, (widthOfTerminal(this.terminal) ?? Infinity) - 1));
        this.drawn = true;
      }
      this.drawIn(REDRAW_MS);
    }, delay);
  }

  private erase(): void {
    if (this.drawn) this.terminal.write(ERASE_LINE);
    this.drawn = false;
  }

  private erasing(sink: Sink): Sink {
    const write = (text: string) => {
      this.erase();
      sink.write(text);
    };
    return { isTTY: sink.isTTY, columns: sink.columns, write };
  }
}

function lineOf({ files, totalFiles, bytes, totalBytes }: ProgressState): string {
  const parts = [`${Math.round(bytes / 1e6)} MB`];
  if (totalFiles > 1) parts.unshift(`${files}/${totalFiles} files`);
  if (totalBytes > 0) {
    const share = Math.min(1, bytes / totalBytes);
    parts.unshift(`[${"=".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH)}] ${Math.floor(share * 100)}%`);
  }
  return parts.join("  ");
}
