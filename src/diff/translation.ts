/**
 * The mapping from old namespaces to new ones. The comparison works in the old schema's names throughout, and
 * translates the new schema's names back to them.
 */
import { valueKey, type AtomicValue, type SimpleType, type Value } from "../datatypes/index.js";
import { NameSet } from "../fsm/index.js";
import { cached, expandName, memoize, parseExpandedName } from "../support/index.js";
import type { Renaming } from "../sample/index.js";

export class NameMap {
  private readonly targets: Map<string, string>;

  /** @param inUse The namespaces of the old schema. */
  constructor(given: readonly (readonly [string, string])[], inUse: ReadonlyMap<string, unknown>) {
    this.targets = new Map(given);
    // The new namespace was a foreign one to the old schema, just as the vacated one is to the new schema. Swapping the
    // two keeps wildcards such as ##other equivalent.
    const reached = new Set(this.targets.values());
    const vacated = [...this.targets.keys()].filter((namespace) => !reached.has(namespace));
    for (const namespace of reached) {
      const isForeign = !this.targets.has(namespace) && !inUse.has(namespace) && namespace !== "";
      if (isForeign && vacated.length > 0) this.targets.set(namespace, vacated.shift()!);
    }
  }

  get isIdentity(): boolean {
    return this.targets.size === 0;
  }

  readonly namespace = (old: string): string => this.targets.get(old) ?? old;

  toNew(expanded: string): string {
    if (this.isIdentity) return expanded;
    const { namespace, local } = parseExpandedName(expanded);
    return expandName(this.namespace(namespace), local);
  }

  /** Every old name that becomes this one. */
  toOld(expanded: string): string[] {
    if (this.isIdentity) return [expanded];
    const { namespace, local } = parseExpandedName(expanded);
    return this.sourcesOf(namespace).map((source) => expandName(source, local));
  }

  /** The other old names that become what this one does, where two namespaces are merged. */
  synonymsOf(expanded: string): string[] {
    return this.toOld(this.toNew(expanded)).filter((name) => name !== expanded);
  }

  allToOld(names: Iterable<string>): string[] {
    return [...names].flatMap((name) => this.toOld(name));
  }

  /** Keeps one array for each list, by which automata recognise a substitution group that they share. */
  readonly listToOld = memoize((names: readonly string[]): readonly string[] => this.allToOld(names));

  setToOld(names: NameSet): NameSet {
    if (this.isIdentity) return names;
    const namespaces = [...names.namespaces].flatMap((namespace) => this.sourcesOf(namespace));
    return (names.negated ? NameSet.notInNamespaces(namespaces) : NameSet.inNamespaces(namespaces))
      .minus(NameSet.ofNames(this.allToOld(names.excluded)))
      .union(NameSet.ofNames(this.allToOld(names.included)));
  }

  private sourcesOf(namespace: string): string[] {
    return [...new Set([...this.targets.keys(), namespace])].filter((source) => this.namespace(source) === namespace);
  }
}

export class Translation {
  /** Maps the names of elements and types, and QName values. */
  readonly elements: NameMap;
  /** An attribute without a prefix stays in no namespace, whatever becomes of its element. */
  readonly attributes: NameMap;
  readonly renaming: Renaming;
  private readonly types = new Map<SimpleType, SimpleType>();

  constructor(mapping: ReadonlyMap<string, string>, inUse: ReadonlyMap<string, unknown>) {
    const pairs = [...mapping].filter(([from, to]) => from !== to);
    this.elements = new NameMap(pairs, inUse);
    this.attributes = new NameMap(
      pairs.filter(([from]) => from !== ""),
      inUse,
    );
    this.renaming = { element: this.elements.namespace, attribute: this.attributes.namespace };
  }

  /** A type of the new schema, with the QNames that it enumerates in the old namespaces. */
  typeToOld(type: SimpleType): SimpleType {
    if (this.elements.isIdentity || type.builtIn) return type;
    return cached(this.types, type, () => {
      const { facets, itemType, members } = type;
      const { enumeration } = facets;
      const values = enumeration?.values.map((value) => this.valueToOld(value)) ?? [];
      return {
        ...type,
        itemType: itemType && this.typeToOld(itemType),
        members: members.map((member) => this.typeToOld(member)),
        facets: enumeration
          ? { ...facets, enumeration: { ...enumeration, values, keys: new Set(values.map(valueKey)) } }
          : facets,
      };
    });
  }

  valueToOld(value: Value): Value {
    return value.kind === "list"
      ? { ...value, items: value.items.map((item) => this.atomToOld(item)) }
      : this.atomToOld(value);
  }

  private atomToOld(atom: AtomicValue): AtomicValue {
    if (atom.kind !== "QName" && atom.kind !== "NOTATION") return atom;
    // A name that no old one becomes gets a namespace that no document can have.
    const [name = expandName("\0", atom.value.local)] = this.elements.toOld(atom.value.expanded);
    return { ...atom, value: { ...parseExpandedName(name), prefix: atom.value.prefix } };
  }
}
