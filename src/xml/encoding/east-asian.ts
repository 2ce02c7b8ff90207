/**
 * Big5, Shift_JIS, EUC-JP and EUC-KR as the WHATWG Encoding Standard defines them, so that Node and browsers read the
 * same text. Node's TextDecoder has the common characters right, and is asked for those. It misreads the extensions and
 * lets stray bytes pass, so the rest is decided here.
 */
import { BIG5_ROWS } from "./big5-rows.js";
import type { MultiByteCode } from "./decoders.js";
import { tryDecode, type PlatformDecoder } from "./platform.js";

type CodeMaker = (platform: PlatformDecoder) => MultiByteCode;

/** By the platform's name for the encoding. Each takes a strict decoder for it. */
export const EAST_ASIAN_CODES: ReadonlyMap<string, CodeMaker> = new Map([
  ["big5", big5],
  ["shift_jis", shiftJis],
  ["euc-jp", eucJp],
  ["euc-kr", eucKr],
]);

const isBetween = (value: number, least: number, most: number): boolean => value >= least && value <= most;
const pairOf = (bytes: Uint8Array): number => (bytes[0]! << 8) | bytes[1]!;

/** The four pairs that stand for a letter and a combining mark. */
const BIG5_COMBINATIONS = new Map([
  [0x8862, "\u00CA\u0304"],
  [0x8864, "\u00CA\u030C"],
  [0x88a3, "\u00EA\u0304"],
  [0x88a5, "\u00EA\u030C"],
]);

function big5(platform: PlatformDecoder): MultiByteCode {
  return {
    lengthOf: (lead) => (isBetween(lead, 0x87, 0xfe) ? 2 : 0),
    decode(bytes) {
      const trail = bytes[1]!;
      if (!isBetween(trail, 0x40, 0x7e) && !isBetween(trail, 0xa1, 0xfe)) return undefined;
      const row = BIG5_ROWS[bytes[0]!];
      if (row === undefined) return tryDecode(platform, bytes);
      const character = Array.from(row)[trail - (trail <= 0x7e ? 0x40 : 0x62)];
      return character === "-" ? BIG5_COMBINATIONS.get(pairOf(bytes)) : character;
    },
  };
}

function shiftJis(platform: PlatformDecoder): MultiByteCode {
  const isLead = (byte: number) => isBetween(byte, 0x81, 0x9f) || isBetween(byte, 0xe0, 0xfc);
  return {
    // The single bytes are half-width katakana.
    lengthOf: (lead) => (isLead(lead) ? 2 : isBetween(lead, 0xa1, 0xdf) ? 1 : 0),
    decode: (bytes) => tryDecode(platform, bytes),
  };
}

function eucJp(platform: PlatformDecoder): MultiByteCode {
  const isIbmExtension = (pair: number) => isBetween(pair, 0x8ee0, 0x8efe) || pair === 0x8ff3;
  return {
    lengthOf: (lead) => (lead === 0x8f ? 3 : lead === 0x8e || isBetween(lead, 0xa1, 0xfe) ? 2 : 0),
    decode: (bytes) => (isIbmExtension(pairOf(bytes)) ? undefined : tryDecode(platform, bytes)),
  };
}

/** EUC-KR as Windows extends it, in code page 949. The original part has both of its bytes from 0xA1 on. */
function eucKr(platform: PlatformDecoder): MultiByteCode {
  return {
    lengthOf: (lead) => (isBetween(lead, 0x81, 0xfe) ? 2 : 0),
    decode(bytes) {
      const [lead, trail] = [bytes[0]!, bytes[1]!];
      const isUserDefined = lead === 0xc9 || lead === 0xfe;
      const original = lead < 0xa1 || trail < 0xa1 || isUserDefined ? undefined : tryDecode(platform, bytes);
      return original ?? (koreanAdditions ??= findKoreanAdditions(platform)).get(pairOf(bytes));
    },
  };
}

let koreanAdditions: ReadonlyMap<number, string> | undefined;

/** Code page 949 adds two signs, and gives the 8,822 syllables that EUC-KR lacks the free pairs in order. */
function findKoreanAdditions(platform: PlatformDecoder): Map<number, string> {
  const original = new Set<string | undefined>();
  for (let lead = 0xb0; lead <= 0xc8; lead++) {
    for (let trail = 0xa1; trail <= 0xfe; trail++) original.add(tryDecode(platform, Uint8Array.of(lead, trail)));
  }
  const additions = new Map([
    [0xa2e6, "€"],
    [0xa2e7, "®"],
  ]);
  for (let code = 0xac00, pair = 0x8140; code <= 0xd7a3; code++) {
    const syllable = String.fromCharCode(code);
    if (original.has(syllable)) continue;
    do pair++;
    while (!isFreeInEucKr(pair >> 8, pair & 0xff));
    additions.set(pair, syllable);
  }
  return additions;
}

function isFreeInEucKr(lead: number, trail: number): boolean {
  const isLetter = isBetween(trail, 0x41, 0x5a) || isBetween(trail, 0x61, 0x7a);
  return isLetter || isBetween(trail, 0x81, lead < 0xa1 ? 0xfe : 0xa0);
}
