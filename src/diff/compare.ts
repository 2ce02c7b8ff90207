/** Walks both schemas from their global elements. Types are paired by where they are used, never by their names. */
import type { CompiledSchema, ElementDeclaration } from "../schema/index.js";
import { LimitError } from "../support/index.js";
import { ALWAYS_BREAKS, UNDECIDED } from "./change.js";
import { Comparison } from "./comparison.js";
import { compareElement } from "./elements.js";
import type { SchemaDiff } from "./finding.js";
import { elementPair } from "./graph.js";
import { toFindings } from "./verdicts.js";
import { namespacePhrase } from "./wording.js";

/** @param mapping From namespaces of the old schema to those of the new. */
export function compareSchemas(
  old: CompiledSchema,
  now: CompiledSchema,
  mapping: ReadonlyMap<string, string>,
): SchemaDiff {
  const comparison = new Comparison(old, now, mapping);
  compareRoots(comparison);
  for (const element of comparison.elements) {
    try {
      compareElement(comparison, element);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const message = `${element.name.local} could not be compared. ${error.message}`;
      comparison.reportElement(element, { code: "work-limit", message, hint: error.hint, risk: UNDECIDED });
    }
  }
  for (const affected of comparison.indirectEffects.findAffected()) comparison.occurrences.push(affected);
  return toFindings(comparison);
}

function compareRoots(comparison: Comparison): void {
  const { oldSchema, newSchema, translation, analysis } = comparison;
  const kept = new Set<ElementDeclaration>();
  for (const old of oldSchema.elements.values()) {
    const now = newSchema.elements.get(translation.elements.toNew(old.name.expanded));
    if (now !== undefined && (!old.abstract || now.abstract)) kept.add(now);
    if (analysis.costs.ofElement(old) === Infinity) continue;
    if (now === undefined || now.abstract) reportRemoved(comparison, old, now);
    else comparison.addPair(old.name, old, now);
  }
  for (const now of newSchema.elements.values()) {
    if (kept.has(now) || now.abstract) continue;
    const message = `${now.name.local} can now be the root of a document.`;
    const old =
      oldSchema.elements.get(translation.elements.toOld(now.name.expanded)[0] ?? "") ?? analysis.governors.skipped;
    comparison.reportElement(elementPair(now.name, old, now), {
      code: "root-added",
      message,
      detail: now.name.expanded,
    });
  }
}

function reportRemoved(comparison: Comparison, old: ElementDeclaration, now: ElementDeclaration | undefined): void {
  const { oldSchema, newSchema, newGovernors } = comparison;
  const { local, namespace, expanded } = old.name;
  const newElements = comparison.once(["newElements"], () => {
    const moved = [...newSchema.elements.values()].filter(({ name }) => !oldSchema.namespaces.has(name.namespace));
    return new Map(moved.map((declaration) => [declaration.name.local, declaration]));
  });
  const counterpart = now === undefined ? newElements.get(local) : undefined;
  comparison.reportElement(elementPair(old.name, old, now ?? counterpart ?? newGovernors.skipped), {
    code: "root-removed",
    message: `${local} is ${now ? "now abstract" : "no longer a global element"}, so it cannot be the root of a document.`,
    hint:
      counterpart &&
      `The new schema has it in ${namespacePhrase(counterpart.name.namespace)}. To compare the two, use --map-namespace ${namespace}=${counterpart.name.namespace} or the option mapNamespaces.`,
    detail: expanded,
    risk: ALWAYS_BREAKS,
  });
}
