/** Makes the views of one schema's components, each on first use. */
import { cached } from "../../support/index.js";
import type { SimpleType } from "../../datatypes/index.js";
import { buildContentAutomaton } from "../../fsm/index.js";
import { documentationOfValues, wildcardAllows } from "../../schema/index.js";
import type { AttributeUse, CompiledSchema, ElementDeclaration, LeafParticle } from "../../schema/index.js";
import type { TypeDefinition, ValueConstraint, Wildcard } from "../../schema/index.js";
import type { AutomatonModel } from "./automaton-model.js";
import { nameFrom, viewAutomaton } from "./automaton-view.js";
import type {
  AttributeModel,
  ElementModel,
  FacetModel,
  PresetValue,
  TypeModel,
  WildcardModel,
} from "./schema-model.js";
import { frozenCopy, frozenList, locationOf, withLazy } from "./frozen.js";
import { wildcardLabel } from "./notation.js";
import { openChildOf, outlineOf, type OutlineNode } from "./outline.js";
import { addressesOf, type Address, type Component } from "./paths.js";
import { Spelling } from "./spelling.js";

const NO_CHILDREN = { root: { kind: "sequence", min: 1, max: 1, children: [] }, elementsFirst: false } as const;

const SINGLE_VALUED_FACETS = [
  "length",
  "minLength",
  "maxLength",
  "minInclusive",
  "minExclusive",
  "maxInclusive",
  "maxExclusive",
  "totalDigits",
  "fractionDigits",
  "whiteSpace",
  "explicitTimezone",
] as const;

export class Views {
  readonly spelling: Spelling;
  /** The address of every component that a document can use. */
  readonly addresses: ReadonlyMap<Component, Address>;
  private readonly elements = new Map<ElementDeclaration, ElementModel>();
  private readonly types = new Map<TypeDefinition, TypeModel>();
  private readonly definitions = new Map<TypeModel, TypeDefinition>();
  private readonly nameLists = new Map<readonly string[], readonly string[]>();

  constructor(readonly schema: CompiledSchema) {
    this.spelling = new Spelling(schema);
    this.addresses = addressesOf(schema, this.spelling);
  }

  element(element: ElementDeclaration): ElementModel {
    return cached(this.elements, element, () => this.viewElement(element));
  }

  type(type: TypeDefinition): TypeModel {
    return cached(this.types, type, () => {
      const view = this.viewType(type);
      this.definitions.set(view, type);
      return view;
    });
  }

  definitionOf(view: TypeModel): TypeDefinition {
    return this.definitions.get(view)!;
  }

  /**
   * Makes a new view each time, so that a caller can go through the edges of thousands of types without keeping them.
   */
  uncachedAutomaton(view: TypeModel): AutomatonModel {
    const type = this.definitionOf(view);
    const source =
      type.kind === "complex" && type.content.kind === "elements"
        ? type.content.automaton()
        : buildContentAutomaton<LeafParticle>(NO_CHILDREN, this.schema.limits);
    return viewAutomaton(source, this.addressOf(type).namespace, this);
  }

  outline(view: TypeModel, { particles }: AutomatonModel): OutlineNode[] {
    const type = this.definitionOf(view);
    if (type.kind === "simple" || type.content.kind !== "elements") return [];
    const { particle, automaton } = type.content;
    const byParticle = new Map(automaton().leaves.map(({ label, index }) => [label, particles[index]!]));
    const open = particles.filter((each) => each.kind === "wildcard" && each.openContent !== undefined);
    return [...outlineOf(particle, byParticle), ...open.map(openChildOf)];
  }

  /** One copy of a substitution group's names, however many particles take them. */
  sharedNames(names: readonly string[]): readonly string[] {
    return cached(this.nameLists, names, () => Object.freeze([...names]));
  }

  private addressOf(component: Component): Address {
    const { name } = component;
    const unlisted = () => ({ path: name ? this.spelling.of(name) : "(anonymous)", namespace: name?.namespace ?? "" });
    return this.addresses.get(component) ?? unlisted();
  }

