/**
 * From the label in an XML declaration to a decoder. The platform's labels are the web's, where US-ASCII, Latin-1,
 * Latin-5 and TIS-620 all mean a Windows code page; in XML each means itself. So single-byte encodings get a table.
 */
import { CODE_PAGES } from "./code-pages.js";
import {
  DelegatingDecoder,
  looseUtf8,
  MultiByteDecoder,
  SingleByteDecoder,
  UNASSIGNED,
  UTF_8_CODE,
  Utf8Decoder,
  type Decoder,
  type TableDecoder,
} from "./decoders.js";
import { EAST_ASIAN_CODES } from "./east-asian.js";
import { platformDecoder } from "./platform.js";

const ASCII_LABEL = /^(?:(?:us-?|cs)?ascii|ansi_x3\.4-19(?:68|86)|iso646-us|iso-ir-6|(?:ibm|cp)367|us)$/;
const WINDOWS_LABEL = /^(?:windows-|x-cp|cp|dos-)(?:125\d|874)$/;
const LATIN_1_LABEL = /^(?:iso-8859-1|latin1)$/;

/** Labels in common use that the platform does not know. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^utf_8$/, "utf-8"],
  [/^(?:utf_?16(?:[lb]e)?|(?:iso-10646-)?ucs-?2)$/, "utf-16"],
  [/^(?:windows|win|cp|ms)[-_]?(125\d|874)$/, "windows-$1"],
  [/^iso[-_]?8859[-_]?(\d+)$/, "iso-8859-$1"],
  [/^latin[-_]?9$/, "iso-8859-15"],
  [/^latin[-_]?10$/, "iso-8859-16"],
  [/^(?:iso-)?latin[-_](\d)$/, "latin$1"],
  [/^(?:cp|ms|windows-)932$/, "shift_jis"],
  [/^(?:cp|ms|windows-)936$|^euc[-_]?cn$/, "gbk"],
  [/^(?:cp|ms)949$|^uhc$/, "euc-kr"],
  [/^gb[-_](2312|18030)$/, "gb$1"],
  [/^(?:x-)?mac-?roman$/, "macintosh"],
  [/^(?:cp|ms|(?:x-)?windows-)950$|^big[-_]?5(?:[-_]?hkscs)?$/, "big5"],
  [/^(?:ibm|cp|dos|oem)[-_]?0*(437|7[37][57]|8[56]\d)$/, "ibm$1"],
  [/^cspc8codepage437$/, "ibm437"],
  [/^cspc850multilingual$/, "ibm850"],
  [/^cspcp852$/, "ibm852"],
  [/^euc_?(jp|kr)$/, "euc-$1"],
];

/** Bytes that Node's TextDecoder has wrong, by encoding. */
const CORRECTIONS = new Map([
  ["windows-1253", new Map([[0xaa, UNASSIGNED]])],
  ["windows-1255", new Map([[0xca, 0x05ba]])],
  ["windows-874", new Map([0xdb, 0xdc, 0xdd, 0xde, 0xfc, 0xfd, 0xfe, 0xff].map((byte) => [byte, UNASSIGNED]))],
]);

export interface Encoding {
  readonly family: "utf-8" | "utf-16" | "legacy";
  createDecoder(): Decoder;
  /** With U+FFFD for bad bytes. */
  decodeLoosely(bytes: Uint8Array): string;
}

export const UTF_8: Encoding = {
  family: "utf-8",
  createDecoder: () => (looseUtf8() ? new Utf8Decoder() : new MultiByteDecoder(UTF_8_CODE)),
  decodeLoosely: (bytes) => looseUtf8()?.decode(bytes) ?? new MultiByteDecoder(UTF_8_CODE).decodeLoosely(bytes),
};

export function encodingNamed(declared: string): Encoding | undefined {
  const written = declared.toLowerCase();
  if (written === "utf-8") return UTF_8;
  if (ASCII_LABEL.test(written)) return singleByte("ascii", () => UNASSIGNED);
  const alias = ALIASES.find(([pattern]) => pattern.test(written));
  const label = alias ? written.replace(...alias) : written;
  if (LATIN_1_LABEL.test(label)) return singleByte("latin1", (byte) => byte);
  const codePage = CODE_PAGES.get(label);
  return codePage ? singleByte(label, (byte) => codePage.charCodeAt(byte - 0x80)) : platformEncoding(label);
}

function platformEncoding(label: string): Encoding | undefined {
  const platform = platformDecoder(label, "strict");
  if (platform === undefined) return undefined;
  const name = platform.encoding;
  if (name === "utf-8") return UTF_8;
  const code = EAST_ASIAN_CODES.get(name)?.(platform);
  if (code) return byTable(() => new MultiByteDecoder(code));
  // GB18030 contains GBK, and is what browsers read it with. Node's decoder for GBK lets 0xFF pass.
  if (name.startsWith("gb")) return delegated("gb18030");
  if (/^(?:utf-16|iso-2022)/.test(name)) return delegated(name);
  if (WINDOWS_LABEL.test(label)) {
    // The web fills a code page's gaps with control characters.
    return singleByte(name, (byte) => (platformCode(name, byte) < 0xa0 ? UNASSIGNED : platformCode(name, byte)));
  }
  // The web takes this ISO label for a Windows code page, which has letters where the ISO encoding has controls.
  const hasControls = name.startsWith("windows-");
  return singleByte(`strict ${name}`, (byte) => (hasControls && byte < 0xa0 ? byte : platformCode(name, byte)));
}

function platformCode(name: string, byte: number): number {
  // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
  const text = platformDecoder(name, "loose")!.decode(Uint8Array.of(byte), { stream: true });
  return CORRECTIONS.get(name)?.get(byte) ?? text.charCodeAt(0);
}

function delegated(name: string): Encoding {
  return {
    family: name.startsWith("utf-16") ? "utf-16" : "legacy",
    createDecoder: () => new DelegatingDecoder(name),
    decodeLoosely: (bytes) => platformDecoder(name, "loose")!.decode(bytes),
  };
}

/** By the encodings' names, of which there are a few dozen. */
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
