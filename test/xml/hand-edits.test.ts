import { describe, expect, it } from "vitest";
import { at, chunksOf, read } from "./read.js";

function failureOf(document: string) {
  const { failure } = read(document);
  for (const size of [1, 3]) expect(read(chunksOf(document, size)).failure).toEqual(failure);
  return failure;
}

it.each([
  ["\u00A0", "no-break space"],
  ["\u200B", "zero-width space"],
  ["\u200D", "zero-width joiner"],
  ["\u00AD", "soft hyphen"],
  ["\u3000", "ideographic space"],
  ["\uFEFF", "byte-order mark"],
  ["\x1A", "substitute"],
])("wherever %j breaks a document, the error calls it a %s", (character, name) => {
  const document =
    '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n<!DOCTYPE a [<!ENTITY e "&#38;#38;"><!ELEMENT a (b|c)>]>\n' +
    "<a b=\"&lt;\" c='1'>&#65;<b/><?p q?><c ></c ></a>\n";
  const unnamed = [];
  for (let index = 0; index <= document.length; index++) {
    // Within "?>" the character only makes the instruction longer.
    if (document.startsWith("q?>", index - 2)) continue;
    const failure = failureOf(document.slice(0, index) + character + document.slice(index));
    const words = `${failure?.message} ${failure?.hint}`;
    if (failure && !words.includes(name)) unnamed.push(`${document.slice(Math.max(0, index - 8), index)}: ${words}`);
  }
  expect(unnamed).toEqual([]);
});

describe("a merge conflict is recognised", () => {
  const conflict = (line: string) => `<<<<<<< HEAD\n${line}\n=======\n${line}\n>>>>>>> topic\n`;

  it.each([
    ["between elements", `<a>\n${conflict("<b/>")}</a>`, 2],
    ["in text", `<a>one\n${conflict("two")}</a>`, 2],
    ["on the first line", `${conflict('<?xml version="1.0"?>')}<a/>`, 1],
    ["after a blank line", `\n${conflict("<a/>")}`, 2],
    ["after the root", `<a/>\n${conflict("<!-- b -->")}`, 2],
    ["between attributes", `<a b="1"\n${conflict('c="2"')}/>`, 2],
    ["after the name in a tag", `<a\n${conflict('c="2"')}/>`, 2],
    ["in an attribute's value", `<a b="1\n${conflict("2")}"/>`, 2],
    ["in the DOCTYPE", `<!DOCTYPE a [\n${conflict('<!ENTITY e "x">')}]><a/>`, 2],
  ])("%s", (_, document, line) => {
    for (const lineEnd of ["\n", "\r\n"]) {
      const failure = failureOf(document.replaceAll("\n", lineEnd));
      expect([at(failure), failure.message]).toEqual([`${line}:1`, expect.stringContaining("merge conflict")]);
    }
  });

  it.each(["<a>\n<< b</a>", "<a>\n<<<<<<", "<a>1 <<<<<<< 2</a>"])("but not in %j", (document) => {
    expect(failureOf(document).message).toContain('A name must follow "<"');
  });
});
