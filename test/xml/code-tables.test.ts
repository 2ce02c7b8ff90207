/** Holds every character of the legacy encodings to two independent libraries. */
import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding.js";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { CODE_PAGES } from "../../src/xml/encoding/code-pages.js";
import { encodingNamed } from "../../src/xml/encoding/labels.js";

const BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const HIGH_BYTES = BYTES.slice(0x80);

/** The sequences that are read otherwise than `expected` says. Undefined means that a sequence is refused. */
function misread(label: string, sequences: number[][], expected: (bytes: Buffer) => string | undefined): string[] {
  const encoding = encodingNamed(label);
  const differs = (bytes: Buffer) => {
    const decoder = encoding.createDecoder();
    const text = decoder.decode(bytes);
    return (decoder.failed || !decoder.end() ? undefined : text) !== expected(bytes);
  };
  return sequences
    .map((sequence) => Buffer.from(sequence))
    .flatMap((bytes) => (differs(bytes) ? bytes.toString("hex") : []));
}

const unlessReplaced = (text: string) => (text.includes("\uFFFD") ? undefined : text);

it.each(["Big5", "Shift_JIS", "EUC-JP", "EUC-KR", "GBK"])("%s is read as the Encoding Standard says", (label) => {
  const pairs = HIGH_BYTES.flatMap((lead) => BYTES.map((trail) => [lead, trail]));
  const triples = label === "EUC-JP" ? pairs.map((pair) => [0x8f, ...pair]) : [];
  const sequences = [...BYTES.map((byte) => [byte]), ...pairs, ...triples];
  const standard = new StandardDecoder(label);
  const expected = (bytes: Buffer) => {
    const text = standard.decode(bytes);
    // The standard takes 0x80 in Shift_JIS for a control character. The encoding itself has none there.
    return text.includes("\x80") ? undefined : unlessReplaced(text);
  };
  expect(misread(label, sequences, expected)).toEqual([]);
});

const WINDOWS = [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`);
const ISO = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15].map((part) => `iso-8859-${part}`);

it.each([...CODE_PAGES.keys(), ...WINDOWS, ...ISO, "ibm866", "koi8-r"])(
  "%s is read as iconv-lite reads it",
  (label) => {
    const expected = (bytes: Buffer) => unlessReplaced(iconv.decode(bytes, label.replace("ibm", "cp")));
    expect(
      misread(
        label,
        BYTES.map((byte) => [byte]),
        expected,
      ),
    ).toEqual([]);
  },
);
