/**
 * The data that the page's script shows. Derived types repeat most of their base's rows and arrows, so each distinct
 * line of HTML is stored once.
 */
import { cached } from "../../../support/index.js";
import type { ElementModel, Entry, TypeModel } from "../../model/index.js";
import { sizeOf } from "../describe/facts.js";
import { markupText } from "../draw/markup.js";
import { isUserDefined, typesOf, type Request } from "../request.js";
import { Articles } from "./articles.js";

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
  /** It is in the index, and can be searched for. */
  readonly listed: boolean;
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
  const opening = entries === undefined ? "" : articles.addressOf(entries[0]!);

  const numbers = new Map<string, number>();
  const share = (lines: readonly string[]) => lines.map((line) => cached(numbers, line, () => numbers.size));
  const { derived, users, parents } = relationsAmong(new Set([...listed, ...complexTypes]), request);
  const home = share(homeOf(request, title, articles, parents));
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

/** The reverse links: from a type to the types derived from it and to its users, and from an element to its parents. */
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

/** The first thing shown: the likely roots of a document, and the namespaces. */
function homeOf({ inspection }: Request, title: string, articles: Articles, parents: ReadonlyMap<Entry, unknown>) {
  const { model, spelling } = inspection;
  const own = model.elements.filter(({ name, abstract }) => !abstract && name.namespace === spelling.main);
  const isRoot = (element: ElementModel) => !parents.has(element) && element.heads.length === 0;
  const roots = own.filter(isRoot);
  const rows = model.namespaces.map(
    ({ prefix, namespace }) => `<dt>${markupText(prefix || "no prefix")}</dt><dd>${markupText(namespace)}</dd>`,
  );
  return [
    `<header><h1>${title}</h1><span class="kind">XSD ${model.xsdVersion}</span></header>`,
    `<p class="doc">${sizeOf(model)}.</p>`,
    ...(roots.length > 0
      ? articles.related("Elements that no type contains", roots)
      : articles.related("Elements", own)),
    ...(rows.length > 0 ? ["<h2>Namespaces</h2><dl>", ...rows, "</dl>"] : []),
  ];
}
