/** Makes a document meet its identity constraints (§3.11.4), by adding to it and by changing values. */
import { valueKey } from "../datatypes/index.js";
import type { IdentityConstraint, IdentityExpression, IdentityPath, NameTest } from "../schema/index.js";
import { cached, parseExpandedName } from "../support/index.js";
import { passes } from "../validate/index.js";
import type { Builder } from "./builder.js";
import { elementsOf, type Draft, type DraftValue } from "./draft.js";
import { declarationOf } from "./governor.js";
import { addChild, possibleChildren } from "./add-child.js";

type Key = readonly DraftValue[];

export function satisfyKeys(builder: Builder, root: Draft): void {
  // Keys, then keyrefs, and both again, since an element that is added for a keyref can have keys of its own.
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

function fieldOf(target: Draft, { paths }: IdentityExpression): DraftValue | undefined {
  const valuesAt = (path: IdentityPath) =>
    follow(target, path).flatMap<DraftValue>(({ attributes, value }) => {
      const test = path.attribute;
      return test === undefined ? (value ?? []) : [...attributes.values()].filter(({ name }) => passes(test, name));
    });
  return paths.flatMap(valuesAt)[0];
}

/** Follows a path, adding the elements that are missing. With `alwaysAdds`, the last element is always a new one. */
function ensurePath(
  builder: Builder,
  from: Draft,
  { anyDepth, steps }: IdentityPath,
  alwaysAdds = false,
): Draft | undefined {
  for (const start of anyDepth ? elementsOf(from) : [from]) {
    let at: Draft | undefined = start;
    for (const [i, step] of steps.entries()) at &&= childFor(builder, at, step, alwaysAdds && i === steps.length - 1);
    if (at !== undefined) return at;
  }
  return undefined;
}

function childFor(builder: Builder, parent: Draft, step: NameTest, alwaysAdds: boolean): Draft | undefined {
  const present = parent.children.find(({ name }) => passes(step, name));
  if (present !== undefined && !alwaysAdds) return present;
  const candidate = possibleChildren(builder, parent).find(({ name }) => passes(step, parseExpandedName(name)));
  return candidate && addChild(builder, parent, candidate);
}

/** The field's value, added if it is missing. */
function ensureField(builder: Builder, target: Draft, field: IdentityExpression): DraftValue | undefined {
  for (const path of field.paths) {
    if (fieldOf(target, field) !== undefined) break;
    const [owner, test] = [ensurePath(builder, target, path), path.attribute];
    if (owner?.type.kind !== "complex" || test === undefined) continue;
    const use = [...owner.type.attributes.values()].find(({ declaration }) => passes(test, declaration.name));
    if (use !== undefined) builder.addAttribute(owner, use);
  }
  return fieldOf(target, field);
}

/** The key-sequences that have all their fields. With `addsMissing`, missing fields are added where possible. */
function keysOf(
  builder: Builder,
  scope: Draft,
  constraint: IdentityConstraint,
  addsMissing = constraint.kind === "key",
): Key[] {
  return targetsOf(scope, constraint)
    .map((target) =>
      constraint.fields.map((field) => (addsMissing ? ensureField(builder, target, field) : fieldOf(target, field))),
    )
    .filter((key): key is DraftValue[] => !key.includes(undefined));
}

function keyTextOf({ analysis }: Builder, key: Key): string {
  const values = key.map(({ type, text }) => analysis.values.read(type, text));
  return JSON.stringify(values.map((value) => value && valueKey(value)));
}

function makeDistinct(builder: Builder, keys: readonly Key[]): void {
  const taken = new Set<string>();
  const generators = new Map<DraftValue["type"], Iterator<string, undefined>>();
  const isPinned = (key: Key) => key.every(({ pinned }) => pinned);
  for (const key of [...keys.filter(isPinned), ...keys.filter((key) => !isPinned(key))]) {
    for (const draftValue of key.filter(({ pinned }) => !pinned)) {
      const generator = cached(generators, draftValue.type, () => builder.analysis.values.distinct(draftValue.type));
      while (taken.has(keyTextOf(builder, key))) {
        const { value } = generator.next();
        if (value === undefined) break;
        draftValue.text = value;
      }
    }
    taken.add(keyTextOf(builder, key));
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
  if (targetsOf(holder, refer).length === 0) refer.selector.paths.some((path) => ensurePath(builder, holder, path));
  const keys = keysOf(builder, holder, refer, true);
  const known = new Set(keys.map((key) => keyTextOf(builder, key)));
  for (const [i, reference] of references.entries()) {
    if (known.has(keyTextOf(builder, reference)) || keys.length === 0) continue;
    keys[i % keys.length]!.forEach((draftValue, field) => makeEqual(builder, reference[field]!, draftValue));
  }
}

/** Gives both values the same text: the target's if the reference can take it, and otherwise the reference's. */
export function makeEqual({ analysis }: Builder, reference: DraftValue, target: DraftValue): void {
  if (!reference.pinned && analysis.values.accepts(reference.type, target.text)) reference.text = target.text;
  else if (!target.pinned && analysis.values.accepts(target.type, reference.text)) target.text = reference.text;
}
