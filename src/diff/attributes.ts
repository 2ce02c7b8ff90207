/** The attributes of two types (§3.4.4.2), name by name, with one name standing for all that a wildcard treats alike. */
import { memberOf, NameSet } from "../fsm/index.js";
import type { TypeDefinition, Wildcard } from "../schema/index.js";
import { parseExpandedName, XSI_NAMESPACE, type QName } from "../support/index.js";
import { take, type Taken } from "./attribute-rules.js";
import { AS_IT_IS, type Attempt, type Change } from "./change.js";
import type { Comparison } from "./comparison.js";
import type { Place } from "./graph.js";
import { compareSlots, type Slot } from "./slots.js";
import { namespacePhrase, subjectOf } from "./wording.js";

const XSI_ATTRIBUTES = new Set(
  ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"].map((local) => `{${XSI_NAMESPACE}}${local}`),
);

export function compareAttributes(comparison: Comparison, place: Place): void {
  const { oldSchema, newSchema, translation } = comparison;
  const { form, newType } = place;
  const declared = new Set(declaredNames(form.type));
  for (const expanded of namesToTry(comparison, form.type, newType)) {
    const name = parseExpandedName(expanded);
    const old = take(oldSchema, form.type, name);
    const now = take(newSchema, newType, parseExpandedName(translation.attributes.toNew(expanded)));
    const isSynonym = translation.attributes.synonymsOf(expanded).some((other) => declared.has(other));
    if (isSynonym && old === undefined) continue;
    const change = changeOfPresence(comparison, place, name, old, now);
    if (change !== undefined) comparison.reportType(place, change);
    if (now !== undefined) compareValues(comparison, place, name, old, now);
  }
  const [was, is] = [form.type, newType].map(wildcardOf);
  if (was && is && (was.process === "skip") !== (is.process === "skip"))
    comparison.readings.shift({ at: place.types, kind: "value", name: undefined });
  // One that no old name becomes is required of every document, and in none of them.
  for (const [name, use] of newType.kind === "complex" ? newType.attributes : []) {
    if (!use.required || translation.attributes.toOld(name).length > 0) continue;
    const now = take(newSchema, newType, use.declaration.name);
    comparison.reportType(place, changeOfPresence(comparison, place, use.declaration.name, undefined, now)!);
  }
}

function namesToTry(
  { oldSchema, newSchema, translation }: Comparison,
  old: TypeDefinition,
  now: TypeDefinition,
): Set<string> {
  const map = translation.attributes;
  const names = new Set([...declaredNames(old), ...map.allToOld(declaredNames(now))]);
  const [was, is] = [old, now].map((type) => wildcardOf(type)?.names);
  if (was !== undefined || is !== undefined) {
    for (const name of [...oldSchema.attributes.keys(), ...map.allToOld(newSchema.attributes.keys())]) names.add(name);
    const [before, after] = [was ?? NameSet.EMPTY, map.setToOld(is ?? NameSet.EMPTY)];
    const listed = NameSet.ofNames(names);
    for (const part of [before.minus(after), before.intersect(after), after.minus(before)]) {
      const name = memberOf(part.minus(listed));
      if (name !== undefined) names.add(name);
    }
  }
  for (const name of XSI_ATTRIBUTES) names.delete(name);
  return names;
}

function wildcardOf(type: TypeDefinition): Wildcard | undefined {
  return type.kind === "complex" ? type.attributeWildcard : undefined;
}

function declaredNames(type: TypeDefinition): Iterable<string> {
  return type.kind === "complex" ? type.attributes.keys() : [];
}

function writing(name: QName, { type }: Slot, text: string | undefined): Attempt {
  return ({ builder, element }) => {
    if (text !== undefined) element.attributes.set(name.expanded, { name, ...builder.literal(text, type) });
    else if (!element.attributes.has(name.expanded))
      builder.addAttribute(element, { declaration: { name, type }, valueConstraint: undefined });
  };
}

function changeOfPresence(
  comparison: Comparison,
  { element, newType }: Place,
  name: QName,
  old: Taken | undefined,
  now: Taken | undefined,
): Change | undefined {
  const subject = subjectOf(element);
  const { local, namespace, expanded } = name;
  const common = { step: `@${local}`, old: old?.location, new: now?.location, detail: expanded };
  if (now?.use?.required && !old?.use?.required) {
    const risk = { certain: true, attempts: [AS_IT_IS], names: [local] };
    return { ...common, code: "attribute-required", message: `${subject} now requires the attribute ${local}.`, risk };
  }
  if (old !== undefined && now !== undefined) {
    if (!old.use?.required || now.use?.required) return undefined;
    return { ...common, code: "attribute-optional", message: `${subject} no longer requires the attribute ${local}.` };
  }
  if (old === undefined && now === undefined) return undefined;
  const isWild = (old ?? now)!.use === undefined;
  const wildcard = {
    code: "attribute-wildcard",
    new: wildcardOf(newType)?.location,
  } as const;
  if (old === undefined) {
    if (isWild)
      return { ...wildcard, message: `${subject} now allows more attributes through a wildcard.`, detail: "wider" };
    return { ...common, code: "attribute-added", message: `${subject} now allows the attribute ${local}.` };
  }
  const { constraint } = old;
  const text = constraint && comparison.guide.values.spell(constraint.value, constraint.text);
  const risk = { certain: true, attempts: [writing(name, old, text)], names: [local] };
  if (!isWild)
    return {
      ...common,
      code: "attribute-removed",
      message: `${subject} no longer allows the attribute ${local}.`,
      risk,
    };
  const example = old.declaration ? local : `an undeclared one in ${namespacePhrase(namespace)}`;
  return {
    ...wildcard,
    message: `${subject} no longer allows all the attributes that its wildcard took, such as ${example}.`,
    risk,
  };
}

function compareValues(comparison: Comparison, place: Place, name: QName, old: Taken | undefined, now: Taken): void {
  const supplied = (taken: Taken | undefined) => (taken?.use?.required === false ? taken.constraint : undefined);
  const isInherited = old?.inheritable === true || now.inheritable;
  if (
    isInherited &&
    (old ? old.inheritable !== now.inheritable || supplied(old)?.text !== supplied(now)?.text : supplied(now))
  ) {
    comparison.readings.shift({ at: place.types, kind: "inheritance", name: name.local });
  }
  if (old && (old.declaration ? !now.declaration : now.declaration)) {
    comparison.readings.shift({ at: place.types, kind: "value", name: name.local });
  }
  compareSlots(comparison, place, {
    kind: "attribute",
    name: name.local,
    subject: `The attribute ${name.local} of ${place.element.name.local}`,
    old,
    new: now,
    // An attribute that was required is never left to a default.
    defaults: old?.use?.required ? [undefined, undefined] : [supplied(old), supplied(now)],
    write: (text) => writing(name, old ?? now, text),
  });
}
