/** Finds the edits behind the changes to one type's attributes. */
import type { AttributeGroupDefinition, AttributeUse, TypeDefinition } from "../schema/index.js";
import type { AttributeRule } from "./attributes.js";
import { causeOfRebasing } from "./causes.js";
import type { Cause, Change } from "./change.js";
import type { Comparison } from "./comparison.js";
import type { TypedPair } from "./graph.js";
import { findRenames, renamedClause } from "./renames.js";
import { describeRequalifying, nameOf, subjectOf } from "./wording.js";

type Rule = Pick<AttributeRule, "use" | "declaration" | "location"> | undefined;
type Renaming = readonly [old: AttributeUse, now: AttributeUse];

export class AttributeEdits {
  /** By the old use and by the new. */
  private renamings: ReadonlyMap<AttributeUse, Renaming> | undefined;

  constructor(
    private readonly comparison: Comparison,
    private readonly typed: TypedPair,
  ) {}

  /** The new attribute that one which has gone appears to have been renamed to. */
  successorOf(use: AttributeUse): AttributeUse | undefined {
    return this.renamingOf(use)?.[1];
  }

  /** Adds the causes to a change in whether an attribute may or must be there, and rewords it if it is a renaming. */
  explain(change: Change, old: Rule, now: Rule): Change {
    const causes = this.causesOf(old, now);
    const renaming = this.renamingOf(old?.use ?? now?.use);
    if (renaming === undefined) return { ...change, causes };
    if (change.code !== "attribute-removed")
      return { ...change, causes, summary: this.describeRenaming(old, now), isImplied: true };
    const [from, to] = [renaming[0].declaration.name, renaming[1].declaration.name];
    const { element, choice } = this.typed;
    return {
      ...change,
      message: `${subjectOf(element, choice)} no longer allows the attribute ${from.local}${renamedClause(from, to)}.`,
      hint: describeRequalifying(from, to),
      list: undefined,
      new: renaming[1].location,
      causes,
      statesEdit: true,
    };
  }

  /** For the other effects of a renaming, which are all that there is if a wildcard takes the old name. */
  describeRenaming(old: Rule, now: Rule): string | undefined {
    const [from, to] = this.renamingOf(old?.use ?? now?.use)?.map(({ declaration }) => declaration.name.local) ?? [];
    const { element, choice } = this.typed;
    return from === to
      ? undefined
      : `The attribute ${from!} of ${nameOf(element, choice)} appears to have been renamed to ${to!}.`;
  }

  causesOf(old: Rule, now: Rule): Cause[] {
    const { components } = this.comparison;
    if (old?.use && now?.use)
      return [["attribute", old.use.declaration, old.use.required === now.use.required || old.use]];
    const renaming = this.renamingOf(old?.use ?? now?.use);
    if (renaming) return this.causesOfRenaming(renaming);
    if (old?.use) return this.causesOfUse("old", old.use);
    if (now?.use) return this.causesOfUse("new", now.use);
    if (old?.declaration && now?.declaration) return [["attribute", old.declaration, true]];
    const global = [
      ...(old?.declaration ? components.causesIfGone("attribute", old.declaration.name) : []),
      ...(now?.declaration ? components.causesIfNew("attribute", now.declaration.name) : []),
    ];
    if (global.length > 0) return global;
    const { choice, newType } = this.typed;
    const [was, is] = [choice.type, newType].map((type) =>
      type.kind === "complex" ? type.attributeWildcard : undefined,
    );
    const rebasing = causeOfRebasing(this.comparison, choice.type, newType);
    return [
      rebasing ?? ["attribute wildcard", was === undefined, JSON.stringify((was ?? is)?.location)],
      ...this.causesOfGroups(old ? "old" : "new", ({ attributeWildcard }) => attributeWildcard !== undefined),
    ];
  }

  private renamingOf(use: AttributeUse | undefined): Renaming | undefined {
    this.renamings ??= this.findRenamings();
    return use && this.renamings.get(use);
  }

  private findRenamings(): Map<AttributeUse, Renaming> {
    const { attributes: names } = this.comparison.translation;
    const [was, is] = [usesOf(this.typed.choice.type), usesOf(this.typed.newType)];
    const renames = findRenames(
      [...was].flatMap(([name, old]) => (is.has(names.toNew(name)) ? [] : old)),
      [...is].flatMap(([name, now]) => (names.toOld(name).some((old) => was.has(old)) ? [] : now)),
      ({ declaration }) => declaration,
    );
    const alike = [...renames].filter(([old, now]) => old.required === now.required);
    return new Map(alike.flatMap((renaming) => renaming.map((use) => [use, renaming])));
  }

  private causesOfRenaming([old, now]: Renaming): Cause[] {
    const [from, to] = [old.declaration.name, now.declaration.name];
    const causes = [...this.causesOfUse("old", old), ...this.causesOfUse("new", now)];
    return from.local === to.local ? [...causes, ["attribute form", from.namespace, to.namespace]] : causes;
  }

  /** An attribute comes or goes by itself, with its global declaration, with a group or with a base type. */
  private causesOfUse(side: "old" | "new", use: AttributeUse): Cause[] {
    const { comparison, typed } = this;
    const { components } = comparison;
    const { name, global } = use.declaration;
    const isOld = side === "old";
    const type = isOld ? typed.choice.type : typed.newType;
    const causes: Cause[] = [["attribute use", use]];
    if (global)
      causes.push(...(isOld ? components.causesIfGone("attribute", name) : components.causesIfNew("attribute", name)));
    causes.push(...this.causesOfGroups(side, ({ attributes }) => attributes.has(name.expanded)));
    const isInherited = type.base !== undefined && usesOf(type.base).has(name.expanded);
    const rebasing = isInherited ? causeOfRebasing(comparison, typed.choice.type, typed.newType) : undefined;
    return rebasing ? [...causes, rebasing] : causes;
  }

  /** The references to attribute groups that only one side has, among the groups that supply something. */
  private causesOfGroups(side: "old" | "new", supplies: (group: AttributeGroupDefinition) => boolean): Cause[] {
    const { oldSchema, newSchema, translation } = this.comparison;
    const [was, is] = [groupsOf(this.typed.choice.type), groupsOf(this.typed.newType)];
    const unmatched =
      side === "old"
        ? was.filter((name) => !is.includes(translation.elements.toNew(name)))
        : is.filter((name) => !translation.elements.toOld(name).some((old) => was.includes(old)));
    const { attributeGroups } = side === "old" ? oldSchema : newSchema;
    return unmatched
      .flatMap((name) => attributeGroups.get(name) ?? [])
      .filter(supplies)
      .map((group) => ["attribute group", group]);
  }
}

function usesOf(type: TypeDefinition): ReadonlyMap<string, AttributeUse> {
  return type.kind === "complex" ? type.attributes : new Map();
}

function groupsOf(type: TypeDefinition): readonly string[] {
  return (type.kind === "complex" ? type.attributeGroups : undefined) ?? [];
}
