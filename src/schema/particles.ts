/** Questions about particles that need no automaton. Their depth and size were limited when they were built. */
import type { LeafParticle, ModelGroup, Particle, Term } from "./components.js";

export function isGroup(term: Term): term is ModelGroup {
  return term.kind !== "element" && term.kind !== "wildcard";
}

/** The element and wildcard particles, in document order. */
export function leavesOf(particle: Particle, leaves: LeafParticle[] = []): LeafParticle[] {
  if (!isGroup(particle.term)) leaves.push(particle as LeafParticle);
  else for (const child of particle.term.particles) leavesOf(child, leaves);
  return leaves;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** cos-seq-range and cos-choice-range: how many elements the particle can take. */
export function effectiveTotalRange(particle: Particle): Range {
  const { term } = particle;
  if (!isGroup(term)) return particle;
  if (term.particles.length === 0) return { min: 0, max: 0 };
  const body = term.particles
    .map(effectiveTotalRange)
    .reduce((a, b) =>
      term.kind === "choice"
        ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
        : { min: a.min + b.min, max: a.max + b.max },
    );
  return { min: times(particle.min, body.min), max: times(particle.max, body.max) };
}

/** Multiplies two counts, taking zero times Infinity to be zero. */
export function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** cos-group-emptiable. */
export function isEmptiable(particle: Particle): boolean {
  return particle.min === 0 || effectiveTotalRange(particle).min === 0;
}

/** Whether any sequence at all matches: a required choice of nothing is matched by none. */
export function isSatisfiable({ min, term }: Particle): boolean {
  if (min === 0 || !isGroup(term)) return true;
  return term.kind === "choice" ? term.particles.some(isSatisfiable) : term.particles.every(isSatisfiable);
}
