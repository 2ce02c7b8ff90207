/**
 * Pairs the types that one element can have in the two schemas: the declared one, those of its alternatives (1.1
 * §3.12.4) and those that xsi:type can name (cvc-elt.4).
 *
 * Any named type can be written in xsi:type somewhere, so following every one would make each renaming a breaking
 * change. `namedTypes` decides which are followed, and docs/diff.md states the rule.
 */
import { isAbstract, isAnyType, leavesOf, typeLabel } from "../schema/index.js";
import type { CompiledSchema, TypeAlternative, TypeDefinition } from "../schema/index.js";
import { XSD_NAMESPACE } from "../support/index.js";
import { declarationOf, mayBeNil, type TypeChoice, type Governor } from "../sample/index.js";
import { causeOfRebasing, causeOfRetyping, causeOfValues, isOtherType } from "./causes.js";
import { ALWAYS_BREAKS, LEAVE_UNCHANGED, type Cause } from "./change.js";
import type { Comparison } from "./comparison.js";
import { isSameTest, dependenciesOfTest } from "./constraints.js";
import { kindOf } from "./content.js";
import type { ElementPair, TypedPair } from "./graph.js";
import { renamedClause } from "./renames.js";
import { isStandIn } from "./stand-ins.js";
import { subjectOf } from "./wording.js";

/** Whether such an element can occur in any of the documents that the comparison covers. */
export function canOccur(comparison: Comparison, old: Governor): boolean {
  if (old.kind === "strict") return namedTypes(comparison, old, old.type).length > 0;
  return comparison.analysis.costs.ofElement(old) < Infinity;
}

export function typedPairsOf(comparison: Comparison, element: ElementPair): TypedPair[] {
  const choices = comparison.analysis.costs.selectable(element.old);
  const [was, is] = [testsOf(element.old), testsOf(element.new)];
  const isKept = was.length === is.length && was.every(({ test }, i) => isSameTest(comparison, test!, is[i]!.test!));
  if (isKept || is.length === 0) {
    const fallback =
      declarationOf(element.new)?.alternatives.find(({ test }) => test === undefined)?.type ?? element.new.type;
    for (const { test, location } of is) {
      const dependsOn = dependenciesOfTest(test!.source);
      comparison.indirectEffects.addRuleOnInherited(element, dependsOn, {
        code: "type-alternative",
        subject: "A type alternative",
        new: location,
      });
    }
    return choices.flatMap((choice) =>
      typedPairsFor(comparison, element, choice, is[was.indexOf(choice.alternative!)]?.type ?? fallback),
    );
  }
  const message = `The tests that choose the type of ${element.name.local} have changed.`;
  const change = { code: "type-alternative", message, old: was[0]?.location, new: is[0]!.location } as const;
  for (const choice of choices)
    comparison.reportElement(element, { ...change, risk: { attempts: [LEAVE_UNCHANGED] } }, choice);
  return [];
}

function testsOf(governor: Governor): TypeAlternative[] {
  return declarationOf(governor)?.alternatives.filter(({ test }) => test !== undefined) ?? [];
}

function typedPairsFor(
  comparison: Comparison,
  element: ElementPair,
  selected: TypeChoice,
  newSelected: TypeDefinition,
): TypedPair[] {
  const typedPairs: TypedPair[] = [];
  const subject = subjectOf(element);
  const add = (choice: TypeChoice, newType: TypeDefinition) => {
    if (newType.missing === undefined) return void typedPairs.push(comparison.pairTypes(element, choice, newType));
    const message = `${subject} now needs ${newType.missing.description}, which the schema lacks.`;
    comparison.reportElement(
      element,
      { code: "missing-component", message, causes: [["missing", newType.missing.description]], risk: ALWAYS_BREAKS },
      choice,
    );
  };

  const plain = element.old.kind === "strict" ? undefined : viable(comparison, element.old, selected);
  if (plain !== undefined && isAbstract(newSelected)) {
    const message = element.standsFor
      ? `${subject} is now abstract.`
      : `${subject} now needs xsi:type, because ${typeLabel(newSelected)} is abstract.`;
    const causes: Cause[] = [["abstract", selected.type]];
    const locations = { old: selected.type.location, new: newSelected.location };
    comparison.reportElement(
      element,
      { code: "type-abstract", message, ...locations, causes, statesEdit: true, risk: ALWAYS_BREAKS },
      plain,
    );
  } else if (plain !== undefined) {
    add(plain, newSelected);
  }

  const key = keyOfOverrides(element);
  const addOverrides = () => {
    const [reported, paired] = [comparison.occurrences.length, typedPairs.length];
    compareOverrides(comparison, element, selected, newSelected, add);
    const overrides = typedPairs.slice(paired);
    // Text is compared for each element, and a finding should name each element that it affects.
    const isShareable = comparison.occurrences.length === reported && overrides.every(holdsNoText);
    return isShareable ? overrides.map(({ types }) => types) : undefined;
  };
  if (key === undefined) addOverrides();
  else comparison.share(["overrides", key, selected.type, newSelected], element, addOverrides);
  return typedPairs;
}

