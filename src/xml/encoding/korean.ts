/**
 * EUC-KR as Windows and the web extend it (code page 949). Node knows only the older part, and takes each of the other
 * 8,822 syllables for a control character and a letter. They are laid out by rule, so the table is worked out.
 */
import { stringOf, TableDecoder, UNASSIGNED } from "./decoders.js";

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;
/** The older part has both of its bytes from here on. */
const FIRST_EUC_BYTE = 0xa1;

/** By `lead << 8 | trail`. */
let pairs: Uint16Array | undefined;

function buildPairs(): Uint16Array {
  const table = new Uint16Array(0x10000).fill(UNASSIGNED);
  const platform = new TextDecoder("euc-kr");
  for (let lead = FIRST_EUC_BYTE; lead < 0xff; lead++) {
    for (let trail = FIRST_EUC_BYTE; trail < 0xff; trail++) {
      table[(lead << 8) | trail] = platform.decode(Uint8Array.of(lead, trail)).charCodeAt(0);
    }
  }
  table.set([0x20ac, 0xae], 0xa2e6);
  const placed = new Set(table);
  let pair = 0x8140;
  for (let syllable = FIRST_SYLLABLE; syllable <= LAST_SYLLABLE; syllable++) {
    if (placed.has(syllable)) continue;
    do pair++;
    while (!isExtension(pair >> 8, pair & 0xff));
    table[pair] = syllable;
  }
  return table;
}

function isExtension(lead: number, trail: number): boolean {
  const isLetter = (trail >= 0x41 && trail <= 0x5a) || (trail >= 0x61 && trail <= 0x7a);
  return isLetter || (trail > 0x80 && trail < (lead < FIRST_EUC_BYTE ? 0xff : FIRST_EUC_BYTE));
}

export class KoreanDecoder extends TableDecoder {
  /** The first byte of a pair, or 0. */
  private lead = 0;

  decodeLoosely(bytes: Uint8Array): string {
    const table = (pairs ??= buildPairs());
    const codes = new Uint16Array(bytes.length);
    let count = 0;
    for (const byte of bytes) {
      if (this.lead !== 0) codes[count++] = table[(this.lead << 8) | byte]!;
      else if (byte < 0x80) codes[count++] = byte;
      this.lead = this.lead === 0 && byte >= 0x80 ? byte : 0;
    }
    return stringOf(count, (index) => codes[index]!);
  }

  end(): boolean {
    return this.lead === 0;
  }
}
