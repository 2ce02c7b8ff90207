/** Finds the edit behind each fault, and rewords a fault as that edit where that says more. */
import {
  leavesOf,
  type ElementDeclaration,
  type LeafParticle,
  type Particle,
  type TypeDefinition,
} from "../../schema/index.js";
import { listOf, parseExpandedName } from "../../support/index.js";
import { causeOfMembership, causeOfRebasing } from "../causes.js";
import type { Cause, Change } from "../change.js";
import type { TypedPair } from "../graph.js";
import { renamedClause } from "../renames.js";
import { describeRequalifying } from "../wording.js";
import { elementAt, ModelEdits, type Edit, type Slot } from "./edits.js";
import type { Fault } from "./faults.js";
import { namesOf } from "./models.js";
import type { Models } from "./wording.js";

/** The kinds of edit that can make each kind of fault, likeliest first. */
const LIKELY_EDITS: Record<Fault["kind"], readonly Edit["kind"][]> = {
  unknown: ["rename", "removal", "addition", "leaf"],
  missing: ["rename", "addition", "removal", "leaf", "group", "move"],
  excess: ["leaf", "group", "removal", "addition", "move"],
  misplaced: ["move", "group", "removal", "addition", "leaf", "rename"],
  swapped: ["move", "leaf", "group", "addition", "removal", "rename"],
};

/** A loss is a fault that the new model finds, and a gain one that the old model finds. */
export type Direction = "loss" | "gain";

export class Explainer {
  readonly edits: ModelEdits;
  private readonly rebasing: Cause | undefined;
  /** The particles that come from a base, if the type has been given another. */
  private readonly inherited: ReadonlySet<LeafParticle>;

  constructor(
    private readonly models: Models,
    { choice, newType }: TypedPair,
  ) {
    this.edits = new ModelEdits(models.comparison, choice.type, newType);
    this.rebasing = causeOfRebasing(models.comparison, choice.type, newType);
    this.inherited = new Set(this.rebasing && [choice.type, newType].flatMap(({ base }) => particlesOf(base)));
  }

  editBehind(fault: Fault): Edit | undefined {
    const likeliestAt = (particles: readonly LeafParticle[], kinds = LIKELY_EDITS[fault.kind]) => {
      const touching = this.edits.touching(particles);
      return kinds.flatMap((kind) => touching.find((edit) => edit.kind === kind) ?? [])[0];
    };
    // A child may seem to be missing because the next one has lost an earlier particle.
    const next = fault.kind === "missing" ? this.particlesTaking(fault.next) : [];
    const likeliest = likeliestAt(this.particlesOf(fault)) ?? likeliestAt(next, ["rename", "removal"]);
    // A name that is unknown although its particle is untouched has left a substitution group.
    return likeliest ?? (fault.kind === "unknown" ? undefined : this.edits.only());
  }

  /** What to add to the change that describes a fault, or to replace in it. */
  explain(fault: Fault, direction: Direction): Partial<Change> {
    const edit = this.editBehind(fault);
    if (edit === undefined) return { causes: this.causesWithoutEdit(fault, direction) };
    const isInherited = [...edit.old, ...edit.new].some(({ particle }) => this.inherited.has(particle));
    const causes = isInherited ? [...edit.causes, this.rebasing!] : edit.causes;
    return { causes, ...this.reword(fault, edit, direction) };
  }

  private particlesOf(fault: Fault): LeafParticle[] {
    if (fault.kind === "missing") return fault.leaves.map(({ label }) => label);
    const own = this.particlesTaking(fault.name);
    if (fault.kind === "swapped") return [fault.first.label, ...own];
    return fault.kind === "misplaced" ? [...own, ...this.particlesTaking(fault.after)] : own;
  }

  private particlesTaking(name: string | undefined): LeafParticle[] {
    if (name === undefined) return [];
    const { old, new: now } = this.models;
    return [old, now].flatMap((automaton) => automaton.leavesFor(parseExpandedName(name))).map(({ label }) => label);
  }

  private causesWithoutEdit(fault: Fault, direction: Direction): Cause[] {
    const { comparison } = this.models;
    const [particle] = this.particlesOf(fault);
    if (particle === undefined) return [];
    const { term } = particle;
    const isVacant = fault.kind === "missing" && fault.leaves.every((leaf) => namesOf(leaf).length === 0);
    if (isVacant && term.kind === "element") return this.causesOfVacancy(term, direction);
    if (fault.kind !== "unknown" || term.kind === "wildcard" || !term.global) return [["leaf", particle]];
    const member =
      direction === "loss"
        ? comparison.oldSchema.elements.get(fault.name)
        : comparison.newSchema.elements.get(comparison.translation.elements.toNew(fault.name));
    return member ? [causeOfMembership(comparison, direction === "loss" ? "old" : "new", member, term)] : [];
  }

