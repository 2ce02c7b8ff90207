import fc from "fast-check";
import { expect, it } from "vitest";
import { escapeXml, XmlWriter } from "../../src/xml/index.js";
import { read } from "./read.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Writes a small document, and notes the line after each call. */
function writeOrder(writer: XmlWriter) {
  const calls = [
    () => writer.startElement("order", [["id", 'a"<\n']]),
    () => writer.startElement("note"),
    () => writer.text('"x"\n]]>'),
    () => writer.endElement(),
    () => writer.startElement("gift"),
    () => writer.text(""),
    () => writer.endElement(),
    () => writer.endElement(),
  ];
  const lines = [];
  let text = "";
  for (const call of calls) {
    call();
    lines.push(writer.line);
    text += writer.take();
  }
  return { text, lines };
}

it("adds no white space unless it is asked to indent", () => {
  expect(writeOrder(new XmlWriter()).text).toBe(
    `${DECLARATION}<order id="a&quot;&lt;&#10;"><note>"x"\n]]&gt;</note><gift/></order>\n`,
  );
});

it("indents children, and counts lines", () => {
  expect(writeOrder(new XmlWriter({ indent: 2 }))).toEqual({
    text: `${DECLARATION}<order id="a&quot;&lt;&#10;">\n  <note>"x"\n]]&gt;</note>\n  <gift/>\n</order>\n`,
    lines: [2, 3, 4, 4, 5, 5, 5, 6],
  });
});

it("writes a DOCTYPE, and keeps text on one line on request", () => {
  const writer = new XmlWriter({ indent: 1, oneLineText: true });
  writer.doctype("order", ['<!ENTITY a "b">']);
  const { text, lines } = writeOrder(writer);
  expect(text).toContain(`${DECLARATION}<!DOCTYPE order [\n <!ENTITY a "b">\n]>\n<order`);
  expect(text).toContain('<note>"x"&#10;]]&gt;</note>');
  expect(lines).toEqual([5, 6, 6, 6, 7, 7, 7, 8]);
});

it("any value is read back as it was given", () => {
  const unit = fc.constantFrom(..."a <>&\"';]\t\n\r\x85\u2028é😀");
  fc.assert(
    fc.property(fc.string({ unit }), (value) => {
      const writer = new XmlWriter();
      writer.startElement("a", [["b", value]]);
      writer.text(value);
      writer.endElement();
      const byHand = `<?xml version="1.1"?><a b="${escapeXml(value)}">${escapeXml(value)}</a>`;
      for (const xml of [writer.take(), byHand]) expect(read(xml).content).toBe(`<a b="${value}">${value}</>`);
    }),
    { seed: 1 },
  );
});
