/**
 * From the label in an XML declaration to a decoder. The platform's labels are the web's, where US-ASCII, Latin-1,
 * Latin-5 and TIS-620 all mean a Windows code page; in XML each means itself. So single-byte encodings get a table.
 */
import {
  MultiByteDecoder,
  SingleByteDecoder,
  UNASSIGNED,
  Utf8Decoder,
  type Decoder,
  type TableDecoder,
} from "./decoders.js";
import { KoreanDecoder } from "./korean.js";

const ASCII_LABEL = /^(?:(?:us-?|cs)?ascii|ansi_x3\.4-19(?:68|86)|iso646-us|iso-ir-6|(?:ibm|cp)367|us)$/;
const WINDOWS_LABEL = /^(?:windows-|x-cp|cp|dos-)(?:125\d|874)$/;
const MULTI_BYTE = /^(?:utf-16|shift_jis|euc-|gb|big5|iso-2022)/;

/** Labels in common use that the platform does not know. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^utf_8$/, "utf-8"],
  [/^(?:utf_?16(?:[lb]e)?|(?:iso-10646-)?ucs-?2)$/, "utf-16"],
  [/^(?:windows|win|cp|ms)[-_]?(125\d|874)$/, "windows-$1"],
  [/^iso[-_]?8859[-_]?(\d+)$/, "iso-8859-$1"],
  [/^latin[-_]?9$/, "iso-8859-15"],
  [/^(?:iso-)?latin[-_](\d)$/, "latin$1"],
  [/^(?:cp|ms|windows-)932$/, "shift_jis"],
  [/^(?:cp|ms|windows-)936$|^euc[-_]?cn$/, "gbk"],
  [/^(?:cp|ms)949$|^uhc$/, "euc-kr"],
  [/^gb[-_](2312|18030)$/, "gb$1"],
  [/^(?:x-)?mac-?roman$/, "macintosh"],
  [/^(?:cp|ms|windows-)950$/, "big5"],
  [/^euc_?(jp|kr)$/, "euc-$1"],
];

/** The characters of ISO-8859-16 from 0xA0 on. Node lacks it. */
const LATIN_10 =
  "\xA0ĄąŁ€„Š§š©Ș«Ź\xADźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";

export interface Encoding {
  readonly family: "utf-8" | "utf-16" | "legacy";
  createDecoder(): Decoder;
  /** With U+FFFD for bad bytes. */
  decodeLoosely(bytes: Uint8Array): string;
}

export const UTF_8: Encoding = {
  family: "utf-8",
  createDecoder: () => new Utf8Decoder(),
  decodeLoosely: (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
};

export function encodingNamed(declared: string): Encoding | undefined {
  const written = declared.toLowerCase();
  if (written === "utf-8") return UTF_8;
  if (ASCII_LABEL.test(written)) return singleByte("ascii", () => UNASSIGNED);
  const alias = ALIASES.find(([pattern]) => pattern.test(written));
  const label = alias ? written.replace(...alias) : written;
  if (label === "iso-8859-16" || label === "latin10") {
    return singleByte("iso-8859-16", (byte) => (byte < 0xa0 ? byte : LATIN_10.charCodeAt(byte - 0xa0)));
  }
  const name = platformName(label);
  if (name === undefined) return undefined;
  if (name === "utf-8") return UTF_8;
  if (name === "euc-kr") return byTable(() => new KoreanDecoder());
  if (MULTI_BYTE.test(name)) return multiByte(name);
  if (WINDOWS_LABEL.test(label)) {
    // The web fills a code page's gaps with control characters.
    return singleByte(name, (byte) => (platformCode(name, byte) < 0xa0 ? UNASSIGNED : platformCode(name, byte)));
  }
  const hasControls = name.startsWith("windows-");
  return singleByte(`strict ${name}`, (byte) => (hasControls && byte < 0xa0 ? byte : platformCode(name, byte)));
}

function platformName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function platformCode(name: string, byte: number): number {
  // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
  return new TextDecoder(name).decode(Uint8Array.of(byte), { stream: true }).charCodeAt(0);
}

function multiByte(name: string): Encoding {
  return {
    family: name.startsWith("utf-16") ? "utf-16" : "legacy",
    createDecoder: () => new MultiByteDecoder(name),
    decodeLoosely: (bytes) => new TextDecoder(name, { ignoreBOM: true }).decode(bytes),
  };
}

/** Keyed by the platform's names, of which there are a few dozen. */
const tables = new Map<string, Uint16Array>();

function singleByte(key: string, upperHalf: (byte: number) => number): Encoding {
  const table =
    tables.get(key) ?? Uint16Array.from({ length: 256 }, (_, byte) => (byte < 0x80 ? byte : upperHalf(byte)));
  tables.set(key, table);
  return byTable(() => new SingleByteDecoder(table));
}

function byTable(createDecoder: () => TableDecoder): Encoding {
  return { family: "legacy", createDecoder, decodeLoosely: (bytes) => createDecoder().decodeLoosely(bytes) };
}
