/** Compares components by name, as the schemas that import this one refer to them. */
import { listOf } from "../support/index.js";
import { ALWAYS_BREAKS, BREAKS_IMPORTERS, UNDECIDED } from "./change.js";
import type { Comparison } from "./comparison.js";
import { labelOf, type Component } from "./components.js";
import { elementPair, type ElementPair } from "./graph.js";
import { deepOutlineOf } from "./outline.js";
import { renamedClause } from "./renames.js";
import { addStandInType, standInElement, standsAlone } from "./stand-ins.js";
import { childrenOf } from "./successors.js";
import { describeOtherNamespace, subjectOf } from "./wording.js";

/**
 * Queues the old components for comparison with their namesakes, and reports those that have none.
 * @returns The components of which only the outline could be compared, since no element of theirs can be valid.
 */
export function compareByName(comparison: Comparison, components: readonly Component[]): Component[] {
  const outlined: Component[] = [];
  for (const old of components) {
    const now = comparison.components.toNew(old);
    if (now === undefined) {
      reportRemoved(comparison, old);
      continue;
    }
    const pair = standInPair(comparison, old, now, standsAlone(old));
    compareFinal(comparison, pair, old, now);
    if (comparison.analysis.costs.ofElement(pair.old) < Infinity) comparison.elements.push(pair);
    else if (!hasAbstract(comparison) || deepOutlineOf(old.type) === deepOutlineOf(now.type)) outlined.push(old);
    else {
      const causes = childrenOf(old.type).flatMap(({ name, global }) =>
        global ? comparison.components.causesIfGone("element", name) : [],
      );
      const message = `${subjectOf(pair)} has changed, and cannot be compared, since no element can satisfy it as it stands.`;
      const hint = "It may need a substitute or a derived type that only an importing schema supplies.";
      comparison.reportElement(pair, { code: "content-model", message, hint, causes, risk: UNDECIDED });
    }
  }
  return outlined;
}

/** If nothing is abstract, no importer can satisfy what the schema itself cannot. */
function hasAbstract(comparison: Comparison): boolean {
  const { elements, complexTypes } = comparison.oldSchema;
  return comparison.once(["hasAbstract"], () =>
    [...elements.values(), ...complexTypes].some(({ abstract }) => abstract),
  );
}

export function reportNewComponents(comparison: Comparison, components: readonly Component[]): void {
  for (const now of components) {
    const element = { ...standInPair(comparison, now, now, true), old: comparison.analysis.governors.skipped };
    comparison.reportElement(element, {
      code: now.kind === "type" ? "type-added" : "component-added",
      message: `${subjectOf(element)} is new.`,
      detail: now.name.expanded,
      causes: [comparison.components.causeOfNew(now.kind, now.name)],
      isImplied: true,
    });
  }
}

function standInPair(comparison: Comparison, old: Component, now: Component, isAlone: boolean): ElementPair {
  const { oldSchema, newSchema } = comparison;
  const id = oldSchema.types.size;
  const [was, is] = isAlone
    ? [old.type, now.type]
    : [addStandInType(oldSchema, old, id), addStandInType(newSchema, now, id)];
  const local = undeclaredName(comparison);
  const element = standInElement(local, old, was);
  const standsFor = { component: old, xsiType: was.name!, needsImporter: !isAlone };
  return { ...elementPair(element.name, element, standInElement(local, now, is)), standsFor };
}

function undeclaredName(comparison: Comparison): string {
  return comparison.once(["undeclaredName"], () => {
    const declared = [...comparison.oldSchema.elements.values(), ...comparison.newSchema.elements.values()];
    const taken = new Set(declared.map(({ name }) => name.local));
    let local = "example";
    while (taken.has(local)) local += "_";
    return local;
  });
}

function reportRemoved(comparison: Comparison, old: Component): void {
  const { components, newGovernors } = comparison;
  const { kind, name } = old;
  const successor = components.renamed(old);
  comparison.reportElement(
    { ...standInPair(comparison, old, old, true), new: newGovernors.skipped },
    {
      code: kind === "type" ? "type-removed" : "component-removed",
      message: `The schema no longer has ${labelOf(old)}${renamedClause(name, successor?.name)}.`,
      hint: describeOtherNamespace(name, successor?.name),
      list: { opening: "The schema no longer has", item: labelOf(old), conjunction: "or" },
      new: successor?.location,
      detail: name.expanded,
      causes: [components.causeOfOld(kind, name)],
      statesEdit: true,
      risk: { ...(standsAlone(old) && ALWAYS_BREAKS), ...BREAKS_IMPORTERS },
    },
  );
}

/** `final` concerns no document, but forbids what an importing schema may have derived. */
function compareFinal(comparison: Comparison, pair: ElementPair, old: Component, now: Component): void {
  const finalOf = ({ kind, name, type }: Component, { elements }: Comparison["oldSchema"]): ReadonlySet<string> =>
    kind === "element" ? elements.get(name.expanded)!.final : type.final;
  const was = finalOf(old, comparison.oldSchema);
  const added = [...finalOf(now, comparison.newSchema)].filter((how) => !was.has(how));
  if (added.length === 0) return;
  const message = `${subjectOf(pair)} is now final for ${listOf(added, "and")}.`;
  comparison.reportElement(pair, { code: "final", message, risk: BREAKS_IMPORTERS });
}
