/**
 * Walks both schemas from their global elements, pairing types by where they are used. Then it compares by name what
 * the walk could not reach.
 */
import type { CompiledSchema, ElementDeclaration } from "../schema/index.js";
import { countOf, LimitError, listOf } from "../support/index.js";
import { Replacements } from "./causes.js";
import { UNDECIDED } from "./change.js";
import { Comparison } from "./comparison.js";
import { labelOf, type Component } from "./components.js";
import { compareElement, compareTyped } from "./elements.js";
import type { DiffFinding, SchemaDiff } from "./finding.js";
import type { ElementPair } from "./graph.js";
import { compareByName, reportNewComponents } from "./library.js";
import { groupByEdit } from "./merge.js";
import { reachOf } from "./reach.js";
import { withRelocations } from "./relocations.js";
import { compareRoots, reportNewRoots } from "./roots.js";
import { toFindings } from "./verdicts.js";
import { subjectOf } from "./wording.js";

export interface Scope {
  /** From namespaces of the old schema to those of the new. */
  readonly mapping: ReadonlyMap<string, string>;
  /** The only roots that documents have. Nothing is then compared by name, unless `library` is set. */
  readonly roots: readonly ElementDeclaration[] | undefined;
  /** Compare every named component by name, even if an element reaches it. */
  readonly library: boolean;
}

const NOTHING_COMPARED: DiffFinding = {
  verdict: "undecided",
  code: "nothing-compared",
  message: "Nothing was compared: the old schema has no element that can be valid, and no other definition to compare.",
  path: "/",
  otherPaths: [],
};

export function compareSchemas(old: CompiledSchema, now: CompiledSchema, scope: Scope): SchemaDiff {
  const comparison = new Comparison(old, now, scope.mapping);
  const { components, analysis, occurrences } = comparison;
  const roots = [...(scope.roots ?? old.elements.values())].filter((root) => analysis.costs.ofElement(root) < Infinity);
  compareRoots(comparison, roots);
  if (scope.roots === undefined) reportNewRoots(comparison);
  compareQueued(comparison);

  const named = chosenByName(old, components.old.all, roots, scope);
  const outlined = compareByName(comparison, named);
  compareQueued(comparison);
  const added = components.new.all.filter((component) => !components.toOld(component));
  const newRoots = [...now.elements.values()].filter(({ abstract }) => !abstract);
  reportNewComponents(comparison, chosenByName(now, added, newRoots, scope));

  const replacements = new Replacements(comparison);
  const affected = comparison.indirectEffects.findAffected((change) => replacements.causesOf(change));
  const all = [...withRelocations(occurrences), ...affected];
  const isEmpty = roots.length + named.length === outlined.length;
  const findings = toFindings(comparison, groupByEdit(comparison, all, replacements));
  if (isEmpty && findings[0]?.verdict !== "breaking") findings.unshift({ ...NOTHING_COMPARED, otherPaths: [] });
  const definitions = components.old.all.filter(({ kind }) => kind !== "element").length;
  const byUseOnly = definitions - named.filter(({ kind }) => kind !== "element").length;
  const notCovered = describeGaps(old, scope, byUseOnly, outlined);
  return { verdict: findings[0]?.verdict ?? "compatible", findings, notCovered };
}

function compareQueued(comparison: Comparison): void {
  const { elements, overridden } = comparison;
  const withinLimits = (element: ElementPair, compare: () => void) => {
    try {
      compare();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const message = `${subjectOf(element)} could not be compared. ${error.message}`;
      comparison.reportElement(element, { code: "work-limit", message, hint: error.hint, risk: UNDECIDED });
    }
  };
  while (elements.length > 0) {
    for (const element of elements) withinLimits(element, () => compareElement(comparison, element));
    elements.length = 0;
    for (const typed of overridden.splice(0)) withinLimits(typed.element, () => compareTyped(comparison, typed));
  }
}

function chosenByName(
  schema: CompiledSchema,
  components: readonly Component[],
  roots: readonly ElementDeclaration[],
  scope: Scope,
): Component[] {
  if (components.length === 0 || (scope.roots !== undefined && !scope.library)) return [];
  const isReached = scope.library ? () => false : reachOf(schema, roots);
  const rootNames = new Set(roots.map(({ name }) => name.expanded));
  return components.filter((component) => {
    const isRoot =
      component.kind === "element" && (scope.roots !== undefined || rootNames.has(component.name.expanded));
    return !isRoot && !isReached(component);
  });
}

/** @param byUseOnly How many types, attributes and groups were not compared by name. */
function describeGaps(
  old: CompiledSchema,
  { roots }: Scope,
  byUseOnly: number,
  outlined: readonly Component[],
): string[] {
  const rootNames = roots?.map(({ name }) => name.local) ?? [];
  const vacant = [...old.elements.values()].filter((element) => element.abstract && element.substitutes.length === 0);
  return [
    roots !== undefined && `documents whose root is not ${listOf(rootNames, "or")}`,
    byUseOnly > 0 &&
      `other schemas' references to ${countOf(byUseOnly, "named type, attribute or group", "named types, attributes and groups")}`,
    outlined.length > 0 && `the contents of ${listOf(outlined.map(labelOf), "and", 4)}, which no element can satisfy`,
    vacant.length > 0 &&
      `other schemas' substitutes for ${listOf(
        vacant.map(({ name }) => name.local),
        "and",
        3,
      )}`,
    "an xsi:type that names a built-in type or the element's own",
  ].filter((gap) => gap !== false);
}
