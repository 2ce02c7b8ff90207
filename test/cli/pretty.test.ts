import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { CHUNK_SIZE } from "../../src/cli/files/chunks.js";
import { findExcerpts } from "../../src/cli/report/excerpts.js";
import { Progress } from "../../src/cli/report/progress.js";
import { runs } from "../fuzz.js";
import { BAD, inProject, recordingIo, xsdfa } from "./helpers.js";

/** The first source line of the report and the mark under it, without the gutter. */
async function frame(content) {
  inProject({ "a.xml": content });
  const { stdout } = await xsdfa("validate -s order.xsd a.xml");
  return /^ *\d+ \| (.*)\n +\| (.*)$/m.exec(stdout)?.slice(1);
}

it("shows the place, the message, the source, the path and the schema's line", async () => {
  inProject({ "a.xml": "<order>\n  <nute>x</nute><n>1</n>\n</order>" });
  expect((await xsdfa("validate -s order.xsd a.xml")).stdout.split("\n")).toEqual([
    "a.xml:2:3: error [cvc-complex-type.2.4]",
    expect.stringMatching(/^ {2}\S.*<nute>/),
    "",
    "      2 | <nute>x</nute><n>1</n>",
    "        | ^^^^^^^^^^^^^^",
    expect.stringMatching(/^ {2}hint {4}\S.*<note>/),
    "  path    /order/nute",
    expect.stringMatching(/^ {2}schema {2}order\.xsd:\d+:\d+$/),
    expect.stringMatching(/^ {10}<xs:/),
    "",
    "a.xml is invalid (1 error).",
    "",
  ]);
});

describe("the mark lines up", () => {
  it.each([
    ["a tab", "\t", " ", 1],
    ["wide characters", "日本語", "日本語", 6],
    ["an emoji", "😀", "😀", 2],
    ["a joined emoji", "👩‍👩‍👧", "👩‍👩‍👧", 2],
    ["a combining accent", "e\u0301", "e\u0301", 1],
    ["an escaped control", "\u202E", "\\u202e", 6],
  ])("after %s", async (_, text, shown, width) => {
    expect(await frame(`<order><note>${text}</note><n>x</n></order>`)).toEqual([
      `<order><note>${shown}</note><n>x</n></order>`,
      `${" ".repeat(20 + width)}^^^^^^^^`,
    ]);
  });

  const document = (encoding) =>
    `<?xml version="1.0" encoding="${encoding}"?>\r\n<order>\r<note>é</note><n>x</n></order>`;
  it.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${document("UTF-8")}`)],
    ["UTF-16LE", Buffer.from(`\uFEFF${document("UTF-16")}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\uFEFF${document("UTF-16")}`, "utf16le").swap16()],
    ["Latin-1", Buffer.from(document("ISO-8859-1"), "latin1")],
    ["XML 1.1", '<?xml version="1.1"?>\u2028<order>\r\x85<note>é</note><n>x</n></order>'],
    ["a CRLF across two chunks", `${"<order>".padEnd(CHUNK_SIZE - 1)}\r\n<note>é</note><n>x</n></order>`],
  ])("in %s", async (_, content) => {
    expect(await frame(content)).toEqual(["<note>é</note><n>x</n></order>", `${" ".repeat(14)}^^^^^^^^`]);
  });

  it("at a byte that is not in the encoding", async () => {
    const [line, mark] = await frame(Buffer.from("<order><note>caf\xE9 noir</note></order>", "latin1"));
    expect([line, mark.indexOf("^")]).toEqual(["<order><note>caf\uFFFD noir</note></order>", 16]);
  });

  it("in a short window on a minified file", async () => {
    const filler = "<n>1</n>".repeat(20_000);
    const [line, mark] = await frame(`<order><note>😀</note>${filler}<n>x</n>${filler}</order>`);
    expect(line).toMatch(/^….{80,110}…$/);
    expect(mark).toBe(`${" ".repeat(line.indexOf("<n>x"))}^^^^^^^^`);
  });
});

it("shows no source for a file that is not text", async () => {
  expect(await frame(Buffer.from([0x1f, 0x8b, 8, 0, 65, 66]))).toBeUndefined();
});

it("finds the same excerpts however the text is split", () => {
  const pieces = fc.array(fc.string({ unit: fc.constantFrom("a", "b", "😀", "\n"), maxLength: 6 }), { minLength: 1 });
  fc.assert(
    fc.property(pieces, (chunks) => {
      const wanted = chunks
        .join("")
        .split("\n")
        .flatMap((text, line) =>
          Array.from(text, (_, column) => {
            const [before, after] = [[...text].slice(0, column).join(""), [...text].slice(column).join("")];
            return { line: line + 1, column: column + 1, before, after };
          }),
        )
        .filter((_, index) => index % 3 === 0)
        .reverse();
      const found = findExcerpts(chunks, wanted);
      for (const place of wanted) expect(found.get(place)).toMatchObject({ before: place.before, after: place.after });
    }),
    runs(300),
  );
});

it.each([
  [{ terminal: true }, true],
  [{ terminal: true, env: { NO_COLOR: "" } }, true],
  [{ terminal: true, env: { NO_COLOR: "1" } }, false],
  [{ terminal: true, env: { TERM: "dumb" } }, false],
  [{ terminal: false }, false],
  [{ terminal: false, env: { FORCE_COLOR: "1" } }, true],
  [{ terminal: false, env: { FORCE_COLOR: "1", NO_COLOR: "1" } }, true],
  [{ terminal: true, env: { FORCE_COLOR: "0" } }, false],
])("colour with %j is %s", async (options, coloured) => {
  inProject({ "a.xml": BAD });
  expect((await xsdfa("validate -s order.xsd a.xml", options)).stdout.includes("\x1B[")).toBe(coloured);
  expect((await xsdfa("inspect order.xsd order", options)).stdout.includes("\x1B[")).toBe(coloured);
});

it("writes no colour to a file, even with FORCE_COLOR", async () => {
  inProject({ "a.xml": BAD });
  await xsdfa("validate -s order.xsd a.xml -o report.txt", { env: { FORCE_COLOR: "1" } });
  expect(readFileSync("report.txt", "utf8")).toMatch(/^a\.xml:2:3: error/);
});

it("fits a narrow terminal", async () => {
  inProject({ "a.xml": `<order>${"<note/>".repeat(30)}<nute/><n>1</n></order>` });
  const { stdout } = await xsdfa("validate -s order.xsd a.xml", {
    terminal: true,
    columns: 50,
    env: { NO_COLOR: "1" },
  });
  expect(stdout).toContain("<nute/>");
  expect(stdout.split("\n").filter((line) => line.length > 50)).toEqual([]);
});

describe("progress", () => {
  function started(terminal) {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { io, printed } = recordingIo({ terminal });
    const progress = new Progress(io, () => ({ files: 1, totalFiles: 4, bytes: 5e6, totalBytes: 20e6 }));
    progress.start();
    return { progress, printed };
  }

  it("appears only after a while, and is erased before anything is printed", () => {
    const { progress, printed } = started(true);
    vi.advanceTimersByTime(400);
    expect(printed.stderr).toBe("");
    vi.advanceTimersByTime(150);
    progress.io.stdout.write("text");
    expect(printed.stderr).toBe("\r\x1B[K[=====               ] 25%  1/4 files  5 MB\r\x1B[K");
    progress.stop();
    expect(vi.getTimerCount()).toBe(0);
  });

  it("never appears off a terminal", () => {
    const { printed } = started(false);
    vi.advanceTimersByTime(5000);
    expect(printed.stderr).toBe("");
  });
});
