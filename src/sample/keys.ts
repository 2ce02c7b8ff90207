/** Makes a document meet its identity constraints (§3.11.4), where that takes no more than adding to it. */
import { valueKey } from "../datatypes/index.js";
import type { IdentityConstraint, IdentityExpression, IdentityPath, NameTest } from "../schema/index.js";
import { parseExpandedName } from "../support/index.js";
import { passes } from "../validate/index.js";
import type { Builder } from "./builder.js";
import { cached } from "./cache.js";
import { elementsOf, type Draft, type Slot } from "./draft.js";
import { declarationOf } from "./governor.js";
import { addChild, possibleChildren } from "./grow.js";

type Key = readonly Slot[];

export function satisfyKeys(builder: Builder, root: Draft): void {
  // What is added for a reference has keys of its own to complete, so the keys are gone over again.
  for (const references of [false, true, false, true]) {
    for (const scope of elementsOf(root)) {
      for (const constraint of declarationOf(scope.governor)?.identityConstraints ?? []) {
        if (references !== (constraint.kind === "keyref")) continue;
        if (references) pointAtKeys(builder, scope, constraint);
        else makeDistinct(builder, keysOf(builder, scope, constraint));
      }
    }
  }
}

function follow(from: Draft, { anyDepth, steps }: IdentityPath): Draft[] {
  return steps.reduce(
    (reached, step) => reached.flatMap(({ children }) => children.filter(({ name }) => passes(step, name))),
    anyDepth ? elementsOf(from) : [from],
  );
}

function targetsOf(scope: Draft, { selector }: IdentityConstraint): Draft[] {
  return [...new Set(selector.paths.flatMap((path) => follow(scope, path)))];
}

function fieldOf(target: Draft, { paths }: IdentityExpression): Slot | undefined {
  const slotsAt = (path: IdentityPath) =>
    follow(target, path).flatMap<Slot>(({ attributes, value }) => {
      const test = path.attribute;
      return test === undefined ? (value ?? []) : [...attributes.values()].filter(({ name }) => passes(test, name));
    });
  return paths.flatMap(slotsAt)[0];
}

/** Follows the steps, adding the elements that are missing. With `another`, the last one is always new. */
function reach(builder: Builder, from: Draft, { anyDepth, steps }: IdentityPath, another = false): Draft | undefined {
  for (const start of anyDepth ? elementsOf(from) : [from]) {
    let at: Draft | undefined = start;
    for (const [i, step] of steps.entries()) at &&= childFor(builder, at, step, another && i === steps.length - 1);
    if (at !== undefined) return at;
  }
  return undefined;
}

function childFor(builder: Builder, parent: Draft, step: NameTest, another: boolean): Draft | undefined {
  const present = parent.children.find(({ name }) => passes(step, name));
  if (present !== undefined && !another) return present;
  const through = possibleChildren(builder, parent).find(({ name }) => passes(step, parseExpandedName(name)));
  return through && addChild(builder, parent, through);
}

/** The field's value, added if it is missing. */
function supplyField(builder: Builder, target: Draft, field: IdentityExpression): Slot | undefined {
  for (const path of field.paths) {
    if (fieldOf(target, field) !== undefined) break;
    const [owner, test] = [reach(builder, target, path), path.attribute];
    if (owner?.type.kind !== "complex" || test === undefined) continue;
    const use = [...owner.type.attributes.values()].find(({ declaration }) => passes(test, declaration.name));
    if (use !== undefined) builder.addAttribute(owner, use);
  }
  return fieldOf(target, field);
}

/** The key-sequences that are whole. Those of a key are made whole. */
function keysOf(
  builder: Builder,
  scope: Draft,
  constraint: IdentityConstraint,
  supply = constraint.kind === "key",
): Key[] {
  return targetsOf(scope, constraint)
    .map((target) =>
      constraint.fields.map((field) => (supply ? supplyField(builder, target, field) : fieldOf(target, field))),
    )
    .filter((key): key is Slot[] => !key.includes(undefined));
}

function hashOf({ guide }: Builder, key: Key): string {
  const values = key.map(({ type, text }) => guide.values.read(type, text));
  return JSON.stringify(values.map((value) => value && valueKey(value)));
}

function makeDistinct(builder: Builder, keys: readonly Key[]): void {
  const taken = new Set<string>();
  const supplies = new Map<Slot["type"], Iterator<string, undefined>>();
  const isPinned = (key: Key) => key.every(({ pinned }) => pinned);
  for (const key of [...keys.filter(isPinned), ...keys.filter((key) => !isPinned(key))]) {
    for (const slot of key.filter(({ pinned }) => !pinned)) {
      const supply = cached(supplies, slot.type, () => builder.guide.values.distinct(slot.type));
      while (taken.has(hashOf(builder, key))) {
        const { value } = supply.next();
        if (value === undefined) break;
        slot.text = value;
      }
    }
    taken.add(hashOf(builder, key));
  }
}

function pointAtKeys(builder: Builder, scope: Draft, keyref: IdentityConstraint): void {
  const { refer } = keyref;
  const references = keysOf(builder, scope, keyref);
  if (refer === undefined || references.length === 0) return;
  const holders = elementsOf(scope).filter(({ governor }) =>
    declarationOf(governor)?.identityConstraints.includes(refer),
  );
  const [holder] = holders;
  if (holder === undefined) return;
  if (targetsOf(holder, refer).length === 0) refer.selector.paths.some((path) => reach(builder, holder, path));
  const keys = keysOf(builder, holder, refer, true);
  const known = new Set(keys.map((key) => hashOf(builder, key)));
  for (const [i, reference] of references.entries()) {
    if (known.has(hashOf(builder, reference)) || keys.length === 0) continue;
    keys[i % keys.length]!.forEach((slot, field) => agree(builder, reference[field]!, slot));
  }
}

/** Gives two slots one text, whichever of theirs both can take. */
export function agree({ guide }: Builder, reference: Slot, target: Slot): void {
  if (!reference.pinned && guide.values.accepts(reference.type, target.text)) reference.text = target.text;
  else if (!target.pinned && guide.values.accepts(target.type, reference.text)) target.text = reference.text;
}
