/**
 * Compares the attributes of two types name by name (§3.4.4.2). One name stands for all that a wildcard treats alike.
 */
import { builtInTypes } from "../datatypes/index.js";
import { memberOf, NameSet } from "../fsm/index.js";
import { isDerivedFrom, localDeclarations, NOTHING_BLOCKED, wildcardAllows } from "../schema/index.js";
import type {
  AttributeDeclaration,
  AttributeUse,
  CompiledSchema,
  ComplexType,
  TypeDefinition,
  Wildcard,
} from "../schema/index.js";
import { parseExpandedName, XSI_NAMESPACE, type QName } from "../support/index.js";
import { AttributeEdits } from "./attribute-edits.js";
import { LEAVE_UNCHANGED, type Attempt, type Cause, type Change } from "./change.js";
import type { Comparison } from "./comparison.js";
import type { TypedPair } from "./graph.js";
import { compareValueRules, type ValueRule } from "./value-rules.js";
import { nameOf, subjectOf, undeclaredIn } from "./wording.js";

const XSI_ATTRIBUTES = new Set(
  ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"].map((local) => `{${XSI_NAMESPACE}}${local}`),
);

/** What a type requires of one attribute. Without a declaration, a wildcard lets the attribute have any value. */
export interface AttributeRule extends ValueRule {
  readonly use: AttributeUse | undefined;
  readonly declaration: AttributeDeclaration | undefined;
  readonly inheritable: boolean;
}

