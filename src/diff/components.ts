/** The named components of the two schemas, paired by name. */
import type { CompiledSchema, ComplexType, TypeDefinition } from "../schema/index.js";
import { cached, groupBy, XML_NAMESPACE, type QName, type SourceLocation } from "../support/index.js";
import type { Cause } from "./change.js";
import { findRenames } from "./renames.js";
import type { NameMap, Translation } from "./translation.js";

export type ComponentKind = "element" | "type" | "attribute" | "group" | "attribute group";

export interface Component {
  readonly kind: ComponentKind;
  readonly name: QName;
  readonly location: SourceLocation;
  /** An element's type, a type itself, or else a type that holds just this attribute or group. */
  readonly type: TypeDefinition;
}

/** "the attribute group common". */
export function labelOf({ kind, name }: Component): string {
  return `the ${kind} ${name.local}`;
}

/** The components that one schema's documents define. */
export class Components {
  readonly all: readonly Component[];
  private readonly byName: ReadonlyMap<string, Component>;
  private byFile: ReadonlyMap<string | undefined, Component[]> | undefined;

  constructor(schema: CompiledSchema) {
    this.all = [...componentsOf(schema)].filter(
      // The attributes of the xml namespace are the same for every importer, whether or not this schema imports them.
      (each): each is Component => each.location !== undefined && each.name.namespace !== XML_NAMESPACE,
    );
    this.byName = new Map(this.all.map((each) => [`${each.kind} ${each.name.expanded}`, each]));
  }

  get(kind: ComponentKind, expanded: string): Component | undefined {
    return this.byName.get(`${kind} ${expanded}`);
  }

  /** The component in whose definition the location lies, taken to be the last that starts before it. */
  around(location: SourceLocation): Component | undefined {
    const compare = (a: SourceLocation, b: SourceLocation) => a.line - b.line || a.column - b.column;
    this.byFile ??= groupBy(
      this.all.toSorted((a, b) => compare(a.location, b.location)),
      (each) => each.location.file,
    );
    return this.byFile.get(location.file)?.findLast((each) => compare(each.location, location) <= 0);
  }
}

/** An anonymous complex type that is empty but for these parts. */
export function typeWith(
  { anyType }: CompiledSchema,
  location: SourceLocation | undefined,
  parts: Partial<ComplexType>,
): ComplexType {
  return {
    ...anyType,
    name: undefined,
    base: anyType,
    content: { kind: "empty" },
    attributeWildcard: undefined,
    location,
    ...parts,
  };
}

function* componentsOf(schema: CompiledSchema) {
  for (const { name, location, type } of schema.elements.values()) yield { kind: "element", name, location, type };
  for (const type of schema.types.values()) yield { kind: "type", name: type.name!, location: type.location, type };
  for (const declaration of schema.attributes.values()) {
    const { name, location } = declaration;
    const attributes = new Map([[name.expanded, { ...declaration, declaration, required: false }]]);
    yield { kind: "attribute", name, location, type: typeWith(schema, location, { attributes }) };
  }
  for (const { name, location, content } of schema.groups.values()) {
    yield { kind: "group", name, location, type: typeWith(schema, location, { content }) };
  }
  for (const { name, location, ...attributes } of schema.attributeGroups.values()) {
    yield { kind: "attribute group", name, location, type: typeWith(schema, location, attributes) };
  }
}

export class ComponentPairs {
  readonly old: Components;
  readonly new: Components;
  private readonly renames = new Map<ComponentKind, ReadonlyMap<Component, Component>>();

  constructor(
    old: CompiledSchema,
    private readonly newSchema: CompiledSchema,
    private readonly translation: Translation,
  ) {
    this.old = new Components(old);
    this.new = new Components(newSchema);
  }

  /** The new component with the name of an old one. */
  toNew({ kind, name }: Pick<Component, "kind" | "name">): Component | undefined {
    return this.new.get(kind, this.namesOf(kind).toNew(name.expanded));
  }

  /** The old component with the name of a new one. */
  toOld({ kind, name }: Pick<Component, "kind" | "name">): Component | undefined {
    return this.namesOf(kind)
      .toOld(name.expanded)
      .flatMap((old) => this.old.get(kind, old) ?? [])[0];
  }

  /** What an old component that has gone appears to have become, or what a new one appears to have been. */
  renamed(component: Component): Component | undefined {
    return cached(this.renames, component.kind, (kind) => this.findRenames(kind)).get(component);
  }

  /** The edit that removed, renamed or changed the old component of this name. */
  causeOfOld(kind: ComponentKind, { namespace, expanded }: QName): Cause {
    const isKept = this.newSchema.namespaces.has(this.translation.elements.namespace(namespace));
    return isKept ? ["component", kind, expanded] : ["namespace", namespace];
  }

  /** The edit that made or changed the new component of this name. */
  causeOfNew(kind: ComponentKind, name: QName): Cause {
    const now = this.new.get(kind, name.expanded);
    const old = now && (this.toOld(now) ?? this.renamed(now));
    return old ? this.causeOfOld(kind, old.name) : ["new component", kind, name.expanded];
  }

  /** The cause of a change to a reference, if that is because the component has gone. */
  causesIfGone(kind: ComponentKind, name: QName): Cause[] {
    return this.old.get(kind, name.expanded) && !this.toNew({ kind, name }) ? [this.causeOfOld(kind, name)] : [];
  }

  /** The cause of a change to a reference, if that is because the component is new. */
  causesIfNew(kind: ComponentKind, name: QName): Cause[] {
    return this.new.get(kind, name.expanded) && !this.toOld({ kind, name }) ? [this.causeOfNew(kind, name)] : [];
  }

  private namesOf(kind: ComponentKind): NameMap {
    return kind === "attribute" ? this.translation.attributes : this.translation.elements;
  }

  /** Holds each pair in both directions. */
  private findRenames(kind: ComponentKind): Map<Component, Component> {
    const gone = this.old.all.filter((each) => each.kind === kind && !this.toNew(each));
    const added = this.new.all.filter((each) => each.kind === kind && !this.toOld(each));
    const byLocalName = new Map(added.map((each) => [each.name.local, each]));
    const moved = new Map(gone.map((each) => [each, byLocalName.get(each.name.local)]));
    const taken = new Set(moved.values());
    const renames = findRenames(
      gone.filter((each) => !moved.get(each)),
      added.filter((each) => !taken.has(each)),
      ({ name, type }) => ({ name, type: kind === "attribute" ? typeOfOnlyAttribute(type) : type }),
    );
    const pairs = new Map<Component, Component>();
    for (const [old, now] of [...moved, ...renames]) if (now) pairs.set(old, now).set(now, old);
    return pairs;
  }
}

function typeOfOnlyAttribute(holder: TypeDefinition): TypeDefinition {
  const [use] = (holder as ComplexType).attributes.values();
  return use!.declaration.type;
}
