/**
 * Streaming decoders that stop at the first bad byte and give all the text before it, so that the fault has a true
 * position. TextDecoder alone does neither: it writes U+FFFD, or throws the whole chunk away.
 */

export interface Decoder {
  /** The text of these bytes, or of those before the first bad one. */
  decode(bytes: Uint8Array): string;
  /** True if the input may end here. */
  end(): boolean;
  readonly failed: boolean;
}

type PlatformDecoder = InstanceType<typeof TextDecoder>;

export const NO_BYTES: Uint8Array = new Uint8Array(0);
const STREAM = { stream: true };

export function concatBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

function strictDecoder(label: string): PlatformDecoder {
  return new TextDecoder(label, { fatal: true, ignoreBOM: true });
}

function attempt(decoder: PlatformDecoder, bytes: Uint8Array, options?: typeof STREAM): string | undefined {
  try {
    return decoder.decode(bytes, options);
  } catch {
    return undefined;
  }
}

function decodeUntilFault(decoder: PlatformDecoder, bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let index = 0; index < bytes.length; index++) {
    const piece = attempt(decoder, bytes.subarray(index, index + 1), STREAM);
    if (piece === undefined) break;
    pieces.push(piece);
  }
  return pieces.join("");
}

let looseUtf8: PlatformDecoder | undefined;

/** A strict decoder makes an extra pass over the bytes, which is needed only where the text has a U+FFFD to explain. */
function wholeUtf8(bytes: Uint8Array): string | undefined {
  const text = (looseUtf8 ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
  return text.includes("\uFFFD") ? attempt(strictDecoder("utf-8"), bytes) : text;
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
    return text ?? decodeUntilFault(strictDecoder("utf-8"), whole);
  }

  end(): boolean {
    return this.held.length === 0;
  }
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    const needs = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 0;
    if (needs > 0) return needs > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** A decoder's state cannot be saved, so a second one stays a chunk behind, ready to go over a bad chunk slowly. */
export class MultiByteDecoder implements Decoder {
  failed = false;
  private readonly leader: PlatformDecoder;
  private readonly follower: PlatformDecoder;

  constructor(label: string) {
    this.leader = strictDecoder(label);
    this.follower = strictDecoder(label);
  }

  decode(bytes: Uint8Array): string {
    this.failed = attempt(this.leader, bytes, STREAM) === undefined;
    return this.failed ? decodeUntilFault(this.follower, bytes) : this.follower.decode(bytes, STREAM);
  }

  end(): boolean {
    return attempt(this.leader, NO_BYTES) !== undefined;
  }
}

/** In a table, marks a byte that stands for no character. */
export const UNASSIGNED = 0xfffd;
/** Few enough to pass as arguments. */
const CODES_AT_ONCE = 4_096;

export function stringOf(length: number, codeAt: (index: number) => number): string {
  const pieces: string[] = [];
  for (let start = 0; start < length; start += CODES_AT_ONCE) {
    const codes = new Array<number>(Math.min(CODES_AT_ONCE, length - start));
    for (let index = 0; index < codes.length; index++) codes[index] = codeAt(start + index);
    pieces.push(String.fromCharCode(...codes));
  }
  return pieces.join("");
}

/** For decoders that work by a table. */
export abstract class TableDecoder implements Decoder {
  failed = false;

  /** With `UNASSIGNED` for bad bytes. */
  abstract decodeLoosely(bytes: Uint8Array): string;
  abstract end(): boolean;

  decode(bytes: Uint8Array): string {
    const text = this.decodeLoosely(bytes);
    const bad = text.indexOf(String.fromCharCode(UNASSIGNED));
    this.failed = bad >= 0;
    return this.failed ? text.slice(0, bad) : text;
  }
}

export class SingleByteDecoder extends TableDecoder {
  constructor(private readonly table: Uint16Array) {
    super();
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