export function compareAttributes(comparison: Comparison, typed: TypedPair): void {
  const { oldSchema, newSchema, translation } = comparison;
  const { choice, newType } = typed;
  const declared = new Set(declaredNames(choice.type));
  const edits = new AttributeEdits(comparison, typed);
  for (const expanded of namesToTry(comparison, choice.type, newType)) {
    const name = parseExpandedName(expanded);
    const old = attributeRuleOf(oldSchema, choice.type, name);
    const now = attributeRuleOf(newSchema, newType, parseExpandedName(translation.attributes.toNew(expanded)));
    const isSynonym = translation.attributes.synonymsOf(expanded).some((other) => declared.has(other));
    if (isSynonym && old === undefined) continue;
    const change = changeOfPresence(comparison, typed, name, old, now);
    if (change !== undefined) comparison.reportType(typed, edits.explain(change, old, now));
    const causesOfType = () => edits.causesOf(old, now);
    if (now !== undefined)
      compareValues(comparison, typed, { name, old, now, causesOfType, summary: edits.describeRenaming(old, now) });
    // A renamed attribute is compared with its successor, so that accepting the new name hides no change of value.
    const successor = old?.use && now === undefined ? edits.successorOf(old.use) : undefined;
    const renamed = successor && attributeRuleOf(newSchema, newType, successor.declaration.name);
    if (renamed) compareValues(comparison, typed, { name, old, now: renamed, causesOfType });
  }
  const [was, is] = [choice.type, newType].map(wildcardOf);
  if (was && is && (was.process === "skip") !== (is.process === "skip"))
    comparison.indirectEffects.addChange({
      at: typed.types,
      kind: "value",
      name: undefined,
      causes: edits.causesOf(undefined, undefined),
    });
  // A required attribute that no old name maps to is missing from every old document.
  for (const [name, use] of newType.kind === "complex" ? newType.attributes : []) {
    if (!use.required || translation.attributes.toOld(name).length > 0) continue;
    const now = attributeRuleOf(newSchema, newType, use.declaration.name);
    comparison.reportType(typed, changeOfPresence(comparison, typed, use.declaration.name, undefined, now)!);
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

/**
 * The rule from the type's own attribute use, or else from its wildcard (§3.10.4.1). Undefined if the type refuses the
 * name.
 */
function attributeRuleOf(schema: CompiledSchema, type: TypeDefinition, name: QName): AttributeRule | undefined {
  if (type.kind === "simple") return undefined;
  const use = type.attributes.get(name.expanded);
  const wildcard = type.attributeWildcard;
  if (use === undefined && !(wildcard && wildcardAllows(wildcard, name, schema.attributes))) return undefined;
  const declaration =
    use?.declaration ?? (wildcard!.process === "skip" ? undefined : schema.attributes.get(name.expanded));
  if (declaration === undefined) {
    if (wildcard!.process === "strict") return undefined;
    const anything = builtInTypes(schema.xsdVersion).get("anySimpleType")!;
    return {
      type: anything,
      constraint: undefined,
      location: wildcard!.location,
      use,
      declaration,
      inheritable: false,
    };
  }
  if (use === undefined && conflictsWithType(schema, type, declaration)) return undefined;
  const { valueConstraint: constraint, location, inheritable } = use ?? declaration;
  const isMissing = (declaration.missing ?? declaration.type.missing) !== undefined;
  const valueType = isMissing ? builtInTypes("1.1").get("error")! : declaration.type;
  return { type: valueType, constraint, location: location ?? declaration.location, use, declaration, inheritable };
}

/**
 * Whether an attribute that a wildcard matched breaks cvc-complex-type.5: in 1.0 by being a second ID, and in 1.1 by
 * having a type that does not derive from the one that a base type declares for it.
 */
function conflictsWithType(schema: CompiledSchema, type: ComplexType, matched: AttributeDeclaration): boolean {
  const { xsdVersion } = schema;
  const isId = ({ type: { identity } }: AttributeDeclaration) => identity === "ID";
  if (xsdVersion === "1.0") return isId(matched) && [...type.attributes.values()].some((use) => isId(use.declaration));
  const local = localDeclarations(schema, type).attributes.get(matched.name.expanded);
  return local !== undefined && !isDerivedFrom(matched.type, local.type, NOTHING_BLOCKED, xsdVersion);
}

function wildcardOf(type: TypeDefinition): Wildcard | undefined {
  return type.kind === "complex" ? type.attributeWildcard : undefined;
}

function declaredNames(type: TypeDefinition): Iterable<string> {
  return type.kind === "complex" ? type.attributes.keys() : [];
}

function settingAttribute(name: QName, { type }: ValueRule, text: string | undefined): Attempt {
  return ({ builder, element }) => {
    if (text !== undefined) element.attributes.set(name.expanded, { name, ...builder.literal(text, type) });
    else if (!element.attributes.has(name.expanded))
      builder.addAttribute(element, { declaration: { name, type }, valueConstraint: undefined });
  };
}

function changeOfPresence(
  comparison: Comparison,
  { element, choice, newType }: TypedPair,
  name: QName,
  old: AttributeRule | undefined,
  now: AttributeRule | undefined,
): Change | undefined {
  const subject = subjectOf(element, choice);
  const { local, namespace, expanded } = name;
  const common = { step: `@${local}`, old: old?.location, new: now?.location, detail: expanded };
  if (now?.use?.required && !old?.use?.required) {
    const risk = { certain: true, attempts: [LEAVE_UNCHANGED], names: [local] };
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
    const list = { opening: `${subject} now allows the attributes`, item: local, conjunction: "and" } as const;
    return { ...common, code: "attribute-added", message: `${subject} now allows the attribute ${local}.`, list };
  }
  const { constraint } = old;
  const text = constraint && comparison.analysis.values.spell(constraint.value, constraint.text);
  const risk = { certain: true, attempts: [settingAttribute(name, old, text)], names: [local] };
  if (!isWild)
    return {
      ...common,
      code: "attribute-removed",
      message: `${subject} no longer allows the attribute ${local}.`,
      list: { opening: `${subject} no longer allows the attributes`, item: local, conjunction: "or" },
      risk,
    };
  const example = old.declaration ? local : undeclaredIn(namespace);
  return {
    ...wildcard,
    message: `${subject} no longer allows all the attributes that its wildcard took, such as ${example}.`,
    risk,
  };
}

interface AttributePair {
  readonly name: QName;
  readonly old: AttributeRule | undefined;
  readonly now: AttributeRule;
  readonly causesOfType: () => readonly Cause[];
  readonly summary?: string | undefined;
}

function compareValues(
  comparison: Comparison,
  typed: TypedPair,
  { name, old, now, causesOfType, summary }: AttributePair,
): void {
  const { element, choice } = typed;
  const owner = element.standsFor?.component.kind === "attribute" ? "" : ` of ${nameOf(element, choice)}`;
  const supplied = (rule: AttributeRule | undefined) => (rule?.use?.required === false ? rule.constraint : undefined);
  const isInherited = old?.inheritable === true || now.inheritable;
  if (
    isInherited &&
    (old ? old.inheritable !== now.inheritable || supplied(old)?.text !== supplied(now)?.text : supplied(now))
  ) {
    comparison.indirectEffects.addChange({
      at: typed.types,
      kind: "inheritance",
      name: name.local,
      causes: causesOfType(),
    });
  }
  if (old && (old.declaration ? !now.declaration : now.declaration)) {
    comparison.indirectEffects.addChange({ at: typed.types, kind: "value", name: name.local, causes: causesOfType() });
  }
  compareValueRules(comparison, typed, {
    kind: "attribute",
    name: name.local,
    subject: `The attribute ${name.local}${owner}`,
    old,
    new: now,
    // An attribute that is required is never left to a default.
    defaults: old?.use?.required || now.use?.required ? [undefined, undefined] : [supplied(old), supplied(now)],
    write: (text) => settingAttribute(name, old ?? now, text),
    causesOfType,
    summary,
  });
}
