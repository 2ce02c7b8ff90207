/** The form in which XSD 1.0 compares particles (cos-particle-restrict, clause 2). */
import type { ElementDeclaration, ModelGroup, Particle, Term } from "../components.js";

export class Simplifier {
  /** The particles for the heads of substitution groups, once their members stand beside them. */
  private readonly heads = new Set<Particle>();
  private readonly unordered = new Set<Term>();

  /** Whether a choice holds a substitution group, whose members are in no order that could be preserved. */
  isUnordered(term: Term): boolean {
    return this.unordered.has(term);
  }

  /** What takes the particle's place in a group of the kind `outer`, once pointless groups are gone. */
  simplify(particle: Particle, outer?: ModelGroup["kind"]): Particle[] {
    const { min, max, term } = particle;
    if (term.kind === "wildcard" || (term.kind === "element" && term.substitutes.length === 0)) return [particle];
    const kind = term.kind === "element" ? "choice" : term.kind;
    const particles =
      term.kind === "element"
        ? this.membersOf(term, particle)
        : term.particles.flatMap((child) => this.simplify(child, kind));
    const matchesNothing = term.kind === "choice" && term.particles.length === 0 && min > 0;
    if (particles.length === 0 && !matchesNothing) return [];
    if (min === 1 && max === 1 && (particles.length === 1 || kind === outer)) return particles;

    const group = { kind, particles };
    if (particles.some((child) => this.heads.has(child))) this.unordered.add(group);
    return [{ ...particle, term: group }];
  }

  private membersOf(head: ElementDeclaration, { location }: Particle): Particle[] {
    const members = [head, ...head.substitutes].map((term) => ({ min: 1, max: 1, term, location }));
    this.heads.add(members[0]!);
    return members;
  }
}
