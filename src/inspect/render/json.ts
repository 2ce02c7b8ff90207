/** The json format, which docs/inspect.md describes. Fields may be added; any other change needs a new version. */
import { countEdges } from "../diagram/index.js";
import type { AutomatonModel, ElementModel, Entry, Inspection, ParticleModel } from "../model/index.js";
import type { StateModel, TypeModel, WildcardModel } from "../model/index.js";
import { printableJson } from "../../support/printable.js";
import { hasChildren, withTypeLabel, typesOf, type Request } from "./request.js";
import type { Trial } from "../trial.js";

const VERSION = 1;

/** One line for each element and type, so that no one string has to hold a large schema. */
export function* jsonOf({ inspection, entries, trial }: Request): Iterable<string> {
  const { xsdVersion, namespaces, elements, types } = inspection.model;
  const named = entries ?? (trial && [trial.type]);
  const shownElements = named?.filter((entry) => entry.kind === "element") ?? elements;
  const shownTypes =
    named === undefined ? [...new Set([...types, ...inspection.complexTypes()])] : withNestedTypes(named, inspection);
  yield `${printableJson({ version: VERSION, xsdVersion, namespaces }).slice(0, -1)},`;
  if (trial !== undefined) yield `"try":${printableJson(trialJson(trial))},`;
  yield* listed("elements", shownElements, elementJson, ",");
  yield* listed("types", shownTypes, (type) => typeJson(type, inspection, named !== undefined), "}");
}

/** An anonymous complex type comes with the type that holds it, having no name to be asked for by. */
function withNestedTypes(entries: readonly Entry[], inspection: Inspection): TypeModel[] {
  const types = new Set(entries.flatMap(typesOf));
  for (const type of types) {
    for (const particle of inspection.automatonOf(type).particles) {
      if (particle.kind === "wildcard" || particle.element.global) continue;
      for (const nested of typesOf(particle.element)) if (nested.kind === "complex" && !nested.name) types.add(nested);
    }
  }
  return [...types];
}

function* listed<T>(key: string, items: readonly T[], toJson: (item: T) => object, end: string): Iterable<string> {
  yield `"${key}":[`;
  for (const [index, item] of items.entries())
    yield printableJson(toJson(item)) + (index < items.length - 1 ? "," : "");
  yield `]${end}`;
}

function reference({ name, label }: Entry) {
  return { name: name?.expanded ?? null, label };
}

/** An anonymous simple type has no entry of its own, so it is described where it is used. */
function typeReference(type: TypeModel): object {
  return type.kind === "simple" && type.name === undefined
    ? { ...reference(type), ...valuesJson(type) }
    : reference(type);
}

function elementJson(element: ElementModel) {
  const { global, abstract, nillable, preset, identityConstraints, documentation, location } = element;
  return {
    ...reference(element),
    global,
    abstract,
    nillable,
    preset,
    type: typeReference(element.type),
    alternatives: element.alternatives.map(({ test, type }) => ({ test, type: typeReference(type) })),
    heads: element.heads.map(({ name }) => name.expanded),
    substitutes: element.substitutes.map(({ name }) => name.expanded),
    identityConstraints,
    missing: element.missing,
    documentation,
    location,
  };
}

function valuesJson({ base, derivation, itemType, memberTypes, facets, missing }: TypeModel) {
  return {
    base: base && typeReference(base),
    derivation,
    itemType: itemType && typeReference(itemType),
    memberTypes: memberTypes.length > 0 ? memberTypes.map(typeReference) : undefined,
    facets,
    missing,
  };
}

function typeJson(type: TypeModel, inspection: Inspection, withAutomaton: boolean) {
  const { kind, abstract, content, valueType, attributeWildcard, assertions, documentation, location } = type;
  const automaton = hasChildren(type) ? inspection.automatonOf(type) : undefined;
  return {
    ...reference(type),
    kind,
    abstract,
    content,
    ...valuesJson(type),
    valueType: kind === "complex" && valueType ? typeReference(valueType) : undefined,
    attributes: type.attributes.map(({ name, label, type, required, preset, documentation }) => {
      return { name: name.expanded, label, type: typeReference(type), required, preset, documentation };
    }),
    attributeWildcard: attributeWildcard && wildcardJson(attributeWildcard),
    assertions,
    documentation,
    location,
    model: automaton?.notation,
    automaton: withAutomaton && automaton ? withTypeLabel(type.label, () => automatonJson(automaton)) : undefined,
  };
}

function wildcardJson({ label, process }: WildcardModel) {
  return { label, process };
}

function automatonJson(automaton: AutomatonModel) {
  countEdges(automaton);
  return {
    particles: automaton.particles.map(particleJson),
    counters: automaton.counters.map((counter) => ({ ...counter, max: maxJson(counter.max) })),
    states: automaton.states.map(stateJson),
    ambiguities: automaton.ambiguities.map((clash) => ({
      ...clash,
      particles: clash.particles.map(({ number }) => number),
    })),
  };
}

function maxJson(max: number): number | "unbounded" {
  return max === Infinity ? "unbounded" : max;
}

function particleJson(particle: ParticleModel) {
  const { number, kind, label, min, max, location } = particle;
  const common = { number, kind, label, min, max: maxJson(max), location };
  if (particle.kind === "wildcard") {
    return { ...common, process: particle.wildcard.process, openContent: particle.openContent };
  }
  const { names, element } = particle;
  return { ...common, name: element.name.expanded, names, type: typeReference(element.type) };
}

function stateJson({ number, final, finalGuards, counters, edges, maxTransitions }: StateModel) {
  const remaining = new Set(maxTransitions);
  return {
    number,
    final,
    finalGuards,
    counters: counters.map((counter) => counter.number),
    edges: edges.map(({ particle: { kind, label, number }, ...edge }) => ({ kind, label, particle: number, ...edge })),
    maxTransitions: edges.flatMap((edge, index) => (remaining.has(edge) ? index : [])),
  };
}

function trialJson({ steps, refused, verdict }: Trial) {
  return {
    verdict,
    refused,
    steps: steps.map(({ read, positions, allowed, canEnd }) => ({
      name: read?.name,
      particle: read?.particle.number,
      positions,
      allowed: allowed.map(({ name }) => name),
      canEnd,
    })),
  };
}
