import { escapeXml } from "../../../../xml/index.js";

/** The page searches its own markup, so it escapes the words that it looks for in the same way. */
const ENTITIES = JSON.stringify(Object.fromEntries(["&", "<", ">", '"'].map((each) => [each, escapeXml(each)])));

/** Fills the list beside the article: with the index, or with what matches the search. */
export const SEARCH = String.raw`
const ENTITIES = ${ENTITIES};
const BATCH = 200;
const escape = (word) => word.replace(/[&<>"]/g, (character) => ENTITIES[character]);
const index = articles.filter((article) => article.listed).map((article) => ({ article }));
const searched = articles.filter((article) => article.searched);
let found = [];
let texts;

/** In order: the very name, the very value, the start of a name, a part of it, a part of a value, and any other text. */
function matchesFor(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  const phrase = words.join(" ");
  const hasWords = (text) => words.every((word) => text.includes(word));
  texts ??= lines.map((line) => (line.startsWith("<dt>defined") ? "" : line.replace(/<[^>]*>/g, " ").toLowerCase()));
  const hits = words.map(escape).map((word) => texts.map((text) => text.includes(word)));
  const ranks = [[], [], [], [], [], []];
  for (const article of searched) {
    const label = article.label.toLowerCase();
    const local = label.replace(/^.*[:/@]/, "");
    const parts = [article, ...typesOf(article).filter((type) => !type.searched)];
    const values = parts.flatMap((part) => part.values ?? []).filter((value) => hasWords(value.toLowerCase()));
    const value = values.find((each) => each === query.trim()) ?? values.find((each) => each.toLowerCase() === phrase);
    // A local element's label starts with its parent's, which alone must not bring up every child.
    const isNamed = hasWords(label) && (article.listed || words.some((word) => word.includes("/") || local.includes(word)));
    if (local === phrase || label === phrase) ranks[0].push({ article });
    else if (value !== undefined) ranks[1].push({ article, value });
    else if (isNamed) ranks[local.startsWith(words[0]) ? 2 : 3].push({ article });
    else if (values.length > 0) ranks[4].push({ article, value: values[0] });
    else if (hits.every((hit) => parts.some((part) => part.lines.some((line) => hit[line])))) ranks[5].push({ article });
  }
  return ranks.flat();
}

function search() {
  const isEmpty = field.value.trim() === "";
  found = isEmpty ? index : matchesFor(field.value);
  summary.textContent = isEmpty ? "" : found.length === 1 ? "1 match" : (found.length || "No") + " matches";
  list.replaceChildren();
  list.scrollTop = 0;
  listMore();
}

function linkFor({ article: { address, label, kind }, value }) {
  const link = make("a", { href: address, textContent: label, className: kind });
  link.title = label + " (" + (kind === "element" ? kind : kind + " type") + ")";
  if (value === undefined) return link;
  link.href = address + "=" + encodeURIComponent(value);
  link.append(" ", make("mark", { textContent: value }));
  return link;
}

/** The list grows as it is scrolled, so that thousands of entries cost nothing. */
function listMore() {
  for (const match of found.slice(list.children.length, list.children.length + BATCH)) {
    list.appendChild(make("li")).append(linkFor(match));
  }
  markCurrent();
}

/** The list is one stop for the tab key, at the current article if it is there. The arrow keys move within it. */
function markCurrent() {
  const at = found.findIndex(({ article }) => article === current);
  const links = list.querySelectorAll("a");
  links.forEach((link, index) => {
    link.ariaCurrent = index === at ? "page" : null;
    link.tabIndex = link === (links[at] ?? links[0]) ? 0 : -1;
  });
}

field.addEventListener("input", search);
list.addEventListener("scroll", () => list.scrollTop + 2 * list.clientHeight > list.scrollHeight && listMore());
`;
