/**
 * The html format: one file that needs nothing else. Every article is laid out here, and the page shows one at a time.
 * Derived types repeat most of their base's rows and arrows, so an article is a list of indexes into shared lines.
 */
import { createHash } from "node:crypto";
import path from "node:path";
import type { Entry, TypeModel } from "../../../inspect/model/index.js";
import { countOf } from "../../../support/index.js";
import { printableJson } from "../../report/text.js";
import { markupText } from "../draw/markup.js";
import { DIAGRAM_STYLE } from "../draw/style.js";
import { typesOf, type Request } from "../request.js";
import { Articles } from "./articles.js";
import { SCRIPT } from "./script.js";
import { PAGE_STYLE } from "./style.js";

export function* pageOf(request: Request): Iterable<string> {
  const title = markupText(path.basename(request.file));
  const style = [...DIAGRAM_STYLE, ...PAGE_STYLE].join("\n");
  const policy = `default-src 'none'; script-src ${hashOf(SCRIPT)}; style-src ${hashOf(style)}; base-uri 'none'`;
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
<nav>
<a class="home" href="#">${title}</a>
<input type="search" placeholder="Search names and text  ( / )" aria-label="Search" autocomplete="off" spellcheck="false">
<p role="status"></p>
<ul></ul>
</nav>
<main tabindex="-1"><noscript>This page needs JavaScript. It loads nothing from elsewhere.</noscript></main>
<script type="application/json" id="contents">${inertJson(index).slice(0, -1)},"lines":[`;
  for (const [at, line] of lines.entries()) yield inertJson(line) + (at < lines.length - 1 ? "," : "");
  yield `]}</script>\n<script>${SCRIPT}</script>\n</body>\n</html>`;
}

function contentsOf(request: Request, title: string) {
  const { inspection, entries } = request;
  const articles = new Articles(request);
  const { elements, types } = inspection.model;
  const listed = new Set<Entry>([...elements, ...types, ...inspection.complexTypes()]);
  for (const entry of listed) articles.addressOf(entry);
  const opening = entries === undefined ? "" : articles.addressOf(entries[0]!);

  const numbers = new Map<string, number>();
  const share = (lines: readonly string[]) =>
    lines.map((line) => numbers.get(line) ?? numbers.set(line, numbers.size).size - 1);
  const { derived, users, parents } = relationsAmong(listed, request);
  const home = share(homeOf(request, title, articles, parents));
  const written = [];
  // Writing an article links to more entries, which this loop then reaches too.
  for (const [entry, address] of articles.addresses) {
    const isElement = entry.kind === "element";
    const related = [
      ...articles.related("Derived types", derived.get(entry)),
      ...articles.related(isElement ? "Child of" : "Used by", (isElement ? parents : users).get(entry)),
    ];
    written.push({
      address,
      label: entry.label,
      kind: entry.kind,
      listed: listed.has(entry),
      lines: share(articles.linesOf(entry)),
      types: isElement ? typesOf(entry).flatMap((type) => (type.builtIn ? [] : articles.addressOf(type))) : [],
      related: share(related),
    });
  }
  return { opening, home, articles: written, lines: [...numbers.keys()] };
}

/** The links that components do not have: from a base to what derives from it, and from a child to its holders. */
function relationsAmong(entries: ReadonlySet<Entry>, { inspection }: Request) {
  const [derived, users, parents] = [new Map<Entry, Entry[]>(), new Map<Entry, Entry[]>(), new Map<Entry, Entry[]>()];
  const relate = (relation: Map<Entry, Entry[]>, from: Entry | undefined, to: Entry) => {
    if (from === undefined || (from.kind !== "element" && (from.builtIn || from.name === undefined))) return;
    const known = relation.get(from);
    if (known === undefined) relation.set(from, [to]);
    else if (known.at(-1) !== to) known.push(to);
  };
  const relateType = (type: TypeModel) => {
    relate(derived, type.base, type);
    for (const attribute of type.attributes) relate(users, attribute.type, type);
    for (const particle of inspection.automatonOf(type).particles) {
      if (particle.kind === "wildcard") continue;
      if (particle.element.global) relate(parents, particle.element, type);
      else relate(users, particle.element.type, type);
    }
  };
  for (const entry of entries) {
    if (entry.kind === "element") for (const type of typesOf(entry)) relate(users, type, entry);
    else relateType(entry);
  }
  return { derived, users, parents };
}

/** The first thing shown: the namespaces, and the likely roots of a document. */
function homeOf({ inspection }: Request, title: string, articles: Articles, parents: ReadonlyMap<Entry, unknown>) {
  const { xsdVersion, namespaces, elements, types } = inspection.model;
  const counts = `${countOf(elements.length, "global element")} and ${countOf(types.length, "named type")}`;
  const rows = namespaces.map(
    ({ prefix, namespace }) => `<dt>${markupText(prefix || "no prefix")}</dt><dd>${markupText(namespace)}</dd>`,
  );
  const isRoot = (element: (typeof elements)[number]) =>
    !parents.has(element) &&
    !element.abstract &&
    element.heads.length === 0 &&
    inspection.spelling.prefixOf(element.name.namespace) === "";
  return [
    `<header><h1>${title}</h1><span class="kind">XSD ${xsdVersion}</span></header><p class="doc">${counts}.</p>`,
    ...articles.related("Elements that no type contains", elements.filter(isRoot)),
    ...(rows.length > 0 ? ["<h2>Namespaces</h2><dl>", ...rows, "</dl>"] : []),
  ];
}

/** Within a script element, only these two openings mean anything to an HTML parser. */
function inertJson(value: unknown): string {
  return printableJson(value).replace(/<(?=!|\/?script)/gi, "\\u003c");
}

function hashOf(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}
