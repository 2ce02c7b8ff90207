import { escapeXml } from "../../../xml/index.js";

/** The page searches its own markup, so it escapes the words that it looks for in the same way. */
const [AMP, LT, GT, QUOT] = ["&", "<", ">", '"'].map((character) => JSON.stringify(escapeXml(character)));

/** What runs in the page: it shows the article that the URL's fragment names, and searches. */
export const SCRIPT = String.raw`
"use strict";
const { opening, home, articles, lines } = JSON.parse(document.getElementById("contents").textContent);
const [main, field, list, summary] = ["main", "input", "nav ul", "[role=status]"].map((s) => document.querySelector(s));
const byAddress = new Map(articles.map((article) => [article.address, article]));
const listed = articles.filter((article) => article.listed);
const title = document.title;
const BATCH = 200;
let found = [];
let texts;

const ENTITIES = { "&": ${AMP}, "<": ${LT}, ">": ${GT}, '"': ${QUOT} };
const escape = (word) => word.replace(/[&<>"]/g, (character) => ENTITIES[character]);
const html = (numbers) => numbers.map((number) => lines[number]).join("");

function show() {
  const article = byAddress.get(location.hash);
  const types = article?.types.map((address) => "<article>" + html(byAddress.get(address).lines) + "</article>");
  main.innerHTML = article ? html(article.lines) + types.join("") + html(article.related) : html(home);
  for (const svg of main.querySelectorAll("svg")) svg.style.minWidth = 0.75 * svg.getAttribute("width") + "px";
  document.title = article ? article.label + " · " + title : title;
  scrollTo(0, 0);
  markCurrent();
}

function markCurrent() {
  for (const link of list.querySelectorAll("a")) link.ariaCurrent = link.hash === location.hash ? "page" : null;
}

/** 0 for the very name, 1 and 2 for a part of it, 3 for a word of the article, and 4 for no match. */
function rankOf(article, words, hits) {
  const label = article.label.toLowerCase();
  const local = label.replace(/^.*[:/]/, "");
  if ([local, label].includes(words.join(" "))) return 0;
  if (words.every((word) => label.includes(word))) return local.startsWith(words[0]) ? 1 : 2;
  const own = [article, ...article.types.map((address) => byAddress.get(address)).filter((type) => !type.listed)];
  return hits.every((hit) => own.some((part) => part.lines.some((number) => hit[number]))) ? 3 : 4;
}

function search() {
  const words = field.value.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) found = listed;
  else {
    texts ??= lines.map((line) => (line.startsWith("<dt>defined") ? "" : line.replace(/<[^>]*>/g, " ").toLowerCase()));
    const hits = words.map(escape).map((word) => texts.map((text) => text.includes(word)));
    const ranks = [[], [], [], [], []];
    for (const article of listed) ranks[rankOf(article, words, hits)].push(article);
    found = ranks.slice(0, 4).flat();
  }
  summary.textContent = words.length === 0 ? "" : found.length === 1 ? "1 match" : (found.length || "No") + " matches";
  list.replaceChildren();
  list.scrollTop = 0;
  listMore();
}

/** The list grows as it is scrolled, so that thousands of entries cost nothing. */
function listMore() {
  for (const { address, label, kind } of found.slice(list.children.length, list.children.length + BATCH)) {
    const link = Object.assign(document.createElement("a"), { href: address, textContent: label, className: kind });
    link.title = label + " (" + (kind === "element" ? kind : kind + " type") + ")";
    list.appendChild(document.createElement("li")).append(link);
  }
  markCurrent();
}

function onKey(event) {
  const links = [field, ...list.querySelectorAll("a")];
  const at = links.indexOf(document.activeElement);
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "/" && at !== 0) field.select();
  else if (event.key === "Enter" && at === 0) links[1]?.click();
  else if (move && at >= 0) links[at + move]?.focus();
  else return;
  event.preventDefault();
}

field.addEventListener("input", search);
list.addEventListener("scroll", () => list.scrollTop + 2 * list.clientHeight > list.scrollHeight && listMore());
addEventListener("keydown", onKey);
addEventListener("hashchange", show);
if (opening && !location.hash) location.replace(opening);
search();
show();
`;
