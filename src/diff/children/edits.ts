/**
 * The edits that turn one content model into another, found by aligning their particles. They prove nothing: they tell
 * which faults belong together, and what to call them.
 */
import { isGroup, type LeafParticle, type Particle, type TypeDefinition } from "../../schema/index.js";
import type { ElementDeclaration } from "../../schema/index.js";
import { cached, groupBy } from "../../support/index.js";
import type { Cause } from "../change.js";
import type { Comparison } from "../comparison.js";
import { findRenames } from "../renames.js";
import { align } from "./align.js";

/** A leaf in its place. */
export interface Slot {
  readonly particle: LeafParticle;
  /** The groups around it, outermost first. */
  readonly groups: readonly Particle[];
  readonly index: number;
}

export interface Edit {
  readonly kind: "rename" | "move" | "removal" | "addition" | "leaf" | "group";
  readonly old: readonly Slot[];
  readonly new: readonly Slot[];
  readonly causes: readonly Cause[];
  /** For a group, what it was and what it is. */
  readonly groups?: GroupChange;
}

/** A side is absent if it is a plain sequence, which makes no difference. */
type GroupChange = readonly [old: Particle | undefined, now: Particle | undefined];

export class ModelEdits {
  readonly all: Edit[] = [];
  readonly old: readonly Slot[];
  readonly new: readonly Slot[];
  private readonly byParticle = new Map<LeafParticle, Edit[]>();

  constructor(
    private readonly comparison: Comparison,
    oldType: TypeDefinition,
    newType: TypeDefinition,
  ) {
    [this.old, this.new] = [slotsOf(oldType), slotsOf(newType)];
    const keysOf = (slots: readonly Slot[], translate: (name: string) => string) =>
      slots.map(({ particle: { term } }) => (term.kind === "element" ? translate(term.name.expanded) : "*"));
    const { kept, moved } = align(
      keysOf(this.old, (name) => comparison.translation.elements.toNew(name)),
      keysOf(this.new, (name) => name),
    );
    const renamed = this.addRenames(kept, moved);
    this.addMoves(moved);
    const pairs = new Map([...kept, ...moved, ...renamed]);
    this.addUnpaired("removal", this.old, new Set(pairs.keys()));
    this.addUnpaired("addition", this.new, new Set(pairs.values()));
    for (const [from, to] of pairs) this.addLeafEdit(this.old[from]!, this.new[to]!);
    this.addGroupEdits(kept);
  }

  /** The edits that touch any of these particles. */
  touching(particles: readonly LeafParticle[]): Edit[] {
    return particles.flatMap((particle) => this.byParticle.get(particle) ?? []);
  }

  /** The first edit, if the others all share a cause with it. */
  only(): Edit | undefined {
    const [first, ...others] = this.all;
    const keysOf = ({ causes }: Edit) => causes.map((cause) => this.comparison.keyOf(cause));
    const keys = first ? keysOf(first) : [];
    return others.every((edit) => keysOf(edit).some((key) => keys.includes(key))) ? first : undefined;
  }

  private add(edit: Edit): void {
    this.all.push(edit);
    for (const { particle } of [...edit.old, ...edit.new]) cached(this.byParticle, particle, () => []).push(edit);
  }

  /** An element may have been renamed if a new one stands between the same neighbours. */
  private addRenames(kept: ReadonlyMap<number, number>, moved: ReadonlyMap<number, number>): Map<number, number> {
    const gapsOf = (slots: readonly Slot[], anchors: ReadonlySet<number>, others: ReadonlySet<number>) => {
      const gaps: Slot[][] = [[]];
      for (const slot of slots) {
        if (anchors.has(slot.index)) gaps.push([]);
        else if (!others.has(slot.index) && slot.particle.term.kind === "element") gaps.at(-1)!.push(slot);
      }
      return gaps;
    };
    const newGaps = gapsOf(this.new, new Set(kept.values()), new Set(moved.values()));
    const renames = gapsOf(this.old, new Set(kept.keys()), new Set(moved.keys())).flatMap((gone, i) => [
      ...findRenames(gone, newGaps[i]!, elementAt, true),
    ]);
    for (const [was, is] of renames) {
      const [from, to] = [elementAt(was).name, elementAt(is).name];
      const causes = [...this.causesOf("removal", was), ...this.causesOf("addition", is)];
      if (from.local === to.local) causes.push(["element form", from.namespace, to.namespace]);
      this.add({ kind: "rename", old: [was], new: [is], causes });
    }
    return new Map(renames.map(([was, is]) => [was.index, is.index]));
  }

