/**
 * Rewrites particles as XSD 1.0 compares them (cos-particle-restrict, clause 2): a substitution group becomes a choice,
 * and "pointless" groups are dissolved.
 */
import type { ElementDeclaration, ModelGroup, Particle, Term } from "../components.js";

export class Simplifier {
  /** The particles made for the heads of substitution groups. */
  private readonly heads = new Set<Particle>();
  private readonly unordered = new Set<Term>();

  /** Whether a choice holds a substitution group, whose members are in no order that could be preserved. */
  isUnordered(term: Term): boolean {
    return this.unordered.has(term);
  }

  /** The particles that replace this one in a group of the kind `outer`. */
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
