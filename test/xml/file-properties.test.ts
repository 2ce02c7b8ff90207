import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../fuzz.js";
import { readSet } from "./files.js";
import { mutationsOf } from "./mutations.js";

const XI = `xmlns="http://www.w3.org/2001/XInclude"`;
const CONTENT = [
  `a\r\n<b c="1" d='&lt;\t2'>é&#x1F600;</b>\n<!-- c --><?p q?><![CDATA[<]]>`,
  `<p:a xmlns:p="urn:p" p:b="x"><p:a/> &amp; </p:a >`,
];
const FILES = {
  "main.xml": `<!DOCTYPE r SYSTEM "a.dtd">\n<r>&e;<include ${XI} href="i.xml" xpointer="element(x/1)"><fallback>f</fallback></include></r>`,
  "a.dtd": `<?xml encoding="UTF-8"?>\n<!ENTITY % on "INCLUDE"><!ENTITY % m SYSTEM "m.ent">\n<![%on;[ <!ATTLIST b %m;> ]]>\n<![IGNORE[x]]><!ENTITY e SYSTEM "e.xml"><!ENTITY i "%on;">`,
  "m.ent": `k CDATA\n"v"`,
  "e.xml": `${CONTENT[0]}&i;`,
  "i.xml": `<a id="x">\n<b><include ${XI} href="m.ent" parse="text" xml:base="."/></b></a>`,
};

test("an external entity reads as its text would in the document", () => {
  fc.assert(
    fc.property(mutationsOf(CONTENT), (text) => {
      fc.pre(!text.startsWith("\uFEFF"));
      const main = `<!DOCTYPE r [<!ENTITY file SYSTEM "e.xml">]><r>&file;</r>`;
      const external = readSet({ "main.xml": main, "e.xml": text }, { localEntities: true });
      const inline = readSet({ "main.xml": `<r>${text}</r>` }, {});
      expect(external.valid).toBe(inline.valid);
      if (inline.valid) expect(external.content).toBe(inline.content);
    }),
    runs(1_000),
  );
});

test("whichever file is damaged, nothing is thrown, and an error lies within the file that it names", () => {
  const options = { localEntities: true, xinclude: true };
  expect(readSet(FILES, options).errors).toEqual([]);
  const damaged = Object.entries(FILES).map(([name, text]) => mutationsOf([text]).map((each) => ({ [name]: each })));
  fc.assert(
    fc.property(fc.oneof(...damaged), (change) => {
      const files = { ...FILES, ...change };
      for (const { file, line, column } of readSet(files, options).errors) {
        const lines = files[file].split(/\r\n?|\n/);
        expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      }
    }),
    runs(1_000),
  );
});
