/**
 * Streaming decoders that stop at the first bad byte and give all the text before it, so that the fault has a true
 * position. TextDecoder alone does neither: it writes U+FFFD, or throws the whole chunk away.
 */
import { platformDecoder, tryDecode, type PlatformDecoder } from "./platform.js";
import { utf8LengthOf } from "./utf8.js";

export interface Decoder {
  /** The text of these bytes, or of those before the first bad one. */
  decode(bytes: Uint8Array): string;
  /** True if the input may end here. */
  end(): boolean;
  readonly failed: boolean;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function concatBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

function decodeUntilFault(decoder: PlatformDecoder, bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let index = 0; index < bytes.length; index++) {
    const piece = tryDecode(decoder, bytes.subarray(index, index + 1), true);
    if (piece === undefined) break;
    pieces.push(piece);
  }
  return pieces.join("");
}

let sharedUtf8: PlatformDecoder | undefined;

/** The platform's loose decoder for UTF-8, if there is one. It is never used with `stream`, so it has no state. */
export function looseUtf8(): PlatformDecoder | undefined {
  return (sharedUtf8 ??= platformDecoder("utf-8", "loose"));
}

/** A strict decoder makes an extra pass over the bytes, which is needed only where the text has a U+FFFD to explain. */
function wholeUtf8(bytes: Uint8Array): string | undefined {
  const text = looseUtf8()?.decode(bytes);
  return text?.includes("\uFFFD") ? tryDecode(platformDecoder("utf-8", "strict")!, bytes) : text;
}

/** Node's TextDecoder is several times faster without `stream`, so a character cut by the chunk's end is held back here. */
export class Utf8Decoder implements Decoder {
  failed = false;
  private held = NO_BYTES;

  decode(chunk: Uint8Array): string {
    const bytes = concatBytes(this.held, chunk);
    const end = endOfWholeCharacters(bytes);
    const whole = end === bytes.length ? bytes : bytes.subarray(0, end);
    this.held = end === bytes.length ? NO_BYTES : Uint8Array.from(bytes.subarray(end));
    const text = wholeUtf8(whole);
    this.failed = text === undefined;
    return text ?? decodeUntilFault(platformDecoder("utf-8", "strict")!, whole);
  }

  end(): boolean {
    return this.held.length === 0;
  }
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    const length = utf8LengthOf(byte);
    if (length > 0) return length > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/**
 * Leaves all the work to the platform, which must know the label. A TextDecoder's state cannot be saved, so a second
 * one stays a chunk behind, ready to go over a bad chunk byte by byte.
 */
export class DelegatingDecoder implements Decoder {
  failed = false;
  private readonly leader: PlatformDecoder;
  private readonly follower: PlatformDecoder;

  constructor(label: string) {
    this.leader = platformDecoder(label, "strict")!;
    this.follower = platformDecoder(label, "strict")!;
  }

  decode(bytes: Uint8Array): string {
    this.failed = tryDecode(this.leader, bytes, true) === undefined;
    return this.failed ? decodeUntilFault(this.follower, bytes) : this.follower.decode(bytes, { stream: true });
  }

  end(): boolean {
    return tryDecode(this.leader, NO_BYTES) !== undefined;
  }
}

/** U+FFFD. In a table, it marks a byte that stands for no character. */
export const UNASSIGNED = 0xfffd;
/** Few enough to pass as arguments. */
const CODES_AT_ONCE = 4_096;

function stringOf(length: number, codeAt: (index: number) => number): string {
  const pieces: string[] = [];
  for (let start = 0; start < length; start += CODES_AT_ONCE) {
    const codes = new Array<number>(Math.min(CODES_AT_ONCE, length - start));
    for (let index = 0; index < codes.length; index++) codes[index] = codeAt(start + index);
    pieces.push(String.fromCharCode(...codes));
  }
  return pieces.join("");
}

/** A decoder that can also go on past bad bytes, for showing a document's lines. */
export interface TableDecoder extends Decoder {
  /** With U+FFFD for bad bytes. */
  decodeLoosely(bytes: Uint8Array): string;
}

export class SingleByteDecoder implements TableDecoder {
  failed = false;

  constructor(private readonly table: Uint16Array) {}

  decode(bytes: Uint8Array): string {
    const text = this.decodeLoosely(bytes);
    const bad = text.indexOf(String.fromCharCode(UNASSIGNED));
    this.failed = bad >= 0;
    return this.failed ? text.slice(0, bad) : text;
  }

  decodeLoosely(bytes: Uint8Array): string {
    // Most slices are plain ASCII, which the platform decodes far faster.
    const ascii = wholeUtf8(bytes);
    if (ascii?.length === bytes.length) return ascii;
    const { table } = this;
    return stringOf(bytes.length, (index) => table[bytes[index]!]!);
  }

  end(): boolean {
    return true;
  }
}

/** An encoding in which ASCII is itself, and the first byte of any other character tells its length. */
export interface MultiByteCode {
  /** 0 if no character starts with this byte. */
  lengthOf(lead: number): number;
  /** The text of one character's bytes, or undefined if they stand for none. */
  decode(bytes: Uint8Array): string | undefined;
}

/** For a platform that has no TextDecoder at all. */
export const UTF_8_CODE: MultiByteCode = {
  lengthOf: utf8LengthOf,
  decode(bytes) {
    try {
      return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""));
    } catch {
      return undefined;
    }
  },
};

/** More than any East Asian encoding has. */
const REMEMBERED_CHARACTERS = 32_768;

/** Splits the bytes into characters, and asks the code once about each different one. */
export class MultiByteDecoder implements TableDecoder {
  failed = false;
  /** The start of a character that the last chunk's end cut. */
  private held = NO_BYTES;
  /** By their bytes, read as one number. */
  private readonly characters = new Map<number, string>();

  constructor(private readonly code: MultiByteCode) {}

  decode(chunk: Uint8Array): string {
    return this.convert(concatBytes(this.held, chunk), undefined);
  }

  decodeLoosely(bytes: Uint8Array): string {
    return this.convert(bytes, String.fromCharCode(UNASSIGNED));
  }

  end(): boolean {
    return this.held.length === 0;
  }

  /** @param replacement Stands for each bad byte. Without it, the first bad byte ends the text. */
  private convert(bytes: Uint8Array, replacement: string | undefined): string {
    // No character has more UTF-16 units than bytes.
    const units = new Uint16Array(bytes.length);
    let count = 0;
    this.held = NO_BYTES;
    for (let index = 0; index < bytes.length;) {
      const lead = bytes[index]!;
      if (lead < 0x80) {
        units[count++] = lead;
        index++;
        continue;
      }
      const end = index + this.code.lengthOf(lead);
      if (end > bytes.length) {
        this.held = Uint8Array.from(bytes.subarray(index));
        break;
      }
      const character = end > index ? this.characterAt(bytes, index, end) : undefined;
      const text = character ?? replacement;
      this.failed ||= character === undefined;
      if (text === undefined) break;
      for (let unit = 0; unit < text.length; unit++) units[count++] = text.charCodeAt(unit);
      index = character === undefined ? index + 1 : end;
    }
    return stringOf(count, (index) => units[index]!);
  }

  private characterAt(bytes: Uint8Array, start: number, end: number): string | undefined {
    let key = 0;
    for (let index = start; index < end; index++) key = (key << 8) | bytes[index]!;
    const known = this.characters.get(key);
    if (known !== undefined) return known;
    const character = this.code.decode(bytes.subarray(start, end));
    if (character !== undefined && this.characters.size < REMEMBERED_CHARACTERS) this.characters.set(key, character);
    return character;
  }
}
