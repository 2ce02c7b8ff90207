/** Helpers that make the public views immutable. */
import type { SourceLocation } from "../../support/index.js";

const NOTHING: readonly never[] = Object.freeze([]);

/** A frozen list of frozen views. */
export function frozenList<T, View>(items: readonly T[], view: (item: T) => View): readonly View[] {
  return items.length === 0 ? NOTHING : Object.freeze(items.map((item) => Object.freeze(view(item))));
}

/** A frozen copy of a flat record, so that a caller holds no object of the schema's. */
export function frozenCopy<T extends object>(record: T): T {
  return Object.freeze({ ...record });
}

export function locationOf({ location }: { location: SourceLocation | undefined }): SourceLocation | undefined {
  return location && frozenCopy(location);
}

type Makers<T> = { readonly [Key in keyof T]: () => T[Key] };

/**
 * Freezes a view, after adding properties that are computed when first read. Components form cycles and long chains, so
 * they cannot all be computed at once.
 */
export function withLazy<const Known extends object, Lazy>(known: Known, makers: Makers<Lazy>): Known & Lazy {
  for (const [key, make] of Object.entries<() => unknown>(makers)) {
    let made: unknown;
    Object.defineProperty(known, key, { enumerable: true, get: () => (made ??= make()) });
  }
  return Object.freeze(known) as Known & Lazy;
}
