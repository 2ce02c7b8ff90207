/** Guesses which of the things that have gone were renamed to which new ones. A schema does not say. */
import type { TypeDefinition } from "../schema/index.js";
import { closestFirst, groupBy, likelyMeant, type QName } from "../support/index.js";
import { outlineOf, referenceTo } from "./outline.js";

/** Among more candidates than this, a similar name is likely to be chance. */
const MAX_CANDIDATES = 50;

export interface Renamable {
  readonly name: QName;
  readonly type: TypeDefinition;
}

/**
 * Pairs things that have the same type, or types with the same definition. Where several do, their names decide.
 * @param keepsOrder The two lists stand in the same place, so equally many of a type are paired in their order.
 */
export function findRenames<Item>(
  gone: readonly Item[],
  added: readonly Item[],
  viewOf: (item: Item) => Renamable,
  keepsOrder = false,
): Map<Item, Item> {
  const renames = new Map<Item, Item>();
  const free = new Set(gone.length > 0 ? added : []);
  const spell = (item: Item) => viewOf(item).name.local;
  for (const likeness of [referenceTo, outlineOf]) {
    if (free.size === 0) break;
    const keyOf = (item: Item) => likeness(viewOf(item).type);
    const candidates = groupBy(free, keyOf);
    const unpaired = gone.filter((item) => !renames.has(item));
    for (const [key, olds] of groupBy(unpaired, keyOf)) {
      const news = candidates.get(key) ?? [];
      const isInOrder = olds.length === news.length && (keepsOrder || olds.length === 1);
      if (!isInOrder && news.length > MAX_CANDIDATES) continue;
      for (const [i, old] of olds.entries()) {
        const now = isInOrder
          ? news[i]
          : mostSimilar(
              spell(old),
              news.filter((item) => free.has(item)),
              spell,
            );
        if (now !== undefined && free.delete(now)) renames.set(old, now);
      }
    }
  }
  return renames;
}

/** The item whose name is most like the word, if any is like it. */
export function mostSimilar<Item>(
  word: string,
  items: readonly Item[],
  spell: (item: Item) => string,
): Item | undefined {
  if (items.length > MAX_CANDIDATES) return undefined;
  const sharesStem = (item: Item) => {
    const [a, b] = [word.toLowerCase(), spell(item).toLowerCase()];
    return Math.min(a.length, b.length) >= 3 && (a.includes(b.slice(0, 3)) || b.includes(a.slice(0, 3)));
  };
  return likelyMeant(word, items, spell) ?? closestFirst(word, items.filter(sharesStem), spell)[0];
}

/** The end of a sentence about something that has gone. Empty if it has no successor of another local name. */
export function renamedClause(old: QName, successor: QName | undefined): string {
  return successor && successor.local !== old.local ? `, which appears to have been renamed to ${successor.local}` : "";
}
