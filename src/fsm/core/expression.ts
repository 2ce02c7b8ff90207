/** Regular expressions with bounds, from which automata are built. The caller decides what a leaf matches. */

/** How often something occurs. `max` may be 0, `Infinity` or beyond 2^53. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/**
 * An empty sequence matches the empty word and an empty choice matches nothing.
 * An `all` group may only be the root, and its children are leaves.
 */
export interface Group<T extends Bounds> extends Bounds {
  readonly kind: "sequence" | "choice" | "all";
  readonly children: readonly Expression<T>[];
}

/** A leaf is any object with bounds and without `children`. */
export type Expression<T extends Bounds> = T | Group<T>;

export function isGroup<T extends Bounds>(expression: Expression<T>): expression is Group<T> {
  return "children" in expression;
}
