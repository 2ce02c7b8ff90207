/**
 * Matching in linear time, by a deterministic automaton that is built only as far as texts have led.
 *
 * Once its states exist, an ASCII character costs one table look-up, and unlike RegExp it can neither backtrack nor
 * overflow. A text that outgrows the cache finishes on the counting automaton itself.
 */
import { accepts, keyOf, type Configuration } from "../../fsm/index.js";
import { textLength, unitAt } from "../../support/index.js";
import { utf8CodeAt, utf8LengthOf } from "../../xml/index.js";
import type { CharClass, Machine } from "./machine.js";

interface DfaState {
  readonly configuration: Configuration;
  readonly accepting: boolean;
  readonly next: Map<CharClass, number>;
}

/** The most that the cache may hold, counting each transition and each box of counter values in a state. */
const CACHE_SIZE = 1 << 13;
const ASCII = 0x80;

/** The state of a text that can no longer match. In the table it also marks what has not been worked out. */
const DEAD = 0;
const START = 1;

export class Matcher {
  /** A row of `ASCII` targets for each state. */
  private table = new Uint16Array(4 * ASCII);
  private states: DfaState[] = [];
  private readonly stateByKey = new Map<string, number>();
  private room = CACHE_SIZE;

  constructor(private readonly machine: Machine) {
    this.reset();
  }

  matches(text: string): boolean {
    let { table } = this;
    let state = START;
    for (let i = 0, length = textLength(text); i < length; i++) {
      const code = unitAt(text, i);
      let next = code < ASCII ? table[state * ASCII + code]! : DEAD;
      if (next === DEAD) {
        if (this.room <= 0) return this.finishUncached(state, text, i);
        const codePoint = text.codePointAt(i)!;
        if (codePoint > 0xffff) i++;
        next = this.follow(state, codePoint);
        if (next === DEAD) return false;
        table = this.table;
      }
      state = next;
    }
    return this.states[state]!.accepting;
  }

  /** The same for well-formed UTF-8, except that it gives false where the cache is full. */
  matchesBytes(bytes: Uint8Array, start: number, end: number): boolean {
    let { table } = this;
    let state = START;
    for (let i = start; i < end; i++) {
      const byte = bytes[i]!;
      let next = byte < ASCII ? table[state * ASCII + byte]! : DEAD;
      // Most steps stay in their state, and the processor need not wait for those before it starts on the next.
      if (next === state) continue;
      if (next === DEAD) {
        if (this.room <= 0) return false;
        const length = byte < ASCII ? 1 : utf8LengthOf(byte);
        next = this.follow(state, length === 1 ? byte : utf8CodeAt(bytes, i, length));
        if (next === DEAD) return false;
        i += length - 1;
        table = this.table;
      }
      state = next;
    }
    return this.states[state]!.accepting;
  }

  private reset(): void {
    this.table.fill(DEAD);
    this.states = [];
    this.stateByKey.clear();
    this.room = CACHE_SIZE;
    this.stateFor([]);
    this.stateFor(this.machine.start);
  }

  private follow(state: number, codePoint: number): number {
    const { configuration, next } = this.states[state]!;
    const charClass = this.machine.classOf(codePoint);
    let target = next.get(charClass);
    if (target === undefined) {
      target = this.stateFor(this.machine.step(configuration, charClass));
      next.set(charClass, target);
      this.room--;
    }
    if (codePoint < ASCII) this.table[state * ASCII + codePoint] = target;
    return target;
  }

  private stateFor(configuration: Configuration): number {
    const key = keyOf(configuration);
    let state = this.stateByKey.get(key);
    if (state !== undefined) return state;
    state = this.states.push({ configuration, accepting: accepts(configuration), next: new Map() }) - 1;
    this.stateByKey.set(key, state);
    for (const { boxes } of configuration) this.room -= boxes.length;
    if (state * ASCII === this.table.length) {
      const rows = this.table;
      this.table = new Uint16Array(2 * rows.length);
      this.table.set(rows);
    }
    return state;
  }

  /**
   * Matches the rest of a text without the cache, and empties the cache so that one odd text does not slow all that
   * follow.
   */
  private finishUncached(state: number, text: string, offset: number): boolean {
    const { machine } = this;
    let { configuration } = this.states[state]!;
    this.reset();
    for (let i = offset; i < text.length && configuration.length > 0; i++) {
      const codePoint = text.codePointAt(i)!;
      if (codePoint > 0xffff) i++;
      configuration = machine.step(configuration, machine.classOf(codePoint));
    }
    return accepts(configuration);
  }
}
