/**
 * Matching in linear time, by a deterministic automaton that is built only as far as texts have led.
 *
 * Once its states exist, a character costs two table look-ups, which is as quick as RegExp on short values and cannot
 * backtrack or overflow on long ones. A text that outgrows the cache finishes on the counting automaton itself.
 */
import { accepts, keyOf, type Configuration } from "../../fsm/index.js";
import type { Machine } from "./machine.js";

interface DfaState {
  readonly configuration: Configuration;
  readonly accepting: boolean;
  /** By the index of a class of characters. */
  readonly next: (DfaState | undefined)[];
}

/** What the cache may hold, in boxes and transitions: at most about a megabyte. */
const CACHE_SIZE = 1 << 12;
const ASCII = 0x80;
/** An index that no state has a transition for. */
const UNKNOWN_CLASS = 2 ** 30 - 1;

export class Matcher {
  /** The index of the class of each character that has been met. */
  private readonly asciiClasses = new Int32Array(ASCII).fill(UNKNOWN_CLASS);
  private readonly states = new Map<string, DfaState>();
  private room = CACHE_SIZE;
  private start: DfaState;

  constructor(private readonly machine: Machine) {
    this.start = this.stateFor(machine.start);
  }

  matches(text: string): boolean {
    const { asciiClasses } = this;
    let state = this.start;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      const index = code < ASCII ? asciiClasses[code]! : this.machine.classOf(text.codePointAt(i)!).index;
      let next = index < state.next.length ? state.next[index] : undefined;
      if (next === undefined) {
        if (state.configuration.length === 0) return false;
        if (this.room <= 0) return this.finishUncached(state.configuration, text, i);
        next = this.follow(state, text.codePointAt(i)!);
      }
      state = next;
      if (code >= 0xd800 && text.codePointAt(i)! > 0xffff) i++;
    }
    return state.accepting;
  }

  private follow(state: DfaState, codePoint: number): DfaState {
    const charClass = this.machine.classOf(codePoint);
    if (codePoint < ASCII) this.asciiClasses[codePoint] = charClass.index;
    this.room -= Math.max(0, charClass.index - state.next.length) >> 4;
    return (state.next[charClass.index] ??= this.stateFor(this.machine.step(state.configuration, charClass)));
  }

  private stateFor(configuration: Configuration): DfaState {
    const key = keyOf(configuration);
    let state = this.states.get(key);
    if (state === undefined) {
      state = { configuration, accepting: accepts(configuration), next: [] };
      this.states.set(key, state);
      for (const { boxes } of configuration) this.room -= boxes.length;
    }
    return state;
  }

  /** The cache starts afresh, so that one odd text does not slow all that follow. */
  private finishUncached(from: Configuration, text: string, offset: number): boolean {
    const { machine } = this;
    this.states.clear();
    this.room = CACHE_SIZE;
    this.start = this.stateFor(machine.start);
    let configuration = from;
    for (let i = offset; i < text.length && configuration.length > 0; i++) {
      const codePoint = text.codePointAt(i)!;
      if (codePoint > 0xffff) i++;
      configuration = machine.step(configuration, machine.classOf(codePoint));
    }
    return accepts(configuration);
  }
}
