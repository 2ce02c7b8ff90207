/**
 * Selector and field paths (§3.11.6.2), matched from their last step backwards, as browsers match CSS selectors.
 *
 * That needs no state for each open scope. All the selectors of a declaration go into one index by last step, so an
 * element costs one look-up however many constraints there are and however deeply their scopes nest.
 */
import type { ElementDeclaration, IdentityConstraint, IdentityPath, NameTest } from "../../schema/index.js";
import { cached, memoize, type QName } from "../../support/index.js";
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

/** A constraint, with those paths of its selector that can end at an element of some name. */
export interface Candidate {
  readonly constraint: IdentityConstraint;
  readonly paths: readonly IdentityPath[];
  /** Its fields are all attributes of the target itself, and so are complete with the start tag. */
  readonly hasOnlyOwnAttributes: boolean;
}

export class SelectorIndex {
  /** The keys and uniques that the declaration's keyrefs point to. */
  readonly referenced = new Set<IdentityConstraint>();
  private readonly byLocalName = new Map<string, Candidate[]>();
  /** Those with a path that ends in `*` or `.`. */
  private readonly general: Candidate[] = [];

  constructor(readonly constraints: ReadonlySet<IdentityConstraint>) {
    for (const constraint of constraints) {
      if (constraint.refer !== undefined) this.referenced.add(constraint.refer);
      const lastNames = new Set(constraint.selector.paths.map(lastName));
      if (lastNames.has(undefined)) this.general.push(candidate(constraint, undefined));
      else for (const local of lastNames) cached(this.byLocalName, local!, () => []).push(candidate(constraint, local));
    }
    for (const [local, named] of this.byLocalName) this.byLocalName.set(local, named.concat(this.general));
  }

  /** The constraints that may select an element of this name, each once. */
  candidates({ local }: QName): readonly Candidate[] {
    return this.byLocalName.get(local) ?? this.general;
  }
}

/** @param local Undefined for all the paths. */
function candidate(constraint: IdentityConstraint, local: string | undefined): Candidate {
  const { selector, fields } = constraint;
  const isOwnAttribute = ({ attribute, anyDepth, steps }: IdentityPath) => attribute && !anyDepth && steps.length === 0;
  return {
    constraint,
    paths: selector.paths.filter((path) => local === undefined || lastName(path) === local),
    hasOnlyOwnAttributes: fields.every(({ paths }) => paths.every(isOwnAttribute)),
  };
}

function lastName({ steps }: IdentityPath): string | undefined {
  return steps.at(-1)?.local;
}

/** Whether a field of the constraint may lead to a descendant of its target that has this name. */
export function mayLeadTo({ fields }: IdentityConstraint, name: QName): boolean {
  for (const { paths } of fields) {
    for (const { steps, anyDepth } of paths) {
      if (steps.length === 0 ? anyDepth : passes(steps[steps.length - 1]!, name)) return true;
    }
  }
  return false;
}

export const selectorsOf = memoize(
  (declaration: ElementDeclaration) => new SelectorIndex(new Set(declaration.identityConstraints)),
);
