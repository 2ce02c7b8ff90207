/** What runs in the page. Its parts share one scope. */
import { KEYBOARD } from "./keyboard.js";
import { NAVIGATION } from "./navigation.js";
import { SEARCH } from "./search.js";

export const SCRIPT = `
"use strict";
const { opening, home, articles, lines } = JSON.parse(document.getElementById("contents").textContent);
const [main, field, list, summary] = ["main", "input", "nav ul", "[role=status]"].map((s) => document.querySelector(s));
const byAddress = new Map(articles.map((article) => [decodeURIComponent(article.address), article]));
const typesOf = (article) => article.types.map((address) => byAddress.get(decodeURIComponent(address)));
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
${NAVIGATION}${SEARCH}${KEYBOARD}
if (opening && !location.hash) history.replaceState(null, "", opening);
search();
show();
`;