  private viewElement(element: ElementDeclaration): ElementModel {
    const { kind, name, global, abstract, nillable, documentation } = element;
    const identityConstraints = frozenList(element.identityConstraints, (constraint) => ({
      kind: constraint.kind,
      name: constraint.name.expanded,
      selector: constraint.selector.source,
      fields: Object.freeze(constraint.fields.map(({ source }) => source)),
      refer: constraint.refer?.name.expanded,
    }));
    const label = this.addressOf(element).path;
    const facts = { kind, name: frozenCopy(name), label, global, abstract, nillable, preset: presetOf(element) };
    return withLazy(
      {
        ...facts,
        identityConstraints,
        missing: element.missing?.description,
        documentation: documentation?.text,
        location: locationOf(element),
      },
      {
        type: () => this.type(element.type),
        alternatives: () =>
          frozenList(element.alternatives, ({ test, type }) => ({ test: test?.source, type: this.type(type) })),
        heads: () => frozenList(element.substitutionHeads, (head) => this.element(head)),
        substitutes: () => frozenList(element.substitutes, (substitute) => this.element(substitute)),
      },
    );
  }

  private viewType(type: TypeDefinition): TypeModel {
    const { kind, name, base, documentation } = type;
    const [simple, complex] = type.kind === "simple" ? [type, undefined] : [undefined, type];
    const value = complex?.content.kind === "simple" ? complex.content.type : simple;
    const { path, namespace } = this.addressOf(type);
    const view: TypeModel = withLazy(
      {
        kind,
        name: name && frozenCopy(name),
        label: path,
        builtIn: simple?.builtIn ?? type === this.schema.anyType,
        abstract: complex?.abstract ?? false,
        derivation: derivationOf(type),
        content: contentOf(type),
        attributeWildcard: complex?.attributeWildcard && this.attributeWildcard(complex.attributeWildcard, namespace),
        assertions: frozenList(complex?.assertions ?? [], ({ test }) => test.source),
        missing: type.missing?.description,
        documentation: documentation?.text,
        location: locationOf(type),
      },
      {
        base: () => base && this.type(base),
        valueType: () => value && this.type(value),
        itemType: () => simple?.itemType && this.type(simple.itemType),
        memberTypes: () => frozenList(simple?.members ?? [], (member) => this.type(member)),
        facets: () => facetsOf(value),
        attributes: () => frozenList([...(complex?.attributes.values() ?? [])], (use) => this.attribute(use)),
        automaton: () => this.uncachedAutomaton(view),
      },
    );
    return view;
  }

  private attribute(use: AttributeUse): AttributeModel {
    const { name, type } = use.declaration;
    return {
      name: frozenCopy(name),
      label: this.spelling.of(name),
      type: this.type(type),
      required: use.required,
      preset: presetOf(use),
      documentation: use.documentation?.text,
    };
  }

  private attributeWildcard(wildcard: Wildcard, namespace: string): WildcardModel {
    return Object.freeze<WildcardModel>({
      label: wildcardLabel(wildcard, namespace),
      process: wildcard.process,
      allows: (name) => wildcardAllows(wildcard, nameFrom(name), this.schema.attributes),
    });
  }
}

function presetOf({ valueConstraint }: { valueConstraint: ValueConstraint | undefined }): PresetValue | undefined {
  return valueConstraint && Object.freeze({ kind: valueConstraint.kind, text: valueConstraint.text });
}

function derivationOf(type: TypeDefinition): TypeModel["derivation"] {
  if (type.kind === "complex") return type.derivation;
  const { variety, base } = type;
  return (variety === "list" || variety === "union") && base?.variety === undefined ? variety : "restriction";
}

function contentOf(type: TypeDefinition): TypeModel["content"] {
  if (type.kind === "simple") return "simple";
  return type.content.kind === "elements" && type.content.mixed ? "mixed" : type.content.kind;
}

/** The facets that schema documents wrote, at any step of the derivation. */
function facetsOf(type: SimpleType | undefined): readonly FacetModel[] {
  const { enumeration, patterns = [], assertions = [], ...others } = type?.facets ?? {};
  const facets: [name: string, values: readonly string[], documentation?: string[]][] = [];
  for (const name of SINGLE_VALUED_FACETS) {
    const facet = others[name];
    if (facet?.location !== undefined) facets.push([name, [facet.text]]);
  }
  for (const { alternatives } of patterns) facets.push(["pattern", alternatives.map(({ source }) => source)]);
  if (enumeration !== undefined)
    facets.push(["enumeration", enumeration.texts, documentationOfValues(type!).map((text) => text ?? "")]);
  for (const { source } of assertions) facets.push(["assertion", [source]]);
  return frozenList(facets, ([name, values, documentation]) => ({
    name,
    values: Object.freeze([...values]),
    ...(documentation?.some(Boolean) && { documentation: Object.freeze(documentation) }),
  }));
}
