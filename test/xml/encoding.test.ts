import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, it, vi } from "vitest";
import { decodeForDisplay } from "../../src/xml/index.js";
import { at, chunksOf, latin1, read, utf8 } from "./read.js";

const declaration = (label: string) => `<?xml version="1.0" encoding="${label}"?>\n`;
/** `bytes` has one character for each byte. */
const declared = (label: string, bytes: string) => latin1(`${declaration(label)}<a>${bytes}</a>`);
const le = (text: string) => Buffer.from(text, "utf16le");
const be = (text: string) => le(text).swap16();
const BODY = "<a>é\uFFFD\uFEFF😀</a>";

function readEveryWay(input: string | Uint8Array) {
  const result = read(input);
  for (const size of [1, 2, 3, 5]) expect(read(chunksOf(input, size))).toEqual(result);
  return result;
}

describe("Unicode", () => {
  it.each([
    ["UTF-8", utf8(BODY)],
    ["UTF-8 with a mark", utf8(`\uFEFF${declaration("utf8")}${BODY}`)],
    ["UTF-16LE with a mark", le(`\uFEFF${BODY}`)],
    ["UTF-16BE with a mark", be(`\uFEFF${declaration("UTF-16")}${BODY}`)],
    ["UTF-16LE without one", le(declaration("UTF-16LE") + BODY)],
    ["UTF-16BE without one", be(declaration("utf-16") + BODY)],
    ["UTF-16 with neither mark nor declaration", be(`\n${BODY}`)],
    ["a string with a mark", `\uFEFF${BODY}`],
    ["a string that says UTF-16", declaration("UTF-16") + BODY],
  ])("%s", (_, input) => {
    expect(readEveryWay(input)).toMatchObject({ content: "<a>é\uFFFD\uFEFF😀</>", failure: undefined });
    expect(decodeForDisplay(input).replace(/^(<\?.*)?\n/, "")).toBe(BODY);
  });
});

describe("legacy encodings", () => {
  it.each([
    ["ISO-8859-1", "\x80\x9F\xE9", "\x80\x9Fé"],
    ["latin1", "\x80", "\x80"],
    ["ISO8859_1", "\x80", "\x80"],
    ["windows-1252", "\x80\x9F\xE9", "€Ÿé"],
    ["Cp1252", "\x80", "€"],
    ["ISO-8859-2", "\xB1", "ą"],
    ["ISO-8859-9", "\x80\xF0", "\x80ğ"],
    ["ISO-8859-15", "\xA4", "€"],
    ["ISO-8859-16", "\x80\xA0\xA4\xBA\xFE\xFF", "\x80\xA0€șțÿ"],
    ["windows-1251", "\xDF", "Я"],
    ["KOI8-R", "\xF1", "Я"],
    ["US-ASCII", "x", "x"],
    ["Shift_JIS", "\x93\xFA\x95\x5C\\~", "日表\\~"],
    ["MS932", "\x93\xFA", "日"],
    ["EUC-JP", "\xC6\xFC", "日"],
    ["ISO-2022-JP", "\x1B$BF|\x1B(B", "日"],
    ["EUC-KR", "\xC7\xD1", "한"],
    ["ks_c_5601-1987", "\x81\x41\x8C\x63\xC6\x52\xA2\xE6\xC7\xD1", "갂똠힣€한"],
    ["GB2312", "\xD6\xD0", "中"],
    ["GB18030", "\x94\x39\xFC\x36\x84\x31\xA4\x37", "😀\uFFFD"],
    ["Big5", "\xA4\xA4", "中"],
    ["Big5-HKSCS", "\x9D\xEF\x87\x45\x88\x62", "\u5605\u{27267}\u00CA\u0304"],
    ["GBK", "\x80\xA2\xE3\xFE\x9F", "€€\u4DAE"],
    ["Shift_JIS", "\x7F\xB1", "\x7Fｱ"],
    ["EUC-JP", "\x8E\xB1\x8F\xB0\xA1", "ｱ丂"],
    ["IBM437", "\x8C\x9B", "î¢"],
    ["IBM850", "\x8C\x9B", "îø"],
    ["cp852", "\x8C\x9B", "îŤ"],
    ["IBM00858", "\xD5", "€"],
    ["IBM-866", "\x9F", "Я"],
    ["windows-1255", "\xCA", "\u05BA"],
  ])("%s", (label, bytes, text) => {
    expect(readEveryWay(declared(label, bytes))).toMatchObject({ content: `<a>${text}</>`, failure: undefined });
    expect(decodeForDisplay(declared(label, bytes))).toContain(`<a>${text}</a>`);
  });
});

