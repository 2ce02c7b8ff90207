/**
 * Searches a text with Pike's algorithm: all threads move through the text together, in order of preference, and two
 * that reach the same state become one. Nothing backtracks, so a search is linear in the text. With back-references,
 * threads that have captured different texts must stay apart, and only the work limit bounds their number.
 */
import type { Run } from "../run.js";
import { widthOf } from "../values/text.js";
import type { Program, State } from "./program.js";

export interface Regex {
  readonly program: Program;
  readonly multiline: boolean;
  readonly ignoreCase: boolean;
}

/** Offsets by slot; -1 where a group took no part. */
export type Captures = readonly number[];

interface Thread {
  readonly state: State;
  readonly captures: Captures;
  /** The offset at which a thread that has matched a back-reference goes on. */
  readonly resumeAt: number;
}

const STEPS_A_STATE = 0.25;
/** Read after the last character, so that the threads there can accept. */
const END = -1;
const LINE_FEED = 0x0a;

export function capturedText(text: string, captures: Captures, group: number): string {
  return text.slice(captures[2 * group] ?? 0, captures[2 * group + 1] ?? 0);
}

export class Search {
  readonly #blank: Captures;
  readonly #pending: Thread[] = [];
  /** With back-references: the states and captures of this generation's threads. */
  readonly #met = new Set<string>();

  /** @param groups How many groups to capture, counting the whole match. With none, any match will do. */
  constructor(
    readonly regex: Regex,
    readonly text: string,
    readonly groups: number,
    readonly run: Run,
  ) {
    const { hasBackReferences, groupCount } = regex.program;
    run.charge(1 + groupCount);
    this.#blank = new Array<number>(2 * (hasBackReferences ? groupCount + 1 : groups)).fill(-1);
  }

  /** The preferred match among those that start first, at `from` or later. */
  find(from: number): Captures | undefined {
    const { text } = this;
    let found: Captures | undefined;
    let threads: Thread[] = [];
    this.#newGeneration();
    for (let offset = from; offset <= text.length;) {
      if (!found) this.#spread(this.regex.program.start, this.#blank, offset, threads);
      else if (threads.length === 0) break;
      const codePoint = text.codePointAt(offset) ?? END;
      const survivors: Thread[] = [];
      offset += widthOf(codePoint);
      this.#newGeneration();
      found = this.#advance(threads, codePoint, offset, survivors) ?? found;
      if (found && this.groups === 0) break;
      threads = survivors;
    }
    return found;
  }

  #newGeneration(): void {
    this.regex.program.generation++;
    if (this.#met.size > 0) this.#met.clear();
  }

  /** Moves the threads over a character that ends at `offset`. A thread that accepts ends those after it. */
  #advance(threads: readonly Thread[], codePoint: number, offset: number, into: Thread[]): Captures | undefined {
    for (const thread of threads) {
      const { state, captures, resumeAt } = thread;
      const { action } = state;
      if (action.op === "accept") return captures;
      this.run.charge(STEPS_A_STATE);
      if (action.op === "take" && codePoint !== END && action.set.has(codePoint))
        this.#spread(action.next, captures, offset, into);
      if (action.op !== "backReference") continue;
      if (resumeAt > offset) into.push(thread);
      else this.#spread(action.next, captures, offset, into);
    }
    return undefined;
  }

  /** Follows every move that reads no character, and adds to `into` the threads that then wait for one or accept. */
  #spread(start: State, initial: Captures, offset: number, into: Thread[]): void {
    this.#follow(start, initial);
    for (let thread; (thread = this.#pending.pop());) {
      const { state, captures } = thread;
      const { action } = state;
      if (!this.#isFirstAt(state, captures)) continue;
      if (action.op === "take" || action.op === "accept") into.push(thread);
      else if (action.op === "fork") this.#fork(action.targets, captures);
      else if (action.op === "round") this.#fork(this.regex.program.targetsOf(state, action, this.run), captures);
      else if (action.op === "mark") this.#follow(action.next, this.#marked(captures, action.slot, offset));
      else if (action.op === "anchor") {
        if (this.#isEdge(action.edge, offset)) this.#follow(action.next, captures);
      } else {
        const resumeAt = this.#endOfBackReference(capturedText(this.text, captures, action.group), offset);
        if (resumeAt === offset) this.#follow(action.next, captures);
        else if (resumeAt !== undefined) into.push({ state, captures, resumeAt });
      }
    }
  }

  #follow(state: State, captures: Captures): void {
    this.run.charge(STEPS_A_STATE);
    this.#pending.push({ state, captures, resumeAt: 0 });
  }

  #fork(targets: readonly State[], captures: Captures): void {
    for (let index = targets.length - 1; index >= 0; index--) this.#follow(targets[index]!, captures);
  }

  #isFirstAt(state: State, captures: Captures): boolean {
    const { hasBackReferences, generation } = this.regex.program;
    if (hasBackReferences) {
      this.run.charge(8 + captures.length);
      // Where the whole match began makes no difference to what can follow.
      return this.#met.size < this.#met.add(`${state.id} ${captures.slice(2).join()}`).size;
    }
    if (state.visited === generation) return false;
    state.visited = generation;
    return state.action.op !== "round" || state.action.subsumedBy?.visited !== generation;
  }

  #marked(captures: Captures, slot: number, offset: number): Captures {
    if (slot >= captures.length) return captures;
    this.run.chargeText(2 * captures.length);
    return captures.with(slot, offset);
  }

  /** A line feed at the very end starts no line (Functions and Operators §7.6.1.1). */
  #isEdge(edge: "start" | "end", offset: number): boolean {
    const { text } = this;
    if (!this.regex.multiline) return offset === (edge === "start" ? 0 : text.length);
    const afterLineFeed = text.charCodeAt(offset - 1) === LINE_FEED;
    if (edge === "start") return offset === 0 || (afterLineFeed && offset < text.length);
    return offset < text.length ? text.charCodeAt(offset) === LINE_FEED : !afterLineFeed;
  }

  #endOfBackReference(captured: string, offset: number): number | undefined {
    const end = offset + captured.length;
    const here = this.text.slice(offset, end);
    this.run.chargeText(captured.length);
    const alike =
      this.regex.ignoreCase && here.length === captured.length && here.toUpperCase() === captured.toUpperCase();
    return here === captured || alike ? end : undefined;
  }
}
