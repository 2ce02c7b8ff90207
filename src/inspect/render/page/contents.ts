/**
 * The data that the page's script shows. Derived types repeat most of their base's rows and arrows, so each distinct
 * line of HTML is stored once.
 */
import { cached } from "../../../support/index.js";
import type { Entry } from "../../model/index.js";
import { linkTo } from "../describe/cells.js";
import { enumerationOf, sizeOf } from "../describe/facts.js";
import { rootsOf } from "../describe/roots.js";
import { markupText } from "../draw/markup.js";
import { isUserDefined, typesOf, type Request } from "../request.js";
import { Articles } from "./articles.js";
import { Relations } from "./relations.js";

/** HTML is given as indexes into `lines`. */
interface Contents {
  /** The address to show first, if a name was given. */
  readonly opening: string;
  readonly home: readonly number[];
  readonly articles: readonly Article[];
  readonly lines: readonly string[];
}

interface Article {
  readonly address: string;
  readonly label: string;
  readonly kind: Entry["kind"];
  /** It is in the index. */
  readonly listed: boolean;
  /** The search can give it. The anonymous type of an element is found as that element. */
  readonly searched: boolean;
  /** The values that it enumerates, in the order of their rows. */
  readonly values: readonly string[] | undefined;
  readonly lines: readonly number[];
  /** The addresses of the articles that an element shows below its own. */
  readonly types: readonly string[];
  readonly related: readonly number[];
}

export function contentsOf(request: Request, title: string): Contents {
  const { inspection, entries } = request;
  const { elements, types } = inspection.model;
  const complexTypes = inspection.complexTypes();
  const shownByElements = new Set(elements.flatMap(typesOf));
  const nested = complexTypes.filter((type) => type.name === undefined && !shownByElements.has(type));
  const listed = new Set<Entry>([elements, types, nested].flatMap(alphabetical));
  const articles = new Articles(request);
  for (const entry of listed) articles.addressOf(entry);
  for (const { type } of inspection.globalAttributes()) articles.addressOf(type);
  const opening = entries === undefined ? "" : articles.addressOf(entries[0]!);

  const numbers = new Map<string, number>();
  const share = (lines: readonly string[]) => lines.map((line) => cached(numbers, line, () => numbers.size));
  const { derived, users, parents } = new Relations(new Set([...listed, ...complexTypes]), inspection);
  const ofElements = new Set([...elements, ...parents.keys()].flatMap(typesOf));
  const home = share(homeOf(request, title, articles));
  const written: Article[] = [];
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
      searched: isElement || (isUserDefined(entry) && (entry.name !== undefined || !ofElements.has(entry))),
      values: enumerationOf(entry)?.values,
      lines: share(articles.linesOf(entry)),
      types: isElement
        ? typesOf(entry)
            .filter(isUserDefined)
            .map((type) => articles.addressOf(type))
        : [],
      related: share(related),
    });
  }
  return { opening, home, articles: written, lines: [...numbers.keys()] };
}

/** Names without a prefix come first. The order is the same in every locale. */
function alphabetical(entries: readonly Entry[]): Entry[] {
  const keyed = entries.map((entry) => ({
    entry,
    key: `${entry.label.includes(":") ? 1 : 0}${entry.label.toLowerCase()}`,
  }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ entry }) => entry);
}

/** The first thing shown: the likely roots of a document, and the namespaces. */
function homeOf({ inspection }: Request, title: string, articles: Articles) {
  const { model, spelling } = inspection;
  const own = model.elements.filter(({ name, abstract }) => !abstract && name.namespace === spelling.main);
  const roots = rootsOf(inspection);
  const links = (roots.length > 0 ? roots : own).map((element) => [linkTo(element)]);
  const rows = model.namespaces.map(
    ({ prefix, namespace }) => `<dt>${markupText(prefix || "no prefix")}</dt><dd>${markupText(namespace)}</dd>`,
  );
  return [
    `<header><h1>${title}</h1><span class="kind">XSD ${model.xsdVersion}</span></header>`,
    `<p class="doc">${sizeOf(model)}.</p>`,
    ...articles.related(roots.length > 0 ? "Elements that no type contains" : "Elements", links),
    ...(rows.length > 0 ? ["<h2>Namespaces</h2><dl>", ...rows, "</dl>"] : []),
  ];
}