  /** A required element cannot be supplied on one side, where it is abstract and has no substitute. */
  private causesOfVacancy({ name }: ElementDeclaration, direction: Direction): Cause[] {
    const { comparison } = this.models;
    const { components, oldSchema, newSchema } = comparison;
    const [twin, schema, side] =
      direction === "loss"
        ? ([components.toOld({ kind: "element", name }), oldSchema, "old"] as const)
        : ([components.toNew({ kind: "element", name }), newSchema, "new"] as const);
    const head = twin && schema.elements.get(twin.name.expanded);
    return head ? [causeOfMembership(comparison, side, head.substitutes[0] ?? head, head)] : [];
  }

  private reword(fault: Fault, edit: Edit, direction: Direction): Partial<Change> {
    const [was, is] = [edit.old[0], edit.new[0]];
    const isLoss = direction === "loss";
    const elementIn = (slot?: Slot) => (slot?.particle.term.kind === "element" ? slot.particle.term : undefined);
    switch (edit.kind) {
      case "rename":
        return isLoss && fault.kind === "unknown"
          ? this.describeRename(was!, is!)
          : { summary: this.summariseRename(was!, is!), isImplied: true };
      case "move":
        return isLoss ? this.describeMove(edit) : { isImplied: true };
      case "removal":
        return isLoss && fault.kind === "unknown"
          ? { statesEdit: true, lost: elementIn(was) }
          : { isImplied: true, lost: isLoss ? elementIn(was) : undefined };
      case "addition":
        return fault.kind === (isLoss ? "missing" : "unknown") ? { statesEdit: true, gained: elementIn(is) } : {};
      case "leaf":
        return {};
      case "group":
        return { summary: `In ${this.models.name}, the group around ${describeGroupEdit(edit)}.` };
    }
  }

  private describeRename(was: Slot, is: Slot): Partial<Change> {
    const [from, to] = [elementAt(was).name, elementAt(is).name];
    return {
      message: `${this.models.subject} no longer allows ${from.local}${renamedClause(from, to)}.`,
      hint: describeRequalifying(from, to),
      list: undefined,
      old: was.particle.location,
      new: is.particle.location,
      statesEdit: true,
    };
  }

  /** For the other effects of a renaming, which are all that there is if a wildcard takes the old name. */
  private summariseRename(was: Slot, is: Slot): string | undefined {
    const [from, to] = [labelOf(was), labelOf(is)];
    return from === to ? undefined : `In ${this.models.name}, ${from} appears to have been renamed to ${to}.`;
  }

  private describeMove({ old, new: now }: Edit): Partial<Change> {
    const placeOf = (slots: readonly Slot[], all: readonly Slot[]) => {
      const before = all[slots[0]!.index - 1];
      return before ? `after ${labelOf(before)}` : `before ${labelOf(all[slots.length]!)}`;
    };
    const [from, to] = [placeOf(old, this.edits.old), placeOf(now, this.edits.new)];
    const [has, comes] = old.length === 1 ? ["has", "it now comes"] : ["have", "they now come"];
    const isPlain = from.replace(/^\w+/, "") === to.replace(/^\w+/, "");
    const earlier = isPlain ? "" : ` instead of ${from}`;
    return {
      code: "element-order",
      message: `In ${this.models.name}, ${listOf(old.map(labelOf), "and")} ${has} moved: ${comes} ${to}${earlier}.`,
      step: old[0]!.particle.term.kind === "element" ? labelOf(old[0]!) : "*",
      detail: "moved",
      old: old[0]!.particle.location,
      new: now[0]!.particle.location,
      statesEdit: true,
    };
  }
}

function describeGroupEdit({ old, groups }: Edit): string {
  const [was, is] = groups!;
  const kindOf = (group?: Particle) =>
    group?.term.kind === "all" ? "an all group" : `a ${group?.term.kind ?? "sequence"}`;
  const bound = (name: "min" | "max") => {
    const [from, to] = [was, is].map((group) => String(group?.[name] ?? 1).replace("Infinity", "unbounded"));
    return from === to ? [] : `now has ${name}Occurs ${to!} (was ${from!})`;
  };
  const kind = kindOf(was) === kindOf(is) ? [] : `is now ${kindOf(is)} instead of ${kindOf(was)}`;
  return `${listOf(old.map(labelOf), "and", 4)} ${listOf([kind, bound("min"), bound("max")].flat(), "and")}`;
}

function labelOf({ particle: { term } }: Slot): string {
  return term.kind === "element" ? term.name.local : "the wildcard";
}

function particlesOf(type: TypeDefinition | undefined): LeafParticle[] {
  return type?.kind === "complex" && type.content.kind === "elements" ? leavesOf(type.content.particle) : [];
}
