/**
 * Makes the elements of one document, each as small as its type allows. repair.ts then deals with keys and assertions.
 */
import { builtInTypes, type SimpleType } from "../datatypes/index.js";
import type { Run } from "../fsm/index.js";
import { typeLabel } from "../schema/index.js";
import type { AttributeDeclaration, ComplexType, ValueConstraint } from "../schema/index.js";
import { countOf, parseExpandedName, type QName } from "../support/index.js";
import { selectAlternative } from "./alternatives.js";
import type { TypeChoice } from "./costs.js";
import { NoDocumentError, DocumentTooLargeError, type Draft, type DraftAttribute, type DraftValue } from "./draft.js";
import { declarationOf, valueTypeOf, type Governor } from "./governor.js";
import { automatonOf, type SchemaAnalysis } from "./analysis.js";

const DEFAULT_MAX_ELEMENTS = 100_000;

/** The parts of an attribute use that are needed to write the attribute. */
interface Use {
  readonly declaration: Pick<AttributeDeclaration, "name" | "type">;
  readonly valueConstraint: ValueConstraint | undefined;
}

export class Builder {
  private elementCount = 0;

  constructor(
    readonly analysis: SchemaAnalysis,
    private readonly maxElements = DEFAULT_MAX_ELEMENTS,
  ) {}

  /** An element with all the descendants that it requires. */
  element(name: QName, governor: Governor, choice?: TypeChoice): Draft {
    const draft = this.open(name, governor, choice);
    this.fill(draft);
    return draft;
  }

  /** An element with its required attributes and its value, but no children yet. */
  open(name: QName, governor: Governor, choice = this.analysis.costs.cheapestChoice(governor)?.choice): Draft {
    if (choice === undefined) throw new NoDocumentError(whyImpossible(name, governor));
    this.countElements(1);
    const { type } = choice;
    const draft: Draft = {
      name,
      governor,
      type,
      xsiType: choice.usesXsiType ? type.name : undefined,
      nil: choice.nil,
      attributes: new Map(),
      value: undefined,
      children: [],
    };
    const uses = type.kind === "complex" ? type.attributes.values() : [];
    for (const use of uses) if (use.required) this.addAttribute(draft, use);
    const valueType = choice.nil ? undefined : valueTypeOf(type);
    if (valueType) draft.value = this.valueFor(valueType, declarationOf(governor)?.valueConstraint, name);
    selectAlternative(this, draft, choice.alternative);
    return draft;
  }

  /** Gives an element the children of `run`, by default its cheapest ones, with all their required descendants. */
  fill(draft: Draft, run = this.cheapestChildren(draft)): void {
    draft.children = this.openChildren(draft, run);
    this.complete(draft.children);
  }

  /** Gives an element a finished child, and new siblings before and after it. */
  surround(draft: Draft, before: Run, child: Draft, after: Run): void {
    const run = [...before, { name: child.name.expanded, count: 1 }, ...after];
    const at = before.reduce((length, { count }) => length + count, 0);
    draft.children = this.openChildren(draft, run, new Map([[at, child]]));
    this.complete(draft.children.filter((sibling) => sibling !== child));
  }

  /** Adds the required descendants to elements that `open` has made. */
  complete(opened: readonly Draft[]): void {
    const queue = [...opened];
    for (const draft of queue) {
      draft.children = this.openChildren(draft, this.cheapestChildren(draft));
      for (const child of draft.children) queue.push(child);
    }
  }

  /**
   * Opens an element for each name of `run`.
   * @param ready Finished elements to use instead, by their index among the children.
   */
  openChildren({ type, name: parent }: Draft, run: Run, ready?: ReadonlyMap<number, Draft>): Draft[] {
    const cursor = automatonOf(type)?.start();
    const children: Draft[] = [];
    for (const { name: expanded, count } of run) {
      this.checkRoomFor(count);
      const name = parseExpandedName(expanded);
      for (let i = 0; i < count; i++) {
        const leaf = cursor?.step(name);
        if (leaf === undefined) throw new NoDocumentError(`no place was found for ${name.local} in ${parent.local}`);
        const governor = this.analysis.governors.ofChild(type as ComplexType, leaf.label, expanded);
        children.push(ready?.get(children.length) ?? this.open(name, governor));
      }
    }
    return children;
  }

  addAttribute(draft: Draft, { declaration, valueConstraint }: Use): DraftAttribute {
    const { name, type } = declaration;
    const attribute = { name, ...this.valueFor(type, valueConstraint, name) };
    draft.attributes.set(name.expanded, attribute);
    return attribute;
  }

  /** A value that no repair may change. */
  literal(text: string, type = builtInTypes(this.analysis.schema.xsdVersion).get("string")!): DraftValue {
    return { type, text, pinned: true };
  }

  /** Fails at once for a number of children that no document may have. */
  checkRoomFor(children: number): void {
    if (children > this.maxElements) this.failAsTooLarge();
  }

  private valueFor(type: SimpleType, constraint: ValueConstraint | undefined, owner: QName): DraftValue {
    const { values } = this.analysis;
    const given = constraint && values.spell(constraint.value, constraint.text);
    const pinned = constraint?.kind === "fixed";
    const text = given !== undefined && (pinned || values.accepts(type, given)) ? given : values.first(type);
    if (text !== undefined) return { type, text, pinned };
    throw new NoDocumentError(`no value was found for ${owner.local} that meets all the facets of ${typeLabel(type)}`);
  }

  private cheapestChildren({ type, nil }: Draft): Run {
    return (nil === true ? [] : this.analysis.cheapestChildren(type)) ?? this.failAsTooLarge();
  }

  private countElements(elements: number): void {
    if ((this.elementCount += elements) > this.maxElements) this.failAsTooLarge();
  }

  private failAsTooLarge(): never {
    throw new DocumentTooLargeError(`it would take more than ${countOf(this.maxElements, "element")}`);
  }
}

function whyImpossible({ local }: QName, governor: Governor): string {
  const declaration = declarationOf(governor);
  if (declaration?.abstract) return `${local} is abstract`;
  const missing = declaration?.missing ?? governor.type.missing;
  if (missing !== undefined) return `${local} needs ${missing.description}, which the schema lacks`;
  return `no ${local} can be valid: it needs an abstract element or type with nothing to stand in for it, content that allows nothing, or children without end`;
}
