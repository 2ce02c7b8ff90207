import { expect, it } from "vitest";
import { chunksOf, latin1, over, read } from "./read.js";

it.each([
  ["<a/>", "1:1-1:5 1:1-1:5"],
  [`<a b="😀"\r\n c = 'x\ny'\n> 😀 z\n</a >`, "1:1-4:2 1:4-1:9 2:2-3:3 4:3-4:6 5:1-5:6"],
  ["<a><b></b></a>", "1:1-1:4 1:4-1:7 1:7-1:11 1:11-1:15"],
  ["<a><![CDATA[ x< ]]></a>", "1:1-1:4 1:14-1:16 1:20-1:24"],
  ["<a>x&lt;<!---->y</a>", "1:1-1:4 1:4-1:9 1:16-1:17 1:17-1:21"],
  [
    `<!DOCTYPE a [<!ENTITY e "<b c=''/>">]>\n<a>x &e; y</a>`,
    "2:1-2:4 2:4-2:5 2:6-2:9 2:6-2:9 2:6-2:9 2:10-2:11 2:11-2:15",
  ],
  ['<!DOCTYPE a [<!ATTLIST a b CDATA "">]>\n<a/>', "2:1-2:5 2:1-2:5 2:1-2:5"],
])("each tag, attribute and text of %j has a start and an end", (document, spans) => {
  expect(read(document).spans.join(" ")).toBe(spans);
  expect(read(chunksOf(document, 1)).spans.join(" ")).toBe(spans);
});

it.each([
  ["<a></bc>", "1:4-1:9"],
  ["<a>&nbsp;</a>", "1:4-1:10"],
  ["<a>R & D</a>", "1:6-1:7"],
  ['<a b="1" b="22"/>', "1:10-1:16"],
  ['<a p:b="1"/>', "1:4-1:11"],
  ["<p:a\n/>", "1:1-2:3"],
  ["<a><!-- x", "1:4-1:8"],
  ["<a>x", "1:5-1:5"],
  ["<a/>😀", "1:5-1:6"],
  ["<!DOCTYPE a [%p;]><a/>", "1:14-1:17"],
  ["<a><b><c d=''>", "1:7-1:15"],
  [latin1("<a>\xFF</a>"), "1:4-1:5"],
])("so has the fault in %j", (document, span) => {
  expect(over(read(document, { limits: { depth: 2 } }).failure)).toBe(span);
});
