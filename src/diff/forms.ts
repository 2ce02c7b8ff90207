/**
 * The types that one element can have, paired across the schemas: the declared one, those of its alternatives
 * (1.1 §3.12.4) and those that xsi:type can name (cvc-elt.4).
 *
 * Any named type can be written in xsi:type somewhere, so to follow every one would make each renaming a breaking
 * change. `namedTypes` draws the line, and docs/diff.md states it.
 */
import { isAnyType, leavesOf, typeLabel } from "../schema/index.js";
import type { CompiledSchema, TypeAlternative, TypeDefinition } from "../schema/index.js";
import { XSD_NAMESPACE } from "../support/index.js";
import { declarationOf, isAbstract, type Form, type Governor } from "../sample/index.js";
import { ALWAYS, AS_IT_IS } from "./change.js";
import type { Comparison } from "./comparison.js";
import { isSameTest, testReader } from "./constraints.js";
import type { ElementPair, Place } from "./graph.js";
import { subjectOf } from "./wording.js";

/** Whether a document that the comparison speaks for can hold such an element. */
export function hasForms(comparison: Comparison, old: Governor): boolean {
  if (old.kind === "strict") return namedTypes(comparison, old, old.type).length > 0;
  return comparison.guide.costs.ofElement(old) < Infinity;
}

export function placesOf(comparison: Comparison, element: ElementPair): Place[] {
  const forms = comparison.guide.costs.selectable(element.old);
  const [was, is] = [testsOf(element.old), testsOf(element.new)];
  const isKept = was.length === is.length && was.every(({ test }, i) => isSameTest(comparison, test!, is[i]!.test!));
  if (isKept || is.length === 0) {
    const fallback =
      declarationOf(element.new)?.alternatives.find(({ test }) => test === undefined)?.type ?? element.new.type;
    for (const { test, location } of is) {
      const reads = testReader(test!.source);
      comparison.readings.watchInherited(element, reads, {
        code: "type-alternative",
        subject: "A type alternative",
        new: location,
      });
    }
    return forms.flatMap((form) =>
      placesFor(comparison, element, form, is[was.indexOf(form.alternative!)]?.type ?? fallback),
    );
  }
  const message = `The tests that choose the type of ${element.name.local} have changed.`;
  const change = { code: "type-alternative", message, old: was[0]?.location, new: is[0]!.location } as const;
  for (const form of forms) comparison.reportElement(element, { ...change, risk: { attempts: [AS_IT_IS] } }, form);
  return [];
}

function testsOf(governor: Governor): TypeAlternative[] {
  return declarationOf(governor)?.alternatives.filter(({ test }) => test !== undefined) ?? [];
}

function placesFor(comparison: Comparison, element: ElementPair, selected: Form, newSelected: TypeDefinition): Place[] {
  const { newSchema, newGovernors, translation } = comparison;
  const places: Place[] = [];
  const subject = subjectOf(element);
  const add = (form: Form, newType: TypeDefinition) => {
    if (newType.missing === undefined) return void places.push(comparison.place(element, form, newType));
    const message = `${subject} now needs ${newType.missing.description}, which the schema lacks.`;
    comparison.reportElement(element, { code: "missing-component", message, risk: ALWAYS }, form);
  };

  const plain = element.old.kind === "strict" ? undefined : viable(comparison, element.old, selected);
  if (plain !== undefined && isAbstract(newSelected)) {
    const message = `${subject} now needs xsi:type, because ${typeLabel(newSelected)} is abstract.`;
    const positions = { old: selected.type.location, new: newSelected.location };
    comparison.reportElement(element, { code: "type-abstract", message, ...positions, risk: ALWAYS }, plain);
  } else if (plain !== undefined) {
    add(plain, newSelected);
  }

  const kept = new Set<TypeDefinition>();
  const followed = namedTypes(comparison, element.old, selected.type);
  for (const type of new Set([...followed, ...newlyBlocked(comparison, element, selected.type, newSelected)])) {
    const form = viable(comparison, element.old, { ...selected, type, named: true })!;
    const named = newSchema.types.get(translation.elements.toNew(type.name!.expanded));
    if (element.new.kind === "skip") {
      add(form, newSelected);
    } else if (named !== undefined && newGovernors.mayOverride(element.new, newSelected, named)) {
      add(form, named);
      kept.add(named);
    } else {
      const reason = !named
        ? "there is no such type"
        : isAbstract(named)
          ? "it is abstract"
          : `it is blocked, or not derived from ${typeLabel(newSelected)}`;
      const message = `${subject} no longer allows xsi:type="${type.name!.local}": ${reason}.`;
      const positions = { old: type.location, new: named?.location ?? newSelected.location };
      comparison.reportElement(element, { code: "type-removed", message, ...positions, risk: ALWAYS }, form);
    }
  }
  if (!isBuiltIn(newSelected) && !isBuiltIn(selected.type))
    reportAdded(comparison, element, selected.type, newSelected, kept);
  return places;
}

