/**
 * The elements on which identity constraints are declared, and their key tables.
 *
 * Under a `.//` selector, an element is a target in every scope around it. Entering it in each would be quadratic
 * where a declaration is recursive, so it goes into two tables only: that of the innermost such scope and that of the
 * outermost, where its `reach` tells the scopes between that it is theirs too.
 */
import type { ElementDeclaration, IdentityConstraint, IdentityPath } from "../../schema/index.js";
import { TextMap, type SourceLocation } from "../../support/index.js";
import type { Frame } from "../frame.js";
import type { Reference } from "./keyrefs.js";
import { endsAt, indexAtOrAbove, selectorsOf, type SelectorIndex } from "./paths.js";

export interface KeyEntry extends SourceLocation {
  /** The target is in every open scope whose serial number is at most this. */
  reach: number;
}

export type KeyTable = TextMap<KeyEntry>;

/** The scopes in which one element is a target of one constraint. */
export interface Selection {
  /** It is in each of these. */
  readonly scopes: readonly Scope[];
  /** And, through `.//`, in all from the outermost to this one. */
  readonly reach: Scope | undefined;
}

export class Scope {
  readonly depth: number;
  readonly serial: number;
  readonly tables = new Map<IdentityConstraint, KeyTable>();
  /** References that wait for this scope's end. */
  readonly references: Reference[] = [];
  /** What one path selects from here, without and with `.//`. */
  readonly direct: Selection = { scopes: [this], reach: undefined };
  readonly reaching: Selection = { scopes: this.direct.scopes, reach: this };

  constructor(
    readonly stack: ScopeStack,
    readonly frame: Frame,
  ) {
    this.depth = frame.depth;
    this.serial = frame.serial;
  }

  get isOutermost(): boolean {
    return this.stack.scopes[0] === this;
  }

  tableFor(constraint: IdentityConstraint): KeyTable {
    let table = this.tables.get(constraint);
    if (table === undefined) this.tables.set(constraint, (table = new TextMap<KeyEntry>()));
    return table;
  }

  /** The entry of a target of this scope. */
  find(constraint: IdentityConstraint, key: string): KeyEntry | undefined {
    return this.tables.get(constraint)?.get(key) ?? (this.isOutermost ? undefined : this.findShared(constraint, key));
  }

  findShared(constraint: IdentityConstraint, key: string): KeyEntry | undefined {
    const shared = this.stack.scopes[0]!.tables.get(constraint)?.get(key);
    return shared !== undefined && shared.reach >= this.serial ? shared : undefined;
  }

  /** The references to a key that held in an inner scope must be checked again here, as the key will not rise. */
  recallReferences(constraint: IdentityConstraint, key: string): void {
    const references = this.stack.provisional.get(constraint)?.get(key) ?? [];
    while ((references.at(-1)?.reach ?? 0) >= this.serial) this.references.push(references.pop()!);
  }
}

/** The open scopes of one declaration, outermost first. */
export class ScopeStack {
  readonly selectors: SelectorIndex;
  readonly scopes: Scope[] = [];
  /** By the key that they point to: `.//` references that held in an inner scope, but must in the outer ones too. */
  readonly provisional = new Map<IdentityConstraint, Map<string, Reference[]>>();

  constructor(readonly declaration: ElementDeclaration) {
    this.selectors = selectorsOf(declaration);
  }

  get innermost(): Scope {
    return this.scopes[this.scopes.length - 1]!;
  }

  select(paths: readonly IdentityPath[], frame: Frame): Selection | undefined {
    let selection: Selection | undefined;
    for (const path of paths) {
      if (!endsAt(path, frame)) continue;
      const contextDepth = frame.depth - path.steps.length;
      const index = indexAtOrAbove(this.scopes, contextDepth);
      const scope = index < 0 ? undefined : this.scopes[index];
      if (scope === undefined || (!path.anyDepth && scope.depth !== contextDepth)) continue;
      const own = path.anyDepth ? scope.reaching : scope.direct;
      selection = selection === undefined ? own : unite(selection, own);
    }
    return selection;
  }
}

function unite(first: Selection, second: Selection): Selection {
  const reach = (second.reach?.depth ?? 0) > (first.reach?.depth ?? 0) ? second.reach : first.reach;
  return { scopes: [...new Set([...first.scopes, ...second.scopes])], reach };
}
