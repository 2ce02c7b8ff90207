/** A sequence of children that shows as much of a content model as one element can. */
import { isGroup, type ComplexType, type LeafParticle, type ModelGroup, type Particle } from "../schema/index.js";
import { cached, memoize } from "../support/index.js";
import type { ChildAutomaton, ContentLeaf } from "./analysis.js";
import type { Builder } from "./builder.js";
import { UNKNOWN_VALUE_COST } from "./costs.js";

export interface FullContent {
  /** The expanded name of each child. */
  readonly names: readonly string[];
  /** The stretches of `names` that the model can do without. One that is inside another comes before it. */
  readonly optional: readonly { readonly start: number; readonly end: number }[];
}

/**
 * Every element occurs, if the bounds allow: a particle repeats for as long as it has a new one to show, so a choice
 * that can repeat gives each branch in turn, and a substitution group each member. A wildcard occurs only if required.
 */
export function fullContentOf(
  builder: Builder,
  type: ComplexType,
  root: Particle,
  automaton: ChildAutomaton,
): FullContent {
  const walk = new ContentWalk(builder, type, automaton);
  walk.add(root, true);
  return walk;
}

class ContentWalk implements FullContent {
  readonly names: string[] = [];
  readonly optional: { start: number; end: number }[] = [];
  private readonly leaves: ReadonlyMap<Particle, ContentLeaf>;
  private readonly unusedNames = new Map<Particle, Set<string>>();
  /** The particles that have nothing more to show. */
  private readonly spent = new Set<Particle>();

  constructor(
    private readonly builder: Builder,
    private readonly type: ComplexType,
    private readonly automaton: ChildAutomaton,
  ) {
    this.leaves = new Map(automaton.leaves.map((leaf) => [leaf.label, leaf]));
  }

  /** @param isRequired No particle around this one is optional. */
  add(particle: Particle, isRequired: boolean): void {
    for (let count = 0; count < particle.max; count++) {
      const isOptional = count >= particle.min;
      if (isOptional && !this.hasNews(particle)) return;
      const start = this.names.length;
      if (isGroup(particle.term)) this.addGroup(particle.term, isRequired && !isOptional);
      else this.addLeaf(particle as LeafParticle, isRequired && !isOptional);
      if (this.names.length === start) return;
      if (isOptional) this.optional.push({ start, end: this.names.length });
    }
  }

  private addGroup({ kind, particles }: ModelGroup, isRequired: boolean): void {
    for (const particle of kind === "choice" ? [this.branchOf(particles, isRequired)] : particles) {
      this.add(particle, isRequired);
    }
  }

  /** A branch that cannot be taken out again is the cheapest, since that is the least likely to need repair. */
  private branchOf(branches: readonly Particle[], isRequired: boolean): Particle {
    const first = branches.find((branch) => this.hasNews(branch));
    if (first !== undefined && !isRequired) return first;
    const { costs } = this.builder.analysis;
    const choices = first === undefined ? branches : branches.filter((branch) => this.hasNews(branch));
    return choices.reduce((best, branch) => (costs.ofParticle(branch) < costs.ofParticle(best) ? branch : best));
  }

  private addLeaf(particle: LeafParticle, isRequired: boolean): void {
    const { builder, type, automaton } = this;
    builder.checkRoomFor(this.names.length + 1);
    const unused = this.unusedNamesOf(particle);
    const [first] = isRequired ? [] : unused;
    const name = first ?? builder.analysis.nameAt(type, automaton, this.leaves.get(particle)!);
    this.names.push(name);
    unused.delete(name);
  }

  /** The element and its substitutes, less those that have occurred or cannot be made. */
  private unusedNamesOf(particle: LeafParticle): Set<string> {
    return cached(this.unusedNames, particle, () => {
      const { costs, governors } = this.builder.analysis;
      const leaf = this.leaves.get(particle);
      const canBeMade = (name: string) =>
        costs.ofElement(governors.ofChild(this.type, particle, name)) < UNKNOWN_VALUE_COST;
      return new Set(leaf?.kind === "element" ? leaf.names.filter(canBeMade) : []);
    });
  }

  /** Whether the particle can occur, and takes an element that has not occurred yet. */
  private hasNews(particle: Particle): boolean {
    if (this.spent.has(particle)) return false;
    const { term } = particle;
    const hasNews =
      (isGroup(term)
        ? term.particles.some((part) => this.hasNews(part))
        : this.unusedNamesOf(particle as LeafParticle).size > 0) && this.canOccur(particle);
    if (!hasNews) this.spent.add(particle);
    return hasNews;
  }

  private readonly canOccur = memoize(
    (particle: Particle) => this.builder.analysis.costs.ofParticle({ ...particle, min: 1 }) < UNKNOWN_VALUE_COST,
  );
}
