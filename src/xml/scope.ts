/**
 * The namespaces in scope on an element, as a value that can be kept.
 *
 * A table for each element would be quadratic in the declarations, and a walk up the parents quadratic in depth. So a
 * scope holds only its own declarations, and the scopes of one document share one table, which is moved to whichever
 * of them is asked (Baker's rerooting). In document order each declaration is applied once and undone once.
 */
import { XML_NAMESPACE } from "../support/index.js";

export interface NamespaceScope {
  /** `resolve("")` is the default namespace, "" if there is none. "xml" is always bound. */
  resolve(prefix: string): string | undefined;
  /** "" if it is the default namespace. Of several prefixes, the first in alphabetical order. */
  prefixFor(namespace: string): string | undefined;
  /** The same for an attribute, to which the default namespace does not apply: "" only for no namespace. */
  attributePrefixFor(namespace: string): string | undefined;
  /** Every binding in scope: "xml" always, and "" if there is a default namespace. */
  bindings(): ReadonlyMap<string, string>;
}

/** An empty namespace takes the prefix out of scope. */
export type Binding = readonly [prefix: string, namespace: string];

/** Prefixes that have left scope are swept from the table when there are more of them than this, and than of others. */
const FEW_UNBOUND = 64;
/** The most namespaces whose prefix is remembered. */
const REMEMBERED_PREFIXES = 4_096;

interface SharedTable {
  /** Deleting a key and adding it again takes V8 time in proportion to the table, so one that leaves stays for a while. */
  readonly namespaces: Map<string, string | undefined>;
  /** For the namespaces that were asked about: the first prefix other than "", kept up to date as the table moves. */
  readonly prefixes: Map<string, string | undefined>;
  unbindings: number;
  owner: Scope;
}

export class Scope implements NamespaceScope {
  private readonly depth: number;
  private readonly table: SharedTable;
  /** The parent's bindings for the prefixes that this scope declares. */
  private readonly hidden: readonly Binding[];

  constructor(
    private readonly parent?: Scope,
    private readonly declared: readonly Binding[] = [],
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.table = parent?.table ?? {
      namespaces: new Map([["xml", XML_NAMESPACE]]),
      prefixes: new Map(),
      unbindings: 0,
      owner: this,
    };
    this.hidden = declared.map(([prefix]) => [prefix, parent?.resolve(prefix) ?? ""]);
  }

  resolve(prefix: string): string | undefined {
    return this.namespaces().get(prefix) ?? (prefix === "" ? "" : undefined);
  }

  isMadeOf(parent: Scope, declared: readonly Binding[]): boolean {
    if (parent !== this.parent || declared.length !== this.declared.length) return false;
    return this.declared.every((own, index) => own[0] === declared[index]![0] && own[1] === declared[index]![1]);
  }

  prefixFor(namespace: string): string | undefined {
    if (this.resolve("") === namespace) return "";
    return namespace === "" ? undefined : this.attributePrefixFor(namespace);
  }

  attributePrefixFor(namespace: string): string | undefined {
    if (namespace === "") return "";
    const namespaces = this.namespaces();
    const { prefixes } = this.table;
    if (prefixes.has(namespace)) return prefixes.get(namespace);
    let first: string | undefined;
    namespaces.forEach((bound, prefix) => {
      if (bound === namespace && prefix !== "") first = earlier(prefix, first);
    });
    if (prefixes.size >= REMEMBERED_PREFIXES) prefixes.clear();
    prefixes.set(namespace, first);
    return first;
  }

  bindings(): ReadonlyMap<string, string> {
    const bound = [...this.namespaces()].filter((entry): entry is [string, string] => entry[1] !== undefined);
    return new Map(bound.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  private namespaces(): ReadonlyMap<string, string | undefined> {
    if (this.table.owner !== this) Scope.moveTable(this.table, this);
    return this.table.namespaces;
  }

  private static moveTable(table: SharedTable, target: Scope): void {
    const descent: Scope[] = [];
    for (let from = table.owner, to = target; from !== to;) {
      if (from.depth >= to.depth) {
        bind(table, from.hidden);
        from = from.parent!;
      } else {
        descent.push(to);
        to = to.parent!;
      }
    }
    for (const scope of descent.reverse()) bind(table, scope.declared);
    table.owner = target;
  }
}

function bind(table: SharedTable, bindings: readonly Binding[]): void {
  const { namespaces, prefixes } = table;
  for (const [prefix, namespace] of bindings) {
    if (prefixes.size > 0 && prefix !== "") updatePrefixes(table, prefix, namespace);
    namespaces.set(prefix, namespace === "" ? undefined : namespace);
    if (namespace === "") table.unbindings++;
  }
  if (table.unbindings <= Math.max(FEW_UNBOUND, namespaces.size / 2)) return;
  for (const [prefix, namespace] of namespaces) if (namespace === undefined) namespaces.delete(prefix);
  table.unbindings = 0;
}

/** Called just before `prefix` is bound to `namespace`. */
function updatePrefixes({ namespaces, prefixes }: SharedTable, prefix: string, namespace: string): void {
  const previous = namespaces.get(prefix);
  if (previous !== undefined && prefixes.get(previous) === prefix) prefixes.delete(previous);
  if (prefixes.has(namespace)) prefixes.set(namespace, earlier(prefix, prefixes.get(namespace)));
}

/** Chooses alphabetically, because the order of the table depends on earlier look-ups. */
function earlier(prefix: string, other: string | undefined): string {
  return other === undefined || prefix < other ? prefix : other;
}

export const EMPTY_SCOPE: NamespaceScope = new Scope();

export function scopeOf(bindings: Iterable<Binding>): NamespaceScope {
  return new Scope(new Scope(), [...bindings]);
}
