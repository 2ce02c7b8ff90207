/** Makes a document's IDs distinct, and gives each IDREF something to point at (§3.3.4.5). */
import { mayHoldIdentity, type SimpleType } from "../datatypes/index.js";
import type { AttributeUse, ComplexType, TypeDefinition } from "../schema/index.js";
import type { Builder } from "./builder.js";
import { cached } from "./cache.js";
import { elementsOf, slotsOf, type Draft, type Slot } from "./draft.js";
import { valueTypeOf } from "./governor.js";
import { addChild, possibleChildren } from "./grow.js";
import type { Through } from "./guide.js";
import { agree } from "./keys.js";
import type { Values } from "./values.js";

/** The items of a text that are IDs, IDREFs or names of entities. */
export function identitiesIn(values: Values, { type, text }: Slot, identity: SimpleType["identity"]): string[] {
  const value = mayHoldIdentity(type) ? values.read(type, text) : undefined;
  const items = value === undefined ? [] : value.kind === "list" ? value.items : [value];
  return items.flatMap((item) => (item.kind === "string" && item.type.identity === identity ? item.value : []));
}

export function satisfyIds(builder: Builder, root: Draft): void {
  const { values } = builder.guide;
  const having = (identity: SimpleType["identity"]) =>
    elementsOf(root)
      .flatMap(slotsOf)
      .filter((slot) => identitiesIn(values, slot, identity).length > 0);
  writeDefaults(builder, root);
  if (having("IDREF").length > 0 && having("ID").length === 0) addId(builder, root);
  const ids = having("ID");
  const taken = makeDistinct(values, ids);
  const target = ids.find(({ pinned }) => !pinned) ?? ids[0];
  for (const reference of having("IDREF")) {
    const items = identitiesIn(values, reference, "IDREF");
    if (target === undefined || items.every((item) => taken.has(item))) continue;
    const repeated = items.map(() => identitiesIn(values, target, "ID")[0]).join(" ");
    if (!reference.pinned && values.accepts(reference.type, repeated)) reference.text = repeated;
    else agree(builder, reference, target);
  }
}

function makeDistinct(values: Values, ids: readonly Slot[]): Set<string> {
  const taken = new Set<string>();
  const supplies = new Map<SimpleType, Iterator<string, undefined>>();
  for (const slot of ids.toSorted((a, b) => Number(b.pinned) - Number(a.pinned))) {
    const supply = cached(supplies, slot.type, () => values.distinct(slot.type));
    while (!slot.pinned && identitiesIn(values, slot, "ID").some((id) => taken.has(id))) {
      const { value } = supply.next();
      if (value === undefined) break;
      slot.text = value;
    }
    for (const id of identitiesIn(values, slot, "ID")) taken.add(id);
  }
  return taken;
}

function idUseOf(type: TypeDefinition): AttributeUse | undefined {
  const uses = type.kind === "complex" ? [...type.attributes.values()] : [];
  return uses.find((use) => use.declaration.type.identity === "ID");
}

/** A default is a value like any other, and must be written out before it can be changed. */
function writeDefaults(builder: Builder, root: Draft): void {
  for (const draft of elementsOf(root)) {
    for (const [name, use] of draft.type.kind === "complex" ? draft.type.attributes : []) {
      const matters = use.valueConstraint !== undefined && mayHoldIdentity(use.declaration.type);
      if (matters && !draft.attributes.has(name)) builder.addAttribute(draft, use);
    }
  }
}

/** As an optional attribute of an element that is there, or else in the nearest optional descendant that can have one. */
function addId(builder: Builder, root: Draft): void {
  const { governors } = builder.guide;
  const ways = elementsOf(root).map((from) => ({
    from,
    type: from.type,
    steps: [] as (Through & { parent: TypeDefinition })[],
  }));
  const seen = new Set(ways.map(({ type }) => type));
  for (const { from, type, steps } of ways) {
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
        ways.push({ from, type: child, steps: [...steps, { ...step, parent: type }] });
    }
  }
}
