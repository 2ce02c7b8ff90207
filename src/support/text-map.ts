import { hashOf } from "./map-key.js";

/** Up to this size, a Map is in the processor's cache and quicker than hashing in JavaScript. */
const SMALL = 4_096;
const EMPTY = 0;

/**
 * A map from texts, in order of insertion, that stays quick with millions of them.
 *
 * A look-up in a large Map follows a chain and reads each key on it, and every step waits for main memory. This table
 * keeps the hashes side by side in its slots, so a key that is absent costs one such wait.
 */
export class TextMap<Value extends object> {
  /** Holds everything until there are more than `SMALL` entries. */
  private small: Map<string, Value> | undefined = new Map();
  /** Pairs of a hash and an entry's number, from 1. A pair that is taken gives way to the next. */
  private slots: Int32Array | undefined = undefined;
  private readonly texts: string[] = [];
  /** Undefined where an entry has been deleted. */
  private readonly values: (Value | undefined)[] = [];
  private deleted = 0;

  get size(): number {
    return this.small?.size ?? this.texts.length - this.deleted;
  }

  get(text: string): Value | undefined {
    if (this.small !== undefined) return this.small.get(text);
    const entry = this.slots![this.slotOf(text, hashOf(text)) + 1]!;
    return entry === EMPTY ? undefined : this.values[entry - 1];
  }

  has(text: string): boolean {
    return this.get(text) !== undefined;
  }

  /** Adds the entry, unless the text has one. In that case it returns the value that is there. */
  add(text: string, value: Value): Value | undefined {
    if (this.small === undefined) return this.addToSlots(text, value);
    const earlier = this.small.get(text);
    if (earlier === undefined && this.small.set(text, value).size > SMALL) this.leaveMap(this.small);
    return earlier;
  }

  delete(text: string): void {
    if (this.small !== undefined) {
      this.small.delete(text);
    } else if (this.has(text)) {
      this.values[this.slots![this.slotOf(text, hashOf(text)) + 1]! - 1] = undefined;
      this.deleted++;
    }
  }

  *keys(): Generator<string> {
    for (const [text] of this) yield text;
  }

  *[Symbol.iterator](): Generator<[string, Value]> {
    if (this.small !== undefined) yield* this.small;
    for (const [index, value] of this.values.entries()) if (value !== undefined) yield [this.texts[index]!, value];
  }

  /** The slot that holds the text, or else the empty one in which it belongs. */
  private slotOf(text: string, hash: number): number {
    const slots = this.slots!;
    for (let slot = (hash << 1) & (slots.length - 1); ; slot = (slot + 2) & (slots.length - 1)) {
      const entry = slots[slot + 1]!;
      if (entry === EMPTY || (slots[slot] === hash && this.texts[entry - 1] === text)) return slot;
    }
  }

  private addToSlots(text: string, value: Value): Value | undefined {
    const slots = this.slots!;
    const hash = hashOf(text);
    const slot = this.slotOf(text, hash);
    const earlier = slots[slot + 1] === EMPTY ? undefined : this.values[slots[slot + 1]! - 1];
    if (earlier !== undefined) return earlier;
    slots[slot] = hash;
    slots[slot + 1] = this.texts.push(text);
    this.values.push(value);
    if (4 * this.texts.length > slots.length) this.grow(slots);
    return undefined;
  }

  private leaveMap(entries: Map<string, Value>): void {
    this.small = undefined;
    this.slots = new Int32Array(8 * SMALL);
    for (const [text, value] of entries) this.addToSlots(text, value);
  }

  private grow(old: Int32Array): void {
    const slots = (this.slots = new Int32Array(2 * old.length));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === EMPTY) continue;
      let slot = (old[from]! << 1) & (slots.length - 1);
      while (slots[slot + 1] !== EMPTY) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
  }
}