/** To block a derivation is to forbid xsi:type on purpose, so then any one type that it shuts out is followed. */
function newlyBlocked(
  comparison: Comparison,
  element: ElementPair,
  old: TypeDefinition,
  now: TypeDefinition,
): TypeDefinition[] {
  const { guide, newGovernors, newSchema, translation } = comparison;
  const [was, is] = [declarationOf(element.old), declarationOf(element.new)];
  if (!was || !is || [...is.block].every((how) => how === "substitution" || was.block.has(how))) return [];
  const isShutOut = (type: TypeDefinition) => {
    const named = newSchema.types.get(translation.elements.toNew(type.name!.expanded));
    if (named === undefined || newGovernors.mayOverride(is, now, named)) return false;
    return (
      newGovernors.mayOverride(newGovernors.skipped, now, named) && viable(comparison, was, { type }) !== undefined
    );
  };
  return guide.governors.overrides(was, old).filter(isShutOut).slice(0, 1);
}

function reportAdded(
  comparison: Comparison,
  element: ElementPair,
  old: TypeDefinition,
  now: TypeDefinition,
  kept: ReadonlySet<TypeDefinition>,
): void {
  const { guide, newGovernors, oldSchema, translation } = comparison;
  for (const type of newGovernors.overrides(element.new, now)) {
    if (kept.has(type) || isBuiltIn(type)) continue;
    const formerly = translation.elements.toOld(type.name!.expanded).flatMap((name) => oldSchema.types.get(name) ?? []);
    if (formerly.some((former) => guide.governors.mayOverride(element.old, old, former))) continue;
    const message = `${subjectOf(element)} now allows xsi:type="${type.name!.local}".`;
    comparison.reportElement(element, { code: "type-added", message, old: old.location, new: type.location });
  }
}

/** The form, or its nil variant if only that can be valid. */
function viable({ guide }: Comparison, old: Governor, form: Form): Form | undefined {
  const mayBeNil = old.kind === "element" && old.nillable && old.valueConstraint?.kind !== "fixed";
  const variants = mayBeNil ? [form, { ...form, nil: true }] : [form];
  return variants.find((variant) => guide.costs.ofForm(old, variant) < Infinity);
}

/**
 * The types that documents are taken to name in xsi:type. Under a type of the schema's own, that is all that derive
 * from it. Under a built-in type, it is the complex types that would otherwise have no use.
 */
function namedTypes(comparison: Comparison, old: Governor, selected: TypeDefinition): TypeDefinition[] {
  const { guide, oldSchema } = comparison;
  if (old.kind === "skip") return [];
  const candidates = !isBuiltIn(selected)
    ? guide.governors.overrides(old, selected).filter((type) => !isBuiltIn(type))
    : comparison
        .once(["unused", selected], () => {
          const used = comparison.once(["used"], () => usedTypes(oldSchema));
          const derived = guide.governors.overrides(guide.governors.skipped, selected);
          return derived.filter((type) => type.kind === "complex" && !used.has(type));
        })
        .filter((type) => guide.governors.mayOverride(old, selected, type));
  return candidates.filter((type) => viable(comparison, old, { type }) !== undefined);
}

function isBuiltIn(type: TypeDefinition): boolean {
  return type.kind === "simple"
    ? type.builtIn
    : isAnyType(type) || (type.name?.namespace === XSD_NAMESPACE && !type.location);
}

/** The types of the element declarations, and their ancestors. */
function usedTypes({ elements, complexTypes, anyType }: CompiledSchema): Set<TypeDefinition> {
  const terms = complexTypes.flatMap(({ content }) =>
    content.kind === "elements" ? leavesOf(content.particle).map(({ term }) => term) : [],
  );
  const declarations = [...elements.values(), ...terms.filter((term) => term.kind === "element")];
  const used = new Set([
    anyType,
    ...declarations.flatMap((element) => [element, ...element.alternatives].map(({ type }) => type)),
  ]);
  for (const { base } of used) if (base !== undefined) used.add(base);
  return used;
}