/** Equal for elements whose declarations treat xsi:type alike. Undefined if they say more that bears on the content. */
function keyOfOverrides({ old, new: now }: ElementPair): string | undefined {
  if (old.kind !== "element" || now.kind !== "element" || old.nillable !== now.nillable) return undefined;
  if ([old, now].some(({ valueConstraint, alternatives }) => valueConstraint ?? alternatives[0])) return undefined;
  return JSON.stringify([old.nillable, [...old.block], [...now.block]]);
}

function holdsNoText({ choice, newType }: TypedPair): boolean {
  const kind = kindOf(newType);
  return kind === kindOf(choice.type) && (kind === "elements" || kind === "empty");
}

/** Pairs the types that xsi:type can name, and reports those that it can name in only one of the schemas. */
function compareOverrides(
  comparison: Comparison,
  element: ElementPair,
  selected: TypeChoice,
  newSelected: TypeDefinition,
  add: (choice: TypeChoice, newType: TypeDefinition) => void,
): void {
  const { newSchema, newGovernors, translation } = comparison;
  const subject = subjectOf(element);
  const kept = new Set<TypeDefinition>();
  const followed = namedTypes(comparison, element.old, selected.type);
  for (const type of new Set([...followed, ...newlyBlocked(comparison, element, selected.type, newSelected)])) {
    const choice = viable(comparison, element.old, { ...selected, type, usesXsiType: true })!;
    const named = newSchema.types.get(translation.elements.toNew(type.name!.expanded));
    if (element.new.kind === "skip") {
      add(choice, newSelected);
    } else if (named !== undefined && newGovernors.mayOverride(element.new, newSelected, named)) {
      add(choice, named);
      kept.add(named);
    } else {
      const { ending, cause } = whyRefused(comparison, element, [selected.type, newSelected], type, named);
      const message = `${subject} no longer allows xsi:type="${type.name!.local}"${ending}.`;
      const locations = { old: type.location, new: named?.location ?? newSelected.location };
      comparison.reportElement(
        element,
        {
          code: "type-removed",
          message,
          ...locations,
          detail: type.name!.expanded,
          causes: [cause],
          risk: ALWAYS_BREAKS,
        },
        choice,
      );
    }
  }
  if (!isBuiltIn(newSelected) && !isBuiltIn(selected.type))
    reportAdded(comparison, element, selected.type, newSelected, kept);
}

/** Why xsi:type can no longer name a type, as the end of a sentence and as an edit. */
function whyRefused(
  comparison: Comparison,
  element: ElementPair,
  [selected, newSelected]: readonly [TypeDefinition, TypeDefinition],
  old: TypeDefinition,
  now: TypeDefinition | undefined,
): { ending: string; cause: Cause } {
  const { components, newGovernors } = comparison;
  if (now === undefined) {
    const component = components.old.get("type", old.name!.expanded);
    const renamed = renamedClause(old.name!, component && components.renamed(component)?.name);
    return { ending: renamed || ": there is no such type", cause: components.causeOfOld("type", old.name!) };
  }
  if (isAbstract(now)) return { ending: ": it is abstract", cause: ["abstract", old] };
  const ending = `: it is blocked, or not derived from ${typeLabel(newSelected)}`;
  if (newGovernors.mayOverride(newGovernors.skipped, newSelected, now))
    return { ending, cause: ["block", element.old] };
  const edit =
    old.kind === "simple" && now.kind === "simple"
      ? causeOfValues(comparison, old, now)
      : causeOfRebasing(comparison, old, now);
  if (edit === undefined && isOtherType(comparison, selected, newSelected))
    return { ending, cause: causeOfRetyping(comparison, element) };
  return { ending, cause: edit ?? ["block", selected] };
}