describe("faults", () => {
  it.each([
    ["Latin-1 with no declaration", latin1("<a>\nab\xE9c</a>"), "2:3", "declares no encoding"],
    ["an overlong form", declared("UTF-8", "\xC3\xA9\xC0\xAF"), "2:5", "not valid UTF-8"],
    ["an encoded surrogate", declared("UTF-8", "\r\xED\xA0\x80"), "3:1", "not valid UTF-8"],
    ["a character cut by the end", latin1("<a/>\xE2\x82"), "1:5", "not valid UTF-8"],
    ["beyond ASCII", declared("US-ASCII", "a\xE9"), "2:5", "not valid US-ASCII"],
    ["a gap in a code page", declared("windows-1252", "\x81"), "2:4", "not valid windows-1252"],
    ["a gap in ISO-8859-3", declared("ISO-8859-3", "\xA5"), "2:4", "not valid"],
    ["a bad second byte", declared("Shift_JIS", "\x93\xFA\x93 "), "2:5", "not valid Shift_JIS"],
    ["an unassigned pair", declared("EUC-KR", "\xC7\xD1\xC6\x53"), "2:5", "not valid EUC-KR"],
    ...["Big5", "GBK", "GB2312", "GB18030", "Shift_JIS", "EUC-JP", "EUC-KR", "ISO-2022-JP", "windows-874"].map(
      (label) => [`0xFF in ${label}`, declared(label, "a\xFFb"), "2:5", `not valid ${label}`],
    ),
    ["a pair cut by the end", Buffer.concat([declared("Big5", ""), latin1("\xA4")]), "2:8", "not valid Big5"],
    ["a lone surrogate in UTF-16", le("\uFEFF<a>x\uD83Dy</a>"), "1:5", "not valid UTF-16LE"],
    ["an odd length in UTF-16", Buffer.concat([be("<a/>"), latin1("\0")]), "1:5", "not valid UTF-16BE"],
    ["a lone surrogate in a string", "<a>😀\uD83D</a>", "1:5", "U+D83D"],
    ["an unknown label", declared("utf-9", ""), "1:1", '"utf-9" is not supported'],
    ["UTF-8 that says UTF-16", declared("utf-16", ""), "1:1", 'Declare encoding="UTF-8"'],
    ["UTF-16 that says UTF-8", le(`\uFEFF${declaration("UTF-8")}<a/>`), "1:1", "mark of UTF-16LE"],
    ["a mark on Latin-1", utf8(`\uFEFF${declaration("ISO-8859-1")}<a/>`), "1:1", "mark of UTF-8"],
    ["UTF-32", latin1("\xFF\xFE\0\0<\0\0\0"), "1:1", "UTF-32"],
    ["gzip", gzipSync("<a/>"), "1:1", "gzip"],
    ["zip", latin1("PK\x03\x04\x14\0"), "1:1", "zip archive"],
  ])("%s", (_, input, position, words) => {
    const failure = readEveryWay(input).failure!;
    expect(`${failure.code} ${at(failure)}`).toBe(`xml-encoding ${position}`);
    expect(`${failure.message} ${failure.hint}`).toContain(words);
    expect(decodeForDisplay(input)).not.toBe("");
  });

  it("finds a bad byte far into one large chunk", () => {
    const bytes = Buffer.concat([utf8(`<a>${"<b>€</b>\n".repeat(20_000)}`), latin1("x\xFF")]);
    expect(read(bytes).failure).toMatchObject({ code: "xml-encoding", line: 20_001, column: 2 });
  });
});

it("keeps nothing of a buffer that the caller reuses", () => {
  function* throughOneBuffer() {
    const buffer = Buffer.alloc(1);
    for (const byte of utf8(declaration("UTF-8") + BODY)) yield buffer.fill(byte);
  }
  expect(read(throughOneBuffer())).toEqual(read(declaration("UTF-8") + BODY));
});

it("takes strings and bytes in turn", () => {
  expect(read(["<", utf8("a>é"), "è", utf8("</a>")]).content).toBe("<a>éè</>");
  expect(read([utf8("<a"), "/>"]).content).toBe("<a></>");
});

describe("with no global TextDecoder", () => {
  afterEach(() => {
    vi.unstubAllGlobals();
    vi.restoreAllMocks();
  });

  async function freshRead() {
    vi.resetModules();
    const { read } = await import("./read.js");
    vi.stubGlobal("TextDecoder", undefined);
    return read;
  }

  it("Node's own is used", async () => {
    const read = await freshRead();
    for (const input of [utf8("<a>中</a>"), le("\uFEFF<a>中</a>"), declared("Big5", "\xA4\xA4")]) {
      expect(read(input).content).toBe("<a>中</>");
    }
  });

  it("outside Node, strings, UTF-8 and Latin-1 are read, and other encodings are refused", async () => {
    const read = await freshRead();
    vi.spyOn(process, "getBuiltinModule").mockReturnValue({});
    for (const input of [BODY, utf8(BODY), chunksOf(utf8(`\uFEFF${BODY}`), 1)]) {
      expect(read(input)).toMatchObject({ content: "<a>é\uFFFD\uFEFF😀</>", failure: undefined });
    }
    expect(read(declared("ISO-8859-1", "\xE9")).content).toBe("<a>é</>");
    for (const bad of ["\xC0\xAF", "\xED\xA0\x80", "\x80", "\xE9", "\xF4\x90\x80\x80"]) {
      expect(read(declared("UTF-8", `a${bad}`)).failure).toMatchObject({ code: "xml-encoding", line: 2, column: 5 });
    }
    expect(read(le("\uFEFF<a/>")).failure.message).toContain("no TextDecoder");
    expect(read(declared("Big5", "")).failure.message).toContain("not supported");
  });
});
