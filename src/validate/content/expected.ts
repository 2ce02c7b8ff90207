/** What may come next, for a program (`expected`, whole) and for a person (cut, closest first). */
import { closestFirst, listOf } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { Frame } from "../frame.js";
import { showElement, showWildcard, tagOf } from "../report/names.js";
import { namesOf, type ContentCursor, type ContentLeaf } from "./model.js";

const SHOWN_NAMES = 8;

function wildcardsOf(leaves: readonly ContentLeaf[]) {
  return leaves.flatMap((leaf) => (leaf.kind === "wildcard" && !leaf.names.isEmpty() ? [leaf.names] : []));
}

export function expectedAt(cursor: ContentCursor): string[] {
  const leaves = cursor.allowed();
  const wildcards = new Set(wildcardsOf(leaves).map((names) => names.toString()));
  return namesOf(leaves)
    .map(({ expanded }) => expanded)
    .concat([...wildcards]);
}

/** "Expected <a>, <b> or the end of <parent>." */
export function describeExpected(cursor: ContentCursor, parent: Frame, scope: NamespaceScope, found?: string): string {
  const leaves = cursor.allowed();
  const names = namesOf(leaves);
  const isCut = names.length > SHOWN_NAMES;
  const ordered = isCut && found !== undefined ? closestFirst(found, names, ({ local }) => local) : names;
  const choices = ordered.slice(0, isCut ? SHOWN_NAMES - 1 : SHOWN_NAMES).map((name) => showElement(name, scope));
  if (isCut) choices.push(`${names.length - choices.length} other elements`);
  for (const wildcard of new Set(wildcardsOf(leaves).map((set) => showWildcard(set, "element"))))
    choices.push(wildcard);
  if (cursor.canEnd()) choices.push(`the end of ${tagOf(parent)}`);
  return choices.length === 0
    ? "The schema allows nothing here."
    : `Expected ${listOf(choices, "or", 2 * SHOWN_NAMES)}.`;
}

/** One leaf of a run that is missing. */
export function showLeaf(leaf: ContentLeaf, scope: NamespaceScope): string {
  if (leaf.kind === "wildcard") return showWildcard(leaf.names, "element").replace("any", "an");
  const { term } = leaf.label;
  if (term.kind === "element" && !term.abstract) return showElement(term.name, scope);
  const substitutes = namesOf([leaf]).map((name) => showElement(name, scope));
  return substitutes.length === 1 ? substitutes[0]! : `one of ${listOf(substitutes, "or", 4)}`;
}

/**
 * A shortest run of elements that would lead on, as "<a> and <b>". Where there is a choice of first element, it is
 * named: "<a> (or <c>) and <b>".
 */
export function showRun(
  cursor: ContentCursor,
  run: readonly ContentLeaf[],
  rest: (cursor: ContentCursor) => readonly ContentLeaf[] | undefined,
  scope: NamespaceScope,
): string {
  const shown = run.map((leaf) => showLeaf(leaf, scope));
  const others = cursor
    .allowed()
    .slice(0, 4 * SHOWN_NAMES)
    .filter((leaf) => {
      const after = cursor.clone();
      const remaining = leaf !== run[0] && after.stepLeaf(leaf) ? rest(after) : undefined;
      return remaining !== undefined && remaining.length < run.length;
    })
    .map((leaf) => showLeaf(leaf, scope));
  if (others.length > 0) {
    shown[0] =
      run.length === 1 ? listOf([shown[0]!, ...others], "or", 5) : `${shown[0]!} (or ${listOf(others, "or", 4)})`;
  }
  return listOf(shown, "and");
}