/**
 * One type that a new `block` forbids. A block is deliberate, so it counts even for types that are otherwise ignored.
 */
function newlyBlocked(
  comparison: Comparison,
  element: ElementPair,
  old: TypeDefinition,
  now: TypeDefinition,
): TypeDefinition[] {
  const { analysis, newGovernors, newSchema, translation } = comparison;
  const [was, is] = [declarationOf(element.old), declarationOf(element.new)];
  if (!was || !is || [...is.block].every((how) => how === "substitution" || was.block.has(how))) return [];
  const isNewlyBlocked = (type: TypeDefinition) => {
    const named = newSchema.types.get(translation.elements.toNew(type.name!.expanded));
    if (named === undefined || newGovernors.mayOverride(is, now, named)) return false;
    return (
      newGovernors.mayOverride(newGovernors.skipped, now, named) && viable(comparison, was, { type }) !== undefined
    );
  };
  return analysis.governors
    .xsiTypesFor(was, old)
    .filter((type) => !isStandIn(type) && isNewlyBlocked(type))
    .slice(0, 1);
}

function reportAdded(
  comparison: Comparison,
  element: ElementPair,
  old: TypeDefinition,
  now: TypeDefinition,
  kept: ReadonlySet<TypeDefinition>,
): void {
  const { analysis, newGovernors, oldSchema, translation } = comparison;
  for (const type of newGovernors.xsiTypesFor(element.new, now)) {
    if (kept.has(type) || isBuiltIn(type)) continue;
    const formerly = translation.elements.toOld(type.name!.expanded).flatMap((name) => oldSchema.types.get(name) ?? []);
    if (formerly.some((former) => analysis.governors.mayOverride(element.old, old, former))) continue;
    const message = `${subjectOf(element)} now allows xsi:type="${type.name!.local}".`;
    const rebasing = formerly[0] && causeOfRebasing(comparison, formerly[0], type);
    const isRetyped = formerly.length > 0 && isOtherType(comparison, old, now);
    const cause: Cause = isRetyped
      ? causeOfRetyping(comparison, element)
      : (rebasing ?? comparison.components.causeOfNew("type", type.name!));
    const locations = { old: old.location, new: type.location };
    comparison.reportElement(element, {
      code: "type-added",
      message,
      ...locations,
      detail: type.name!.expanded,
      causes: [cause],
    });
  }
}

/** The choice if it can be valid, or else its nil variant if that can. */
function viable({ analysis }: Comparison, old: Governor, choice: TypeChoice): TypeChoice | undefined {
  const variants = mayBeNil(old) ? [choice, { ...choice, nil: true }] : [choice];
  return variants.find((variant) => analysis.costs.ofChoice(old, variant) < Infinity);
}

/**
 * The types that documents are assumed to name in xsi:type. If the selected type is the schema's own, these are all
 * that derive from it. If it is built in, they are the derived complex types that no element declaration uses.
 */
function namedTypes(comparison: Comparison, old: Governor, selected: TypeDefinition): TypeDefinition[] {
  const { analysis, oldSchema } = comparison;
  if (old.kind === "skip" || isStandIn(selected)) return [];
  const candidates = !isBuiltIn(selected)
    ? analysis.governors.xsiTypesFor(old, selected).filter((type) => !isBuiltIn(type))
    : comparison
        .once(["unused", selected], () => {
          const used = comparison.once(["used"], () => usedTypes(oldSchema));
          const derived = analysis.governors.xsiTypesFor(analysis.governors.skipped, selected);
          return derived.filter((type) => type.kind === "complex" && !used.has(type) && !isStandIn(type));
        })
        .filter((type) => analysis.governors.mayOverride(old, selected, type));
  return candidates.filter((type) => viable(comparison, old, { type }) !== undefined);
}

/** Whether no schema document defines the type. */
function isBuiltIn(type: TypeDefinition): boolean {
  if (isStandIn(type)) return true;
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
