/** Makes a document's IDs distinct, and gives each IDREF something to point at (§3.3.4.5). */
import { mayHoldIdentity, type SimpleType } from "../datatypes/index.js";
import type { AttributeUse, ComplexType, TypeDefinition } from "../schema/index.js";
import { cached } from "../support/index.js";
import type { Builder } from "./builder.js";
import { elementsOf, valuesOf, type Draft, type DraftValue } from "./draft.js";
import { valueTypeOf } from "./governor.js";
import { addChild, possibleChildren } from "./add-child.js";
import type { ChildCandidate } from "./analysis.js";
import { makeEqual } from "./keys.js";
import type { Values } from "./values.js";

/** The items of a text that are IDs, IDREFs or names of entities. */
export function identitiesIn(values: Values, { type, text }: DraftValue, identity: SimpleType["identity"]): string[] {
  const value = mayHoldIdentity(type) ? values.read(type, text) : undefined;
  const items = value === undefined ? [] : value.kind === "list" ? value.items : [value];
  return items.flatMap((item) => (item.kind === "string" && item.type.identity === identity ? item.value : []));
}

export function satisfyIds(builder: Builder, root: Draft): void {
  const { values } = builder.analysis;
  const valuesWith = (identity: SimpleType["identity"]) =>
    elementsOf(root)
      .flatMap(valuesOf)
      .filter((draftValue) => identitiesIn(values, draftValue, identity).length > 0);
  writeDefaults(builder, root);
  if (valuesWith("IDREF").length > 0 && valuesWith("ID").length === 0) addId(builder, root);
  const ids = valuesWith("ID");
  const taken = makeDistinct(values, ids);
  const target = ids.find(({ pinned }) => !pinned) ?? ids[0];
  for (const reference of valuesWith("IDREF")) {
    const items = identitiesIn(values, reference, "IDREF");
    if (target === undefined || items.every((item) => taken.has(item))) continue;
    const repeated = items.map(() => identitiesIn(values, target, "ID")[0]).join(" ");
    if (!reference.pinned && values.accepts(reference.type, repeated)) reference.text = repeated;
    else makeEqual(builder, reference, target);
  }
}

function makeDistinct(values: Values, ids: readonly DraftValue[]): Set<string> {
  const taken = new Set<string>();
  const generators = new Map<SimpleType, Iterator<string, undefined>>();
  for (const draftValue of ids.toSorted((a, b) => Number(b.pinned) - Number(a.pinned))) {
    const generator = cached(generators, draftValue.type, () => values.distinct(draftValue.type));
    while (!draftValue.pinned && identitiesIn(values, draftValue, "ID").some((id) => taken.has(id))) {
      const { value } = generator.next();
      if (value === undefined) break;
      draftValue.text = value;
    }
    for (const id of identitiesIn(values, draftValue, "ID")) taken.add(id);
  }
  return taken;
}

function idUseOf(type: TypeDefinition): AttributeUse | undefined {
  const uses = type.kind === "complex" ? [...type.attributes.values()] : [];
  return uses.find((use) => use.declaration.type.identity === "ID");
}

/** Writes out the defaulted attributes that can hold IDs or IDREFs, so that they can be changed like any other. */
function writeDefaults(builder: Builder, root: Draft): void {
  for (const draft of elementsOf(root)) {
    for (const [name, use] of draft.type.kind === "complex" ? draft.type.attributes : []) {
      const matters = use.valueConstraint !== undefined && mayHoldIdentity(use.declaration.type);
      if (matters && !draft.attributes.has(name)) builder.addAttribute(draft, use);
    }
  }
}

/**
 * Adds an ID: as an optional attribute of an existing element, or else in the nearest optional descendant that can hold
 * one.
 */
function addId(builder: Builder, root: Draft): void {
  const { governors } = builder.analysis;
  const queue = elementsOf(root).map((from) => ({
    from,
    type: from.type,
    steps: [] as (ChildCandidate & { parent: TypeDefinition })[],
  }));
  const seen = new Set(queue.map(({ type }) => type));
  for (const { from, type, steps } of queue) {
    if (idUseOf(type) !== undefined || valueTypeOf(type)?.identity === "ID") {
      const owner = steps.reduce<Draft | undefined>(
        (at, step) => (at?.type === step.parent ? addChild(builder, at, step) : undefined),
        from,
      );
      const use = owner && idUseOf(owner.type);
      if (use && !owner.attributes.has(use.declaration.name.expanded)) builder.addAttribute(owner, use);
      if (owner !== undefined) return;
    }
    for (const step of possibleChildren(builder, { type, nil: steps.length === 0 && from.nil })) {
      const child = governors.ofChild(type as ComplexType, step.leaf.label, step.name).type;
      if (seen.size < seen.add(child).size)
        queue.push({ from, type: child, steps: [...steps, { ...step, parent: type }] });
    }
  }
}
