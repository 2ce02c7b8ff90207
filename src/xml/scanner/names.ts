/** Finds the name that some bytes spell. A name is decoded and checked once, and after that compared as bytes. */
import { isQualifiedName } from "../characters.js";
import type { NameCache, WrittenName } from "../name-cache.js";
import { CLASSES, IN_NAME } from "./bytes.js";
import type { Window } from "./window.js";

/** Whether the bytes from `start` begin with the name, which the scanner has read before. It compares four at a time. */
export function startsWithName(view: DataView, start: number, { words, lastWord, lastMask }: WrittenName): boolean {
  let index = start;
  for (let word = 0; word < words.length; word++, index += 4) {
    if (view.getInt32(index, true) !== words[word]) return false;
  }
  return (view.getInt32(index, true) & lastMask) === lastWord;
}

/** Whether the whole name at `start` is this one. */
export function isNameAt({ bytes, view }: Window, start: number, name: WrittenName): boolean {
  return startsWithName(view, start, name) && (CLASSES[bytes[start + name.byteLength]!]! & IN_NAME) === 0;
}

export class NameReader {
  /** Where the bytes that `read` last looked at end. */
  end = 0;

  constructor(
    private readonly window: Window,
    private readonly cache: NameCache,
    private readonly longest: number,
  ) {}

  /** Undefined if the bytes at `start` are not a qualified name within the limit, or may not be all of it. */
  read(start: number, ofAttribute: boolean): WrittenName | undefined {
    const { bytes, view, length } = this.window;
    let end = start;
    let hash = 0;
    for (let byte; CLASSES[(byte = bytes[end]!)]! & IN_NAME; end++) hash = ((hash << 5) - hash + byte) | 0;
    this.end = end;
    if (end === length || end - start > this.longest) return undefined;
    for (let name = this.cache.withHash(hash, ofAttribute); name !== undefined; name = name.sameHash) {
      if (name.byteLength === end - start && startsWithName(view, start, name)) return name;
    }
    return this.learn(start, end, hash, ofAttribute);
  }

  private learn(start: number, end: number, hash: number, ofAttribute: boolean): WrittenName | undefined {
    const { view } = this.window;
    const raw = this.window.text(start, end);
    // The decoder writes U+FFFD for bad bytes, and that is a character that a name may have.
    if (!isQualifiedName(raw) || raw.includes("\uFFFD")) return undefined;
    const name = this.cache.lookUp(raw, ofAttribute);
    if (name.byteLength > 0) return name;
    const length = (name.byteLength = end - start);
    name.extraBytes = length - Array.from(raw).length;
    name.words = new Int32Array(length >> 2).map((_, word) => view.getInt32(start + 4 * word, true));
    name.lastMask = (1 << (8 * (length & 3))) - 1;
    name.lastWord = view.getInt32(end - (length & 3), true) & name.lastMask;
    this.cache.addHash(hash, name);
    return name;
  }
}
