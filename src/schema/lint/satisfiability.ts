/**
 * Which types and particles some finite content satisfies: whether an automaton still accepts anything when it may use
 * only the leaves that are satisfiable themselves. Values, assertions and identity constraints are taken to hold.
 */
import { Fixpoint } from "../../support/fixpoint.js";
import type { ComplexType, ElementDeclaration, Particle, TypeDefinition } from "../components.js";
import { isGroup } from "../particles.js";
import { isExtensionPoint, membersOf, type Structure } from "./structure.js";

export class Satisfiability {
  private readonly fixpoint = new Fixpoint<ComplexType | ElementDeclaration>((key) =>
    (key.kind === "complex" ? this.obstacleInType(key) === undefined : this.canOccur(key)) ? 0 : Infinity,
  );

  /** @param isOpen Other schemas are expected to supply what abstract elements and types lack. */
  constructor(
    private readonly structure: Structure,
    private readonly isOpen: boolean,
  ) {}

  /** A required particle that nothing can match, if the type has no way around all such. */
  obstacleInType(type: TypeDefinition): Particle | undefined {
    if (type.kind === "simple" || type.content.kind !== "elements" || this.structure.isIncomplete(type))
      return undefined;
    return obstacleIn(type.content.particle, (element) => this.fixpoint.costOf(element) === 0);
  }

  private canOccur(element: ElementDeclaration): boolean {
    const isSatisfiable = (type: TypeDefinition) => type.kind === "simple" || this.fixpoint.costOf(type) === 0;
    if (isExtensionPoint(element)) return this.isOpen;
    return membersOf(element).some((member) => {
      if (this.structure.lacksConcreteType(member)) return this.isOpen;
      return member.nillable || [...this.structure.typesOf(member)].some(isSatisfiable);
    });
  }
}

/** An element, a wildcard or an empty choice that keeps every sequence of children from matching the particle. */
export function obstacleIn(
  particle: Particle,
  canOccur: (element: ElementDeclaration) => boolean,
): Particle | undefined {
  const { min, term } = particle;
  if (min === 0) return undefined;
  if (!isGroup(term)) return (term.kind === "element" ? canOccur(term) : !term.names.isEmpty()) ? undefined : particle;
  const obstacles = term.particles.map((part) => obstacleIn(part, canOccur));
  if (term.kind !== "choice") return obstacles.find((obstacle) => obstacle !== undefined);
  return obstacles.includes(undefined) ? undefined : (obstacles[0] ?? particle);
}

/** Whether any element, in this schema or in one that extends it, can stand where a particle names this one. */
export function hasMembers(element: ElementDeclaration): boolean {
  return membersOf(element).length > 0 || isExtensionPoint(element);
}
