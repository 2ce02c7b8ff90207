import fc from "fast-check";
import { expect, it } from "vitest";
import { runs } from "../fuzz.js";
import { mutationsOf } from "./mutations.js";
import { chunksOf, latin1, read, utf8 } from "./read.js";
import { SAMPLES } from "./samples.js";

const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 4 });

function expectSameWhenSplit(input: string | Uint8Array, chunkSizes: number[]) {
  const whole = read(input);
  expect(read(chunksOf(input, ...chunkSizes))).toEqual(whole);
  if (whole.failure) expect(Math.min(whole.failure.line, whole.failure.column)).toBeGreaterThan(0);
}

it.each(SAMPLES)("the sample is well-formed: %j", (sample) => expect(read(sample).failure).toBeUndefined());

it("a mutated document or DTD subset never throws, and reads the same however it is split", () => {
  const property = fc.property(mutationsOf(SAMPLES), sizes, (text, chunkSizes) => {
    expectSameWhenSplit(text, chunkSizes);
    expectSameWhenSplit(utf8(text), chunkSizes);
  });
  fc.assert(property, runs(3_000));
}, 0);

it("so does a document with damaged bytes, in any encoding", () => {
  const declared = (label: string, bytes: string) =>
    latin1(`<?xml version="1.0" encoding="${label}"?><a b="${bytes}">${bytes.repeat(9)}</a>`);
  const documents = fc.constantFrom(
    utf8(`\uFEFF${SAMPLES[0]}`),
    Buffer.from(`\uFEFF${SAMPLES[2]}`, "utf16le"),
    Buffer.from(`<a>${"😀é\r\n".repeat(9)}</a>`, "utf16le").swap16(),
    declared("windows-1252", "\x80\xE9"),
    declared("Shift_JIS", "\x93\xFA\xB1"),
    declared("EUC-JP", "\xC6\xFC\x8F\xB0\xA1"),
    declared("EUC-KR", "\x8C\x63\xC7\xD1"),
    declared("GB18030", "\x94\x39\xFC\x36\xD6\xD0"),
    declared("ISO-2022-JP", "\x1B$BF|\x1B(Bx"),
  );
  const damage = fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat(255))), { maxLength: 2 });
  const property = fc.property(documents, damage, sizes, (document, changes, chunkSizes) => {
    const bytes = Uint8Array.from(document);
    for (const [where, byte] of changes) bytes[where % bytes.length] = byte;
    expectSameWhenSplit(bytes, chunkSizes);
  });
  fc.assert(property, runs(2_000));
}, 0);

it("a mutated document with one very long stretch reads the same however it is split", () => {
  const stretch = fc.tuple(
    fc.constantFrom(" ", "x", "\r\n", "&lt;", "]", "😀", "x-"),
    fc.constantFrom(65_536, 131_072),
    fc.nat(40),
  );
  const property = fc.property(
    mutationsOf(SAMPLES),
    fc.noBias(fc.nat()),
    stretch,
    (text, where, [unit, length, less]) => {
      const index = where % (text.length + 1);
      const document = text.slice(0, index) + unit.repeat((length - less) / unit.length) + text.slice(index);
      expectSameWhenSplit(document, [1, 4_093, 2]);
    },
  );
  fc.assert(property, runs(150));
}, 0);
