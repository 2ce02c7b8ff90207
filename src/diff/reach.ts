/** Finds the named components that no element reaches. Those are there for the schemas that import this one. */
import { isGroup, type CompiledSchema, type ElementDeclaration, type Particle } from "../schema/index.js";
import type { AttributeDeclaration, TypeDefinition } from "../schema/index.js";
import { Governors } from "../sample/index.js";
import type { Component } from "./components.js";
import { partsOf } from "./outline.js";

type Part = ElementDeclaration | AttributeDeclaration | TypeDefinition;

/** A test of whether the roots reach a component. */
export function reachOf(
  schema: CompiledSchema,
  roots: Iterable<ElementDeclaration>,
): (component: Component) => boolean {
  const governors = new Governors(schema);
  const parts = new Set<Part>(roots);
  /** Particles and model groups. A group within an `all` group leaves only its particles. */
  const models = new Set<unknown>();
  const attributeGroups = new Set<string>();
  const overridden = new Set<TypeDefinition>();
  const add = (more: Iterable<Part | undefined>) => {
    for (const part of more) if (part !== undefined) parts.add(part);
  };
  const addParticle = (particle: Particle) => {
    const { term } = particle;
    models.add(particle);
    if (term.kind === "wildcard" || models.has(term)) return;
    models.add(term);
    if (isGroup(term)) term.particles.forEach(addParticle);
    else add([term, ...term.substitutes]);
  };

  for (const part of parts) {
    if (part.kind === "attribute") add([part.type]);
    else if (part.kind === "simple") add(partsOf(part));
    else if (part.kind === "complex") {
      const { base, content, attributes } = part;
      add([base, ...Array.from(attributes.values(), ({ declaration }) => declaration)]);
      if (content.kind === "simple") add([content.type]);
      if (content.kind === "elements") addParticle(content.particle);
      for (const name of part.attributeGroups ?? []) attributeGroups.add(name);
    } else {
      const { type, alternatives, substitutionHeads, block } = part;
      add([type, ...alternatives.map((alternative) => alternative.type), ...substitutionHeads]);
      if (type.kind === "simple" || type.location === undefined || overridden.has(type)) continue;
      add(governors.xsiTypesFor(part, type));
      if (block.size === 0) overridden.add(type);
    }
  }

  return ({ kind, name: { expanded }, type }) => {
    if (kind === "type") return parts.has(type);
    if (kind === "attribute group") return attributeGroups.has(expanded);
    if (kind !== "group") return parts.has((kind === "element" ? schema.elements : schema.attributes).get(expanded)!);
    const { term } = schema.groups.get(expanded)!.content.particle;
    return models.has(term) || (isGroup(term) && models.has(term.particles[0]));
  };
}
