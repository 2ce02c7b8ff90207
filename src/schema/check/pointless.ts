/** The form in which XSD 1.0 compares particles (cos-particle-restrict, clause 2). */
import type { ElementDeclaration, ModelGroup, Particle, Term } from "../components.js";

export class Simplifier {
  private readonly choices = new Map<ElementDeclaration, ModelGroup>();
  private readonly implicit = new Set<Term>();

  /** Whether a choice stands for a substitution group. */
  isImplicit(term: Term): boolean {
    return this.implicit.has(term);
  }

  /** What takes the particle's place in a group of the kind `outer`, once pointless groups are gone. */
  simplify(particle: Particle, outer?: ModelGroup["kind"]): Particle[] {
    const { min, max, term } = particle;
    if (term.kind === "wildcard") return [particle];
    if (term.kind === "element") {
      return term.substitutes.length === 0 ? [particle] : [{ ...particle, term: this.choiceFor(term, particle) }];
    }
    const particles = term.particles.flatMap((child) => this.simplify(child, term.kind));
    if (particles.length === 0 && (term.kind !== "choice" || min === 0 || term.particles.length > 0)) return [];
    if (min === 1 && max === 1 && (particles.length === 1 || term.kind === outer)) return particles;
    return [{ ...particle, term: { kind: term.kind, particles } }];
  }

  private choiceFor(head: ElementDeclaration, { location }: Particle): ModelGroup {
    let choice = this.choices.get(head);
    if (choice === undefined) {
      choice = {
        kind: "choice",
        particles: [head, ...head.substitutes].map((term) => ({ min: 1, max: 1, term, location })),
      };
      this.choices.set(head, choice);
      this.implicit.add(choice);
    }
    return choice;
  }
}
