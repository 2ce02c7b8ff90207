import type { AttributeDeclaration, CompiledSchema } from "../../schema/index.js";
import type { AutomatonModel } from "./automaton-model.js";
import type { ElementModel, SchemaModel, TypeModel } from "./schema-model.js";
import { search, suggestionsFor, type Kind } from "./find.js";
import { frozenList } from "./frozen.js";
import type { OutlineNode } from "./outline.js";
import { childrenOf, type Component } from "./paths.js";
import type { Spelling } from "./spelling.js";
import { Views } from "./views.js";

export type Entry = ElementModel | TypeModel;

/** Gives the component behind a view that a validation callback received. */
type ViewReader = (view: object) => Component | AttributeDeclaration | undefined;

/** A schema's public model, with the further queries that the renderers and the command need. */
export class Inspection {
  readonly model: SchemaModel;
  readonly spelling: Spelling;
  private readonly views: Views;

  constructor(
    schema: CompiledSchema,
    private readonly componentOf: ViewReader = () => undefined,
  ) {
    const views = (this.views = new Views(schema));
    const spelling = (this.spelling = views.spelling);
    const namespaces = [...schema.namespaces.keys()].filter((namespace) => namespace !== "");
    const ownTypes = [...schema.types.values()].filter(({ location }) => location !== undefined);
    this.model = Object.freeze<SchemaModel>({
      xsdVersion: schema.xsdVersion,
      namespaces: frozenList(namespaces, (namespace) => ({ prefix: spelling.prefixOf(namespace)!, namespace })),
      elements: frozenList([...schema.elements.values()], (element) => views.element(element)),
      types: frozenList(ownTypes, (type) => views.type(type)),
      element: (name) => this.lookUp(name, "element").find(isElement) ?? this.lookUp(name).find(isElement),
      type: (name) => this.lookUp(name, "type").find((entry) => entry.kind !== "element"),
      find: (name) => this.find(name),
    });
  }

  /** @param kind What the name, or a path's first step, must be. */
  find(name: string, kind?: Kind): Entry[] {
    if (typeof name !== "string") throw new TypeError("The name to find must be a string.");
    return search(this.views, name, kind).found.map((component) => this.entryFor(component));
  }

  /** For a name that `find` does not know: names to suggest, the part of the path that matched, and its children. */
  advise(name: string, kind?: Kind): { suggestions: string[]; parent: string | undefined; children: string[] } {
    const result = search(this.views, name, kind);
    const parent = result.matchedSteps.length > 0 ? result.matchedSteps.join("/") : undefined;
    const children = parent === undefined ? [] : result.candidates().map((child) => this.spelling.of(child.name!));
    return { suggestions: suggestionsFor(result, this.views), parent, children };
  }

  /** The schema's own complex types, the anonymous ones too. */
  complexTypes(): TypeModel[] {
    return [...this.views.addresses.keys()].flatMap((component) =>
      component.kind === "complex" && component.location !== undefined ? this.views.type(component) : [],
    );
  }

  /** Like `type.automaton`, but not kept: the edges of all of a large schema's types would fill the memory. */
  automatonOf(type: TypeModel): AutomatonModel {
    return this.views.uncachedAutomaton(type);
  }

  /** The children of a type within their groups. */
  outlineOf(type: TypeModel, automaton = this.automatonOf(type)): OutlineNode[] {
    return this.views.outline(type, automaton);
  }

  /** The elements that a type's content model declares or refers to, each once. */
  childrenOf(type: TypeModel): ElementModel[] {
    return childrenOf(this.views.definitionOf(type)).map((child) => this.views.element(child));
  }

  /** The global attributes that the schema declares, each with its type. */
  globalAttributes(): { label: string; type: TypeModel }[] {
    return [...this.views.schema.attributes.values()]
      .filter(({ location }) => location !== undefined)
      .map(({ name, type }) => ({ label: `@${this.spelling.of(name)}`, type: this.views.type(type) }));
  }

  /** Like `find`, but also for what a callback was given. That finds nothing if it is from another schema. */
  private lookUp(key: string | object | undefined, kind?: Kind): Entry[] {
    if (key === undefined) return [];
    if (typeof key === "string") return this.find(key, kind);
    const component = this.componentOf(key);
    if (component === undefined) {
      throw new TypeError("Give a name as a string, or the type or declaration that a callback received.");
    }
    return component.kind !== "attribute" && this.views.addresses.has(component) ? [this.entryFor(component)] : [];
  }

  private entryFor(component: Component): Entry {
    return component.kind === "element" ? this.views.element(component) : this.views.type(component);
  }
}

/** The type whose content an entry stands for. */
export function typeOf(entry: Entry): TypeModel {
  return entry.kind === "element" ? entry.type : entry;
}

function isElement(entry: Entry): entry is ElementModel {
  return entry.kind === "element";
}
