/** Compares the global elements as the roots of documents. */
import type { ElementDeclaration } from "../schema/index.js";
import { ALWAYS_BREAKS } from "./change.js";
import type { Comparison } from "./comparison.js";
import { elementPair } from "./graph.js";
import { renamedClause } from "./renames.js";
import { describeOtherNamespace } from "./wording.js";

export function compareRoots(comparison: Comparison, roots: readonly ElementDeclaration[]): void {
  const { newSchema, translation, components } = comparison;
  for (const old of roots) {
    const now = newSchema.elements.get(translation.elements.toNew(old.name.expanded));
    if (now !== undefined && !now.abstract) {
      comparison.addPair(old.name, old, now);
      continue;
    }
    const component = components.old.get("element", old.name.expanded);
    const renamed = now === undefined && component ? components.renamed(component) : undefined;
    const successor = renamed && newSchema.elements.get(renamed.name.expanded)!;
    reportRemoved(comparison, old, now, successor);
    if (successor?.name.namespace === translation.elements.namespace(old.name.namespace) && !successor.abstract)
      comparison.addPair(old.name, old, successor);
  }
}

export function reportNewRoots(comparison: Comparison): void {
  const { oldSchema, newSchema, translation, analysis, components } = comparison;
  for (const now of newSchema.elements.values()) {
    const olds = translation.elements.toOld(now.name.expanded).flatMap((name) => oldSchema.elements.get(name) ?? []);
    if (now.abstract || olds.some((old) => !old.abstract)) continue;
    comparison.reportElement(elementPair(now.name, olds[0] ?? analysis.governors.skipped, now), {
      code: "root-added",
      message: `${now.name.local} can now be the root of a document.`,
      detail: now.name.expanded,
      causes: [components.causeOfNew("element", now.name)],
      isImplied: true,
    });
  }
}

function reportRemoved(
  comparison: Comparison,
  old: ElementDeclaration,
  abstract: ElementDeclaration | undefined,
  successor: ElementDeclaration | undefined,
): void {
  const { name } = old;
  const renamed = renamedClause(name, successor?.name);
  comparison.reportElement(elementPair(name, old, abstract ?? successor ?? comparison.newGovernors.skipped), {
    code: "root-removed",
    message: renamed
      ? `The schema no longer has the element ${name.local}${renamed}.`
      : `${name.local} is ${abstract ? "now abstract" : "no longer a global element"}, so it cannot be the root of a document.`,
    hint: describeOtherNamespace(name, successor?.name),
    list: abstract
      ? undefined
      : { opening: "The schema no longer has the elements", item: name.local, conjunction: "or" },
    detail: name.expanded,
    causes: [comparison.components.causeOfOld("element", name)],
    statesEdit: true,
    risk: ALWAYS_BREAKS,
  });
}
