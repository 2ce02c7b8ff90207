import { describe, expect, it } from "vitest";
import { chunksOf, read } from "./read.js";

function contentOf(document: string): string {
  const result = read(document);
  expect(result.failure).toBeUndefined();
  expect(read(chunksOf(document, 1))).toEqual(result);
  return result.content;
}

describe("a reference to an external parameter entity", () => {
  const UNREAD = '<!ENTITY % p PUBLIC "-//A//EN" "p.ent"> %p;';

  it.each([
    ["is no error", UNREAD],
    ["may be repeated", `${UNREAD}%p;`],
    ["may come from an internal one", '<!ENTITY % p SYSTEM "p.ent"><!ENTITY % q "&#37;p;">%q;'],
    ["may declare other parameter entities", `${UNREAD}%other;`],
    ["may declare the entities of later defaults", `${UNREAD}<!ATTLIST a b CDATA "&other;">`],
  ])("%s", (_, subset) => {
    expect(contentOf(`<!DOCTYPE a [${subset}]><a>x</a>`)).toBe("<a>x</>");
  });

  const around = `<!DOCTYPE a [<!ENTITY e "1"><!ATTLIST a b CDATA "2">${UNREAD}<!ATTLIST a c CDATA "3"><!ENTITY f "4">]>`;

  it("leaves the declarations before it in force, and not those after it", () => {
    expect(contentOf(`${around}<a>&e;</a>`)).toBe('<a b="2">1</>');
  });

  it("leaves all of them in force in a standalone document", () => {
    expect(contentOf(`<?xml version="1.0" standalone="yes"?>${around}<a>&e;&f;</a>`)).toBe('<a b="2" c="3">14</>');
  });
});

it.each(["<?p a?b>'c ?>", '<?p a?b>"]> ?>', "<?p ?? >]??>", "<?p ?\r\n>'?>", "<?p?>", "<!-- ']> -->"])(
  "the internal subset may hold %j",
  (markup) => {
    expect(contentOf(`<!DOCTYPE r [${markup}<!ENTITY e "x">]><r>&e;</r>`)).toBe("<r>x</>");
  },
);
