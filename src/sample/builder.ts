/** Makes the elements of one document, each as small as its type allows. Keys and assertions are seen to later. */
import { builtInTypes, type SimpleType } from "../datatypes/index.js";
import type { Run } from "../fsm/index.js";
import { typeLabel } from "../schema/index.js";
import type { AttributeDeclaration, ComplexType, ValueConstraint } from "../schema/index.js";
import { countOf, parseExpandedName, type QName } from "../support/index.js";
import { steerAlternatives } from "./alternatives.js";
import type { Form } from "./costs.js";
import { Defeat, TooLarge, type Draft, type DraftAttribute, type Slot } from "./draft.js";
import { declarationOf, valueTypeOf, type Governor } from "./governor.js";
import { automatonOf, type Guide } from "./guide.js";

const DEFAULT_MAX_ELEMENTS = 100_000;

/** As much of an attribute use as it takes to write the attribute. */
interface Use {
  readonly declaration: Pick<AttributeDeclaration, "name" | "type">;
  readonly valueConstraint: ValueConstraint | undefined;
}

export class Builder {
  private made = 0;

  constructor(
    readonly guide: Guide,
    private readonly maxElements = DEFAULT_MAX_ELEMENTS,
  ) {}

  /** A whole element. */
  element(name: QName, governor: Governor, form?: Form): Draft {
    const draft = this.open(name, governor, form);
    this.fill(draft);
    return draft;
  }

  /** An element with its required attributes and its value, but no children yet. */
  open(name: QName, governor: Governor, form = this.guide.costs.cheapestForm(governor)?.form): Draft {
    if (form === undefined) throw new Defeat(impossibility(name, governor));
    this.spend(1);
    const { type } = form;
    const draft: Draft = {
      name,
      governor,
      type,
      xsiType: form.named ? type.name : undefined,
      nil: form.nil,
      attributes: new Map(),
      value: undefined,
      children: [],
    };
    const uses = type.kind === "complex" ? type.attributes.values() : [];
    for (const use of uses) if (use.required) this.addAttribute(draft, use);
    const valueType = form.nil ? undefined : valueTypeOf(type);
    if (valueType) draft.value = this.slot(valueType, declarationOf(governor)?.valueConstraint, name);
    steerAlternatives(this, draft, form.alternative);
    return draft;
  }

  /** Gives an element these children, or else its cheapest, and completes them. */
  fill(draft: Draft, run = this.cheapestChildren(draft)): void {
    draft.children = this.openChildren(draft, run);
    this.complete(draft.children);
  }

  /** Gives an element one child that is ready, and its siblings. */
  surround(draft: Draft, before: Run, child: Draft, after: Run): void {
    const run = [...before, { name: child.name.expanded, count: 1 }, ...after];
    const at = before.reduce((length, { count }) => length + count, 0);
    draft.children = this.openChildren(draft, run, new Map([[at, child]]));
    this.complete(draft.children.filter((sibling) => sibling !== child));
  }

  /** Completes elements that have only been opened. */
  complete(opened: readonly Draft[]): void {
    const queue = [...opened];
    for (const draft of queue) {
      draft.children = this.openChildren(draft, this.cheapestChildren(draft));
      for (const child of draft.children) queue.push(child);
    }
  }

  /** @param ready Elements to use as they are, by their place among the children. */
  openChildren({ type, name: parent }: Draft, run: Run, ready?: ReadonlyMap<number, Draft>): Draft[] {
    const cursor = automatonOf(type)?.start();
    const children: Draft[] = [];
    for (const { name: expanded, count } of run) {
      if (count > this.maxElements) this.spend(count);
      const name = parseExpandedName(expanded);
      for (let i = 0; i < count; i++) {
        const leaf = cursor?.step(name);
        if (leaf === undefined) throw new Defeat(`no place was found for ${name.local} in ${parent.local}`);
        const governor = this.guide.governors.ofChild(type as ComplexType, leaf.label, expanded);
        children.push(ready?.get(children.length) ?? this.open(name, governor));
      }
    }
    return children;
  }

  addAttribute(draft: Draft, { declaration, valueConstraint }: Use): DraftAttribute {
    const { name, type } = declaration;
    const attribute = { name, ...this.slot(type, valueConstraint, name) };
    draft.attributes.set(name.expanded, attribute);
    return attribute;
  }

  /** Text that is to stay as it is given. */
  literal(text: string, type = builtInTypes(this.guide.schema.xsdVersion).get("string")!): Slot {
    return { type, text, pinned: true };
  }

  private slot(type: SimpleType, constraint: ValueConstraint | undefined, owner: QName): Slot {
    const { values } = this.guide;
    const given = constraint && values.spell(constraint.value, constraint.text);
    const pinned = constraint?.kind === "fixed";
    const text = given !== undefined && (pinned || values.accepts(type, given)) ? given : values.first(type);
    if (text !== undefined) return { type, text, pinned };
    throw new Defeat(`no value was found for ${owner.local} that meets all the facets of ${typeLabel(type)}`);
  }

  private cheapestChildren({ type, nil }: Draft): Run {
    return (nil === true ? [] : this.guide.cheapestChildren(type)) ?? this.giveUp();
  }

  private spend(elements: number): void {
    if ((this.made += elements) > this.maxElements) this.giveUp();
  }

  private giveUp(): never {
    throw new TooLarge(`it would take more than ${countOf(this.maxElements, "element")}`);
  }
}

function impossibility({ local }: QName, governor: Governor): string {
  const declaration = declarationOf(governor);
  if (declaration?.abstract) return `${local} is abstract`;
  const missing = declaration?.missing ?? governor.type.missing;
  if (missing !== undefined) return `${local} needs ${missing.description}, which the schema lacks`;
  return `no ${local} can be valid: it needs an abstract element or type with nothing to stand in for it, content that allows nothing, or children without end`;
}
