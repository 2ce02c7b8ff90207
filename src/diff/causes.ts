/**
 * Traces changes back to the edits that made them, so that one edit gives one finding. This decides only how changes are
 * grouped and worded, and never a verdict.
 */
import type { SimpleType } from "../datatypes/index.js";
import { typeLabel, type ElementDeclaration, type TypeDefinition } from "../schema/index.js";
import type { Cause } from "./change.js";
import type { Comparison, Occurrence } from "./comparison.js";
import type { ElementPair, TypedPair } from "./graph.js";
import type { MeaningChange } from "./indirect-effects.js";
import { outlineOfValues, partsOf } from "./outline.js";
import { subjectOf } from "./wording.js";

function isSameName({ translation }: Comparison, old: TypeDefinition, now: TypeDefinition): boolean {
  return old.name !== undefined && translation.elements.toNew(old.name.expanded) === now.name?.expanded;
}

/** Whether a reference now names another type, and not the same one edited or renamed. */
export function isOtherType(comparison: Comparison, old: TypeDefinition, now: TypeDefinition): boolean {
  if (isSameName(comparison, old, now)) return false;
  if (old.location === undefined || now.location === undefined || old.kind !== now.kind) return true;
  if (now.name === undefined) return false;
  const { components } = comparison;
  const wasThere = components.toOld({ kind: "type", name: now.name });
  return (wasThere ?? (old.name && components.toNew({ kind: "type", name: old.name }))) !== undefined;
}

/** The edit that gave a type another base. Undefined if it has the same. */
export function causeOfRebasing(comparison: Comparison, old: TypeDefinition, now: TypeDefinition): Cause | undefined {
  if (!old.base || !now.base || isOtherType(comparison, old, now)) return undefined;
  return isOtherType(comparison, old.base, now.base)
    ? ["base", old, now]
    : causeOfRebasing(comparison, old.base, now.base);
}

/** The sentence for a cause that `causeOfRebasing` gave. Undefined for any other. */
export function describeRebasing([kind, ...types]: Cause): string | undefined {
  if (kind !== "base") return undefined;
  const [old, now] = types as [TypeDefinition, TypeDefinition];
  const subject = old.name ? `The type ${old.name.local}` : "Its type";
  return `${subject} now derives from ${typeLabel(now.base!)} instead of ${typeLabel(old.base!)}.`;
}

/** The edit to a simple type, or to one that it is made from. Undefined if neither was edited. */
export function causeOfValues(comparison: Comparison, old: SimpleType, now: SimpleType): Cause | undefined {
  return comparison.once(["causeOfValues", old, now], (): Cause | undefined => {
    if (old.builtIn || isOtherType(comparison, old, now)) return undefined;
    if (outlineOfValues(old, typeLabel) !== outlineOfValues(now, typeLabel)) return ["simple type", old];
    const newParts = partsOf(now);
    return partsOf(old)
      .map((part, i) => causeOfValues(comparison, part, newParts[i]!))
      .find((cause) => cause !== undefined);
  });
}

/** The edit that gave an element's text another type: to a base of its own type, or else to its declaration. */
export function causeOfTextType(comparison: Comparison, { element, choice, newType }: TypedPair): Cause {
  const rebasing = choice.type.kind === "complex" ? causeOfRebasing(comparison, choice.type, newType) : undefined;
  return rebasing ?? causeOfRetyping(comparison, element);
}

/** The edit that gave an element another type. A member of a substitution group may take its type from its head. */
export function causeOfRetyping({ components }: Comparison, element: ElementPair): Cause {
  const { old, new: now } = element;
  if (old.kind !== "element") return ["declaration", element];
  if (now.kind === "element" && headsOf(old) !== headsOf(now)) return components.causeOfOld("element", old.name);
  let source = old;
  while (source.substitutionHeads[0]?.type === old.type) source = source.substitutionHeads[0];
  return ["declaration", source];
}

function headsOf({ substitutionHeads }: ElementDeclaration): string {
  return substitutionHeads.map(({ name }) => name.local).join();
}

/** The edit by which a global element left the substitution group of `head`, or joined it. */
export function causeOfMembership(
  { components, oldSchema, newSchema }: Comparison,
  side: "old" | "new",
  member: ElementDeclaration,
  head: ElementDeclaration,
): Cause {
  const isEdited = (element: ElementDeclaration) => {
    const component = { kind: "element", name: element.name } as const;
    const other = side === "old" ? components.toNew(component) : components.toOld(component);
    const twin = other && (side === "old" ? newSchema : oldSchema).elements.get(other.name.expanded);
    return twin?.abstract !== element.abstract || headsOf(twin) !== headsOf(element);
  };
  const lineage = new Set([member]);
  for (const each of lineage) if (each !== head) for (const above of each.substitutionHeads) lineage.add(above);
  const { name } = [...lineage].find(isEdited) ?? head;
  return side === "old" ? components.causeOfOld("element", name) : components.causeOfNew("element", name);
}

/** An edit to an element's declaration after which its contents are compared with something unrelated. */
export interface Replacement {
  readonly cause: Cause;
  readonly summary?: string | undefined;
}

/** Finds the changes that only follow from a replacement further up. */
export class Replacements {
  private readonly found = new Map<ElementPair, Replacement | undefined>();

  constructor(private readonly comparison: Comparison) {}

  causesOf({ at, causes: own }: MeaningChange): { causes: readonly Cause[]; key: string } {
    const [first] = at.kind === "element" ? [at] : at.predecessors;
    const replacement = first?.kind === "element" && this.behind({ element: first, owner: at, choice: undefined });
    const causes = replacement ? [replacement.cause] : own;
    return { causes, key: this.comparison.keyOf(causes[0]!) };
  }

  behind({ element, owner, choice }: Omit<Occurrence, "change">): Replacement | undefined {
    // Both schemas give such an element the same type by name, so a change within it is an edit of its own.
    const isOwn = owner.kind === "type" && (choice?.usesXsiType === true || this.keepsType(element));
    return isOwn ? undefined : this.at(element);
  }

  private keepsType({ old, new: now }: ElementPair): boolean {
    return old.kind === now.kind && isSameName(this.comparison, old.type, now.type);
  }

  /** Works down from the nearest known ancestor, since the chain may be deeper than the call stack. */
  private at(element: ElementPair): Replacement | undefined {
    const unknown: ElementPair[] = [];
    for (let at: ElementPair | undefined = element; at && !this.found.has(at); at = at.link?.parent.element)
      unknown.push(at);
    for (const each of unknown.reverse()) {
      const parent = each.link?.parent;
      const inherits = parent !== undefined && !parent.choice.usesXsiType && !this.keepsType(parent.element);
      this.found.set(each, (inherits ? this.found.get(parent.element) : undefined) ?? this.madeAt(each));
    }
    return this.found.get(element);
  }

  private madeAt(element: ElementPair): Replacement | undefined {
    const { comparison } = this;
    const { old, new: now, link } = element;
    if (old.kind !== "element" || element.standsFor) return undefined;
    if (now.kind !== "element") {
      const [gone] = old.global ? comparison.components.causesIfGone("element", old.name) : [];
      return { cause: gone ?? ["particle", link?.leaf.label ?? old] };
    }
    const isSimple = old.type.kind === "simple" && now.type.kind === "simple";
    if (isSimple || !isOtherType(comparison, old.type, now.type)) return undefined;
    const summary =
      old.type.name &&
      now.type.name &&
      `${subjectOf(element)} now has the type ${typeLabel(now.type)} instead of ${typeLabel(old.type)}.`;
    return { cause: causeOfRetyping(comparison, element), summary };
  }
}
