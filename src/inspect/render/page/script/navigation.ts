/**
 * Shows the article that the URL's fragment names. The browser would restore a scroll position before that article is
 * there, so the script keeps the reader's place for each entry of the history.
 */
export const NAVIGATION = String.raw`
const title = document.title;
const html = (numbers) => numbers.map((number) => lines[number]).join("");
const all = (selector) => [...main.querySelectorAll(selector)];
const places = JSON.parse(unlessRefused(() => sessionStorage.getItem("xsdfa-places")) ?? "{}");
let current, visit;

/** A browser may refuse storage to a local file, and a fragment may be badly encoded. */
function unlessRefused(attempt) {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

/** The article and the value that a fragment names. Mail and chat programs encode a link, and some do so again. */
function targetOf(fragment) {
  for (let text = fragment, round = 0; round < 2; round++) {
    text = unlessRefused(() => decodeURIComponent(text)) ?? text;
    const [, address, value] = /^([^=]*)(?:=(.*))?$/s.exec(text);
    if (byAddress.has(address)) return { article: byAddress.get(address), value };
  }
  return {};
}

function show() {
  const { article, value } = targetOf(location.hash);
  const isHome = ["", "#home"].includes(location.hash);
  current = article;
  document.body.classList.toggle("at-home", isHome);
  if (article) showArticle(article);
  else if (isHome) main.innerHTML = html(home);
  else showNotFound(unlessRefused(() => decodeURIComponent(location.hash)) ?? location.hash);
  document.title = isHome ? title : (article?.label ?? "Not found") + " · " + title;
  markCurrent();

  const values = article ? [article, ...typesOf(article)].flatMap((part) => part.values ?? []) : [];
  const row = all(".values tbody tr")[values.indexOf(value)];
  row?.classList.add("found");
  if (!history.state) history.replaceState(Math.random().toString(36), "");
  visit = history.state;
  if (places[visit]) restore(places[visit]);
  else if (row) row.scrollIntoView({ block: "center" });
  else scrollTo(0, 0);
}

function showArticle(article) {
  const types = typesOf(article).map((type) => "<article>" + html(type.lines) + "</article>");
  main.innerHTML = html(article.lines) + types.join("") + html(article.related);
  for (const svg of all("svg")) svg.style.minWidth = 0.75 * svg.getAttribute("width") + "px";
}

function showNotFound(fragment) {
  main.innerHTML = '<header><h1>Not found</h1></header><p class="doc"></p><p class="related"></p>';
  const near = matchesFor(fragment.replace(/^.*[#/:]|[=~].*/gs, "")).slice(0, 10);
  const advice = near.length > 0 ? " These come close:" : " Try the search.";
  main.querySelector(".doc").textContent = "This schema has nothing at the address " + fragment + "." + advice;
  main.querySelector(".related").append(...near.map(linkFor));
}

function remember() {
  const open = all("details").flatMap((details, index) => (details.open ? index : []));
  places[visit] = { top: scrollY, open, focus: all("a").indexOf(document.activeElement) };
}

function restore({ top, open, focus }) {
  all("details").forEach((details, index) => (details.open = open.includes(index)));
  all("a")[focus]?.focus({ preventScroll: true });
  scrollTo(0, top);
}

/** A move through the history may leave the fragment as it was, and most moves raise both events. */
function onMove() {
  if (history.state === visit) return;
  remember();
  main.focus({ preventScroll: true });
  show();
}

history.scrollRestoration = "manual";
addEventListener("popstate", onMove);
addEventListener("hashchange", onMove);
addEventListener("pagehide", () => {
  remember();
  unlessRefused(() => sessionStorage.setItem("xsdfa-places", JSON.stringify(places)));
});
`;
