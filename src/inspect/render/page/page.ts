/** The html format: one file that needs nothing else. Articles are laid out here, and the page shows one at a time. */
import { printableJson } from "../../../support/printable.js";
import { markupText } from "../draw/markup.js";
import { DIAGRAM_STYLE } from "../draw/style.js";
import type { Request } from "../request.js";
import { contentsOf } from "./contents.js";
import { SCRIPT } from "./script/index.js";
import { PAGE_STYLE } from "./style.js";

export async function pageOf(request: Request): Promise<Iterable<string>> {
  const style = [...DIAGRAM_STYLE, ...PAGE_STYLE].join("\n");
  const policy = `default-src 'none'; script-src ${await hashOf(SCRIPT)}; style-src ${await hashOf(style)}; base-uri 'none'`;
  return linesOf(request, style, policy);
}

function* linesOf(request: Request, style: string, policy: string): Iterable<string> {
  const title = markupText(request.title);
  const { lines, ...index } = contentsOf(request, title);
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}</style>
</head>
<body>
<a class="skip" href="#home">Skip to the article</a>
<nav>
<a class="home" href="#home">${title}</a>
<input type="search" placeholder="Search  ( / )" aria-label="Search" autocomplete="off" spellcheck="false">
<p role="status"></p>
<ul></ul>
</nav>
<main tabindex="-1"><noscript>This page needs JavaScript. It loads nothing from elsewhere.</noscript></main>
<script type="application/json" id="contents">${scriptSafeJson(index).slice(0, -1)},"lines":[`;
  for (const [at, line] of lines.entries()) yield scriptSafeJson(line) + (at < lines.length - 1 ? "," : "");
  yield `]}</script>\n<script>${SCRIPT}</script>\n</body>\n</html>`;
}

/** JSON that is safe inside a script element, where an HTML parser reacts only to `<!` and to script tags. */
function scriptSafeJson(value: unknown): string {
  return printableJson(value).replace(/<(?=!|\/?script)/gi, "\\u003c");
}

/** The hash by which a content security policy allows an inline script or style. */
async function hashOf(source: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(source));
  return `'sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}'`;
}