  /** Neighbours that are neighbours again have moved together. */
  private addMoves(moved: ReadonlyMap<number, number>): void {
    for (const [from, to] of moved) {
      if (moved.get(from - 1) === to - 1) continue;
      let length = 1;
      while (moved.get(from + length) === to + length) length++;
      const old = this.old.slice(from, from + length);
      const causes = old.map(({ particle }): Cause => ["position", particle]);
      this.add({ kind: "move", old, new: this.new.slice(to, to + length), causes });
    }
  }

  /** The leaves of a group that came or went as a whole share that group as a cause. */
  private addUnpaired(kind: "removal" | "addition", slots: readonly Slot[], paired: ReadonlySet<number>): void {
    const lasting = new Set(slots.flatMap(({ index, groups }) => (paired.has(index) ? groups : [])));
    for (const slot of slots.filter(({ index }) => !paired.has(index))) {
      const whole = slot.groups.filter((group) => !lasting.has(group)).map((group): Cause => ["particle", group]);
      const causes = [...this.causesOf(kind, slot), ...whole];
      this.add({ kind, old: kind === "removal" ? [slot] : [], new: kind === "removal" ? [] : [slot], causes });
    }
  }

  private causesOf(kind: "removal" | "addition", { particle }: Slot): Cause[] {
    const { components } = this.comparison;
    const { term } = particle;
    if (term.kind === "wildcard" || !term.global) return [["particle", particle]];
    const global =
      kind === "removal" ? components.causesIfGone("element", term.name) : components.causesIfNew("element", term.name);
    return [["particle", particle], ...global];
  }

  private addLeafEdit(was: Slot, is: Slot): void {
    const [old, now] = [was.particle, is.particle];
    const takesOthers =
      old.term.kind === "wildcard" &&
      now.term.kind === "wildcard" &&
      old.term.names.toString() !== this.comparison.translation.elements.setToOld(now.term.names).toString();
    if (old.min !== now.min || old.max !== now.max || takesOthers)
      this.add({ kind: "leaf", old: [was], new: [is], causes: [["leaf", old]] });
  }

  private addGroupEdits(kept: ReadonlyMap<number, number>): void {
    const pairs = Array.from(kept, ([from, to]) => [this.old[from]!, this.new[to]!] as const);
    for (const [group, within] of groupBy(pairs, ([was, is]) => identityOf(editedGroup(was, is)))) {
      if (group === undefined) continue;
      const [old, now] = [within.map(([was]) => was), within.map(([, is]) => is)];
      this.add({ kind: "group", old, new: now, causes: [["group", group]], groups: editedGroup(...within[0]!) });
    }
  }
}

export function elementAt({ particle }: Slot): ElementDeclaration {
  return particle.term as ElementDeclaration;
}

function slotsOf(type: TypeDefinition): Slot[] {
  const slots: Slot[] = [];
  const visit = (particle: Particle, groups: readonly Particle[]) => {
    const { term } = particle;
    if (!isGroup(term)) return void slots.push({ particle: particle as LeafParticle, groups, index: slots.length });
    const inner = [...groups, particle];
    for (const child of term.particles) visit(child, inner);
  };
  if (type.kind === "complex" && type.content.kind === "elements") visit(type.content.particle, []);
  return slots;
}

/** The outermost group around a leaf whose kind or bounds differ. */
function editedGroup(was: Slot, is: Slot): GroupChange {
  const matters = ({ min, max, term }: Particle) => min !== 1 || max !== 1 || term.kind !== "sequence";
  const isAlike = (a?: Particle, b?: Particle) =>
    a !== undefined && a.term.kind === b?.term.kind && a.min === b.min && a.max === b.max;
  const [olds, news] = [was.groups.filter(matters), is.groups.filter(matters)];
  while (isAlike(olds[0], news[0])) for (const groups of [olds, news]) groups.shift();
  while (isAlike(olds.at(-1), news.at(-1))) for (const groups of [olds, news]) groups.pop();
  return [olds[0], news[0]];
}

/** Bounds belong to one reference to a group, and so to its particle, whereas the kind is shared by every reference. */
function identityOf([old, now]: GroupChange): object | undefined {
  const isSameKind = (old?.term.kind ?? "sequence") === (now?.term.kind ?? "sequence");
  return isSameKind ? (old ?? now) : (old ?? now)!.term;
}
