/** The keys of the search and its list, and the ways from there to the article. */
export const KEYBOARD = String.raw`
addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.isComposing) return;
  const links = [field, ...list.querySelectorAll("a")];
  const at = links.indexOf(document.activeElement);
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "/" && at !== 0) field.select();
  else if (event.key === "Enter" && at === 0) links[1]?.click();
  else if (move && at >= 0) links[at + move]?.focus();
  else if (event.key === "Tab" && at > 0) (event.shiftKey ? field : main).focus({ preventScroll: true });
  else return;
  event.preventDefault();
});

document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  main.focus();
});

// A link to the article that is already shown changes no address.
list.addEventListener("click", ({ target }) => target.closest("a")?.hash === location.hash && main.focus());
`;
