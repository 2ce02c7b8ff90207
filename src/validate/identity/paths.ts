/**
 * Selector and field paths (§3.11.6.2), matched from their last step backwards, as browsers match CSS selectors.
 *
 * That needs no state for each open scope. All the selectors of a declaration go into one index by last step, so an
 * element costs one look-up however many constraints there are and however deeply their scopes nest.
 */
import type { ElementDeclaration, IdentityConstraint, IdentityPath, NameTest } from "../../schema/index.js";
import { memoize, type QName } from "../../support/index.js";
import type { Frame } from "../frame.js";

export function passes({ namespace, local }: NameTest, name: QName): boolean {
  return (local === undefined || local === name.local) && (namespace === undefined || namespace === name.namespace);
}

/** An element that recovery took for another is matched as that one. */
export function matchedName(frame: Frame): QName {
  return frame.declaration?.name ?? frame.name;
}

/** Whether the element and its nearest ancestors are the path's steps. Its context is then the next ancestor up. */
export function endsAt({ steps }: IdentityPath, frame: Frame): boolean {
  if (steps.length >= frame.depth) return false;
  for (let i = steps.length - 1, at = frame; i >= 0; i--, at = at.parent) {
    if (!passes(steps[i]!, matchedName(at))) return false;
  }
  return true;
}

/** The index of the innermost scope or target that is no deeper than `depth`. That is never far from the top. */
export function indexAtOrAbove(stack: readonly { readonly depth: number }[], depth: number): number {
  let index = stack.length - 1;
  while (index >= 0 && stack[index]!.depth > depth) index--;
  return index;
}

export class SelectorIndex {
  /** The keys and uniques that the declaration's keyrefs point to. */
  readonly referenced = new Set<IdentityConstraint>();
  private readonly byLocalName = new Map<string, IdentityConstraint[]>();
  /** Those with a path that ends in `*` or `.`. */
  private readonly general: IdentityConstraint[] = [];

  constructor(readonly constraints: ReadonlySet<IdentityConstraint>) {
    for (const constraint of constraints) {
      if (constraint.refer !== undefined) this.referenced.add(constraint.refer);
      const lastNames = new Set(constraint.selector.paths.map(({ steps }) => steps.at(-1)?.local));
      if (lastNames.has(undefined)) this.general.push(constraint);
      else for (const local of lastNames) this.listFor(local!).push(constraint);
    }
    for (const [local, named] of this.byLocalName) this.byLocalName.set(local, named.concat(this.general));
  }

  /** The constraints that may select an element of this name, each once. */
  candidates({ local }: QName): readonly IdentityConstraint[] {
    return this.byLocalName.get(local) ?? this.general;
  }

  private listFor(local: string): IdentityConstraint[] {
    let list = this.byLocalName.get(local);
    if (list === undefined) this.byLocalName.set(local, (list = []));
    return list;
  }
}

export const selectorsOf = memoize(
  (declaration: ElementDeclaration) => new SelectorIndex(new Set(declaration.identityConstraints)),
);
