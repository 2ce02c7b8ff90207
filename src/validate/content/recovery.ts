/**
 * Going on after a content error, so that one mistake gives one error.
 *
 * A refused element may be extra, misspelt, early, late, unwrapped or preceded by a gap, and a streaming validator
 * cannot look ahead to see which. So each explanation becomes a guess with a cursor of its own, and they run side by
 * side. The children that follow weed them out, and there is a new error only when no guess is left.
 */
import type { QName } from "../../support/index.js";
import { takes, type ContentCursor, type ContentLeaf } from "./model.js";

/** After this many children without an error, the best guess is taken to be right. */
const STEPS_TO_SETTLE = 32;
const MOST_REMEMBERED = 32;

/** An element that was passed over as missing, and may yet turn up. */
export interface Overdue {
  readonly leaf: ContentLeaf;
  readonly onArrival?: () => void;
}

/** "stray": the element is one more child of a wrapper whose tags are missing. */
export type Taken = ContentLeaf | "stray";

export class Guess {
  /** Within a wrapper whose tags are missing, until an element comes that it has no place for. */
  strays: ContentCursor | undefined = undefined;
  /** Hears of each element that this guess takes while it is the best one left. */
  onConfirmed: ((taken: Taken) => void) | undefined = undefined;

  constructor(
    readonly cursor: ContentCursor,
    private overdue: readonly Overdue[] = [],
    /** Elements that came out of turn, and so are not missed when their turn comes. */
    private readonly early: readonly ContentLeaf[] = [],
    /** An element that has been reported as one too many; more of it are the same mistake. */
    private readonly surplus?: ContentLeaf,
  ) {}

  /** A guess that builds on this one. */
  fork(more: { cursor?: ContentCursor; overdue?: Overdue[]; early?: ContentLeaf; surplus?: ContentLeaf } = {}): Guess {
    return new Guess(
      more.cursor ?? this.cursor.clone(),
      this.overdue.concat(more.overdue ?? []).slice(-MOST_REMEMBERED),
      this.early.concat(more.early ?? []).slice(-MOST_REMEMBERED),
      more.surplus,
    );
  }

  /** Leaves the cursor as it was if it refuses. */
  step(name: QName): Taken | undefined {
    if (this.strays?.skipTo(name) !== undefined) return "stray";
    this.strays = undefined;
    const leaf = this.cursor.step(name);
    if (leaf !== undefined) return leaf;
    if (this.surplus !== undefined && takes(this.surplus, name)) return this.surplus;
    const late = this.overdue.find((overdue) => takes(overdue.leaf, name));
    if (late !== undefined) {
      if (late.leaf.max === 1) this.overdue = this.overdue.filter((other) => other !== late);
      late.onArrival?.();
      return late.leaf;
    }
    return this.early.length > 0 && this.cameEarly(this.cursor.pathTo(name)) ? this.cursor.skipTo(name) : undefined;
  }

  canEnd(): boolean {
    return this.cursor.canEnd() || (this.early.length > 0 && this.cameEarly(this.cursor.pathToEnd()));
  }

  private cameEarly(run: readonly ContentLeaf[] | undefined): boolean {
    return run?.every((leaf) => this.early.includes(leaf)) ?? false;
  }
}

export class Recovery {
  private steps = 0;

  /** @param guesses At least one, the likeliest first. */
  constructor(private guesses: readonly Guess[]) {}

  get best(): Guess {
    return this.guesses[0]!;
  }

  get cursor(): ContentCursor {
    return this.best.cursor;
  }

  step(name: QName): Taken | undefined {
    const outcomes = this.guesses.map((guess) => guess.step(name));
    const taken = outcomes.find((outcome) => outcome !== undefined);
    if (taken === undefined) return undefined;
    const survivors = this.guesses.filter((_, index) => outcomes[index] !== undefined);
    this.guesses = ++this.steps < STEPS_TO_SETTLE ? survivors : survivors.slice(0, 1);
    if (this.steps <= STEPS_TO_SETTLE) this.best.onConfirmed?.(taken);
    return taken;
  }

  prefer(guess: Guess): void {
    this.guesses = [guess, ...this.guesses];
  }

  canEnd(): boolean {
    return this.guesses.some((guess) => guess.canEnd());
  }
}
