/** Finds the name that some bytes spell. A name is decoded and checked once, and after that compared as bytes. */
import { isQualifiedName } from "../characters.js";
import type { NameCache, WrittenName } from "../name-cache.js";
import { CLASSES, endOfRun, IN_NAME } from "./bytes.js";
import { bytes, view, type Window } from "./window.js";

/**
 * Whether the bytes from `start` begin with a name that the scanner has read before. It compares up to eight bytes at
 * once by reading them as a double. UTF-8 cannot spell NaN, which would not equal itself.
 */
export function startsWithName(start: number, name: WrittenName): boolean {
  if ((view.getInt32(start, true) & name.firstMask) !== name.firstWord) return false;
  if (name.byteLength <= 8) return (view.getInt32(start + 4, true) & name.secondMask) === name.secondWord;
  const { laterWords } = name;
  const last = laterWords.length - 1;
  for (let word = 0; word < last; word++) {
    if (view.getFloat64(start + 4 + 8 * word, true) !== laterWords[word]) return false;
  }
  return view.getFloat64(start + name.byteLength - 8, true) === laterWords[last];
}

/** Notes the words that `startsWithName` compares. The last may overlap the one before it. */
function noteSpelling(name: WrittenName, start: number, end: number): void {
  name.byteLength = end - start;
  name.extraBytes = name.byteLength - Array.from(name.raw).length;
  name.firstMask = maskOf(name.byteLength);
  name.firstWord = view.getInt32(start, true) & name.firstMask;
  name.secondMask = maskOf(name.byteLength - 4);
  name.secondWord = view.getInt32(start + 4, true) & name.secondMask;
  for (let index = start + 4; name.byteLength > 8 && index < end; index += 8) {
    name.laterWords.push(view.getFloat64(Math.min(index, end - 8), true));
  }
}

function hashOf(start: number, end: number): number {
  let hash = 0;
  for (let index = start; index < end; index += 4) {
    hash = Math.imul(hash ^ (view.getInt32(index, true) & maskOf(end - index)), 0x9e3779b1);
    hash ^= hash >>> 16;
  }
  return hash;
}

/** Picks the first bytes of a word. */
function maskOf(count: number): number {
  return count >= 4 ? -1 : (1 << (8 * Math.max(count, 0))) - 1;
}

/**
 * Documents repeat themselves, so the name that came at this point last time is tried first. Each method gives undefined
 * if the bytes are not a qualified name within the limit, or may not be all of one.
 */
export class NameReader {
  /** After a failure: where the bytes that might be a name end. */
  end = 0;
  /** The name in the latest tag, and whether that was a start tag. */
  private last: WrittenName | undefined = undefined;
  private isAfterStartTag = true;

  constructor(
    private readonly window: Window,
    private readonly cache: NameCache,
    private readonly longest: number,
  ) {}

  /** Makes names that saxes has read comparable as bytes. The window must be empty. */
  spellAll(names: readonly WrittenName[]): void {
    const { window } = this;
    for (const name of names) {
      if (name.byteLength === 0 && window.append(name.raw, 0) === name.raw.length) noteSpelling(name, 0, window.length);
      window.discard(window.length);
    }
  }

  noteStart(name: WrittenName): void {
    this.last = name;
    this.isAfterStartTag = true;
  }

  noteEnd(name: WrittenName): void {
    this.last = name;
    this.isAfterStartTag = false;
  }

  element(start: number): WrittenName | undefined {
    const { last } = this;
    if (last === undefined) return this.lookUp(start, false);
    const expected = this.isAfterStartTag ? last.firstChild : last.next;
    return expected !== undefined && this.isAt(start, expected) ? expected : this.unexpectedElement(start, last);
  }

  /** @param last The attribute before this one, or else the element. */
  attribute(start: number, last: WrittenName): WrittenName | undefined {
    const expected = last.ofAttribute ? last.next : last.firstAttribute;
    return expected !== undefined && this.isAt(start, expected) ? expected : this.unexpectedAttribute(start, last);
  }

  private isAt(start: number, name: WrittenName): boolean {
    return startsWithName(start, name) && (CLASSES[bytes[start + name.byteLength]!]! & IN_NAME) === 0;
  }

  private unexpectedElement(start: number, last: WrittenName): WrittenName | undefined {
    const name = this.lookUp(start, false);
    return this.isAfterStartTag ? (last.firstChild = name) : (last.next = name);
  }

  private unexpectedAttribute(start: number, last: WrittenName): WrittenName | undefined {
    const name = this.lookUp(start, true);
    return last.ofAttribute ? (last.next = name) : (last.firstAttribute = name);
  }

  private lookUp(start: number, ofAttribute: boolean): WrittenName | undefined {
    const { length } = this.window;
    const end = (this.end = endOfRun(start, IN_NAME));
    if (end === length || end - start > this.longest) return undefined;
    const hash = hashOf(start, end);
    for (let name = this.cache.withHash(hash, ofAttribute); name !== undefined; name = name.sameHash) {
      if (name.byteLength === end - start && startsWithName(start, name)) return name;
    }
    return this.learn(start, end, hash, ofAttribute);
  }

  private learn(start: number, end: number, hash: number, ofAttribute: boolean): WrittenName | undefined {
    const raw = this.window.text(start, end);
    // The decoder writes U+FFFD for bad bytes, and that is a character that a name may have.
    if (!isQualifiedName(raw) || raw.includes("\uFFFD")) return undefined;
    const name = this.cache.lookUp(raw, ofAttribute);
    if (name.byteLength === 0) noteSpelling(name, start, end);
    this.cache.addHash(hash, name);
    return name;
  }
}
