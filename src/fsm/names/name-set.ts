import { hasName, parseExpandedName, type QName } from "../../support/index.js";

const NONE: ReadonlySet<string> = new Set();

/**
 * An immutable set of expanded names: some namespaces, or all but some, give or take finitely many names.
 * That is what a wildcard can say, and it is closed under union, intersection and complement.
 * Operations take time linear in the namespaces and names listed.
 */
export class NameSet {
  /** Every name. */
  static readonly ANY = new NameSet(true, NONE, NONE, NONE);
  /** No name. */
  static readonly EMPTY = new NameSet(false, NONE, NONE, NONE);

  private constructor(
    /** Whether `namespaces` lists those that are left out. */
    readonly negated: boolean,
    /** The namespaces allowed or, when `negated`, the only ones not allowed. `""` is no namespace. */
    readonly namespaces: ReadonlySet<string>,
    /** Names that are out although their namespace is allowed. */
    readonly excluded: ReadonlySet<string>,
    /** Names that are in although their namespace is not allowed. */
    readonly included: ReadonlySet<string>,
  ) {}

  /** Just these names, each `{namespace}local` or `local`. */
  static ofNames(expanded: Iterable<string>): NameSet {
    return new NameSet(false, NONE, NONE, new Set(expanded));
  }

  /** Every name in these namespaces. */
  static inNamespaces(namespaces: Iterable<string>): NameSet {
    return new NameSet(false, new Set(namespaces), NONE, NONE);
  }

  /** Every name outside these namespaces. */
  static notInNamespaces(namespaces: Iterable<string>): NameSet {
    return new NameSet(true, new Set(namespaces), NONE, NONE);
  }

  /** Whether the name, parsed or as `{namespace}local`, is in the set. Constant time. */
  has(given: QName | string): boolean {
    const name = typeof given === "string" ? parseExpandedName(given) : given;
    if (this.allowsNamespace(name.namespace)) return this.excluded.size === 0 || !hasName(this.excluded, name);
    return this.included.size > 0 && hasName(this.included, name);
  }

  /** Whether all but finitely many names of the namespace are in the set. Constant time. */
  allowsNamespace(namespace: string): boolean {
    return this.namespaces.has(namespace) !== this.negated;
  }

  /** The names in either set. */
  union(other: NameSet): NameSet {
    return this.combine(other, (here, there) => here || there);
  }

  /** The names in both sets. */
  intersect(other: NameSet): NameSet {
    return this.combine(other, (here, there) => here && there);
  }

  /** The names in this set and not in the other. */
  minus(other: NameSet): NameSet {
    return this.combine(other, (here, there) => here && !there);
  }

  /** Every other name. Constant time. */
  complement(): NameSet {
    return new NameSet(!this.negated, this.namespaces, this.included, this.excluded);
  }

  /** Whether the set holds no more than the names in `included`. Constant time. */
  isFinite(): boolean {
    return !this.negated && this.namespaces.size === 0;
  }

  /** Whether the set holds no name. Constant time. */
  isEmpty(): boolean {
    return this.isFinite() && this.included.size === 0;
  }

  /** Whether the other set holds every name of this one. */
  subsetOf(other: NameSet): boolean {
    return this === other || !this.overlaps(other.complement());
  }

  /** Whether the two hold the same names. */
  equals(other: NameSet): boolean {
    return this.subsetOf(other) && other.subsetOf(this);
  }

  /** Whether some name is in both. */
  overlaps(other: NameSet): boolean {
    if (this.negated && other.negated) return true;
    const [listed, rest] = this.negated ? [other, this] : [this, other];
    for (const namespace of listed.namespaces) if (rest.allowsNamespace(namespace)) return true;
    for (const name of this.included) if (other.has(name)) return true;
    for (const name of other.included) if (this.has(name)) return true;
    return false;
  }

  /**
   * Alternatives joined by ` | `: a name, `{urn:a}*` for a namespace, `{}*` for no namespace, or `*` for everything.
   * Then any exceptions: `* except {urn:a}*, {}*`. A name that is listed as an alternative is in the set whatever
   * follows `except`. The empty set is `(nothing)`.
   */
  toString(): string {
    const spaces = Array.from(this.namespaces, (namespace) => `{${namespace}}*`);
    const allowed = [...this.included, ...(this.negated ? ["*"] : spaces)].join(" | ") || "(nothing)";
    const exceptions = [...(this.negated ? spaces : []), ...this.excluded];
    return exceptions.length === 0 ? allowed : `${allowed} except ${exceptions.join(", ")}`;
  }

  private combine(other: NameSet, keeps: (here: boolean, there: boolean) => boolean): NameSet {
    const negated = keeps(this.negated, other.negated);
    const allows = (namespace: string) => keeps(this.allowsNamespace(namespace), other.allowsNamespace(namespace));
    const namespaces = [...this.namespaces, ...other.namespaces].filter((namespace) => allows(namespace) !== negated);
    const excluded = new Set<string>();
    const included = new Set<string>();
    for (const expanded of [...this.excluded, ...this.included, ...other.excluded, ...other.included]) {
      const name = parseExpandedName(expanded);
      const member = keeps(this.has(name), other.has(name));
      if (member !== allows(name.namespace)) (member ? included : excluded).add(expanded);
    }
    return new NameSet(negated, new Set(namespaces), excluded, included);
  }
}
