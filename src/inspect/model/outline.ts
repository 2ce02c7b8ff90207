/** A type's children within their groups, each with what those groups make of it. Tables and trees show this. */
import { isEmptiable, isGroup, occurrencesIn } from "../../schema/index.js";
import type { LeafParticle, ModelGroup, Particle, Range } from "../../schema/index.js";
import { isSatisfiable, times } from "../../schema/particles.js";
import { groupBy } from "../../support/index.js";
import type { ParticleModel } from "./automaton-model.js";

export type OutlineNode = OutlineChild | OutlineGroup;

/** One place in the model. `min` and `max` count it in the whole content, through all the groups around it. */
export interface OutlineChild extends Range {
  readonly kind: "child";
  readonly particle: ParticleModel;
  /** It can be left out with nothing in its place. */
  readonly isOptional: boolean;
  /** The group that decides whether it comes: a choice among others, or a sequence that comes whole or not at all. */
  readonly dependsOn: OutlineGroup | undefined;
}

/** `min` and `max` are the group's own. A choice that one of its branches lets be empty has the `min` 0. */
export interface OutlineGroup extends Range {
  readonly kind: ModelGroup["kind"];
  readonly members: readonly OutlineNode[];
}

/** What the groups around a particle add to it. */
interface Surroundings extends Range {
  readonly group: OutlineGroup | undefined;
  readonly isOptional: boolean;
}

const ONCE: Range = { min: 1, max: 1 };

/** @param views The view of each particle that some content can use. */
export function outlineOf(root: Particle, views: ReadonlyMap<LeafParticle, ParticleModel>): OutlineNode[] {
  /** @param wrapping The bounds of the groups that hold nothing but this particle, and so are not shown. */
  function nodesOf(particle: Particle, around: Surroundings, wrapping = ONCE): OutlineNode[] {
    const { term } = particle;
    const own = product(wrapping, particle);
    if (!isGroup(term)) {
      const view = views.get(particle as LeafParticle);
      return view === undefined ? [] : [childOf(view, own, around)];
    }
    if (!canOccur(particle)) return [];
    const parts = term.particles.filter((part) => canOccur(part) && !isEmptySequence(part));
    if (parts.length <= 1)
      return parts.flatMap((part) => nodesOf(part, around, { ...own, min: isEmptiable(particle) ? 0 : own.min }));
    const range = evidentRange(term, own);
    const addsNothing = range.min === 1 && range.max === 1 && term.kind === (around.group?.kind ?? "sequence");
    if (addsNothing) return parts.flatMap((part) => nodesOf(part, around));

    const members: OutlineNode[] = [];
    const group = { kind: term.kind, ...range, members };
    const { min, max } = product(around, range);
    const isOptional = around.isOptional || range.min === 0;
    const within = { min: term.kind === "choice" ? 0 : min, max, group, isOptional };
    for (const part of parts) for (const node of nodesOf(part, within)) members.push(node);
    return [group];
  }
  return withRequiredNames(nodesOf(root, { ...ONCE, group: undefined, isOptional: false }), root);
}

/** If a group's body can be empty, then a choice is optional, and it means nothing that a sequence is. */
function evidentRange(term: ModelGroup, range: Range): Range {
  if (!isEmptiable({ ...ONCE, term, location: undefined })) return range;
  return { min: term.kind !== "choice" && range.max === 1 ? 1 : 0, max: range.max };
}

/** A name that every branch of a choice needs is required, although none of its places is. */
function withRequiredNames(nodes: OutlineNode[], root: Particle): OutlineNode[] {
  const children = Array.from(walkOutline(nodes), ([node]) => node).filter((node) => node.kind === "child");
  const byName = groupBy(children, ({ particle }) =>
    particle.kind === "element" ? particle.element.name.expanded : "",
  );
  const doubtful = [...byName].filter(([, places]) => places.length > 1 && places.every(({ min }) => min === 0));
  if (doubtful.length === 0) return nodes;
  const occurrences = occurrencesIn(root);
  const required = new Set(doubtful.flatMap(([name, places]) => (occurrences.get(name)?.min ? places : [])));
  const mark = (node: OutlineNode): OutlineNode => {
    if (node.kind !== "child") return { ...node, members: node.members.map(mark) };
    return required.has(node) && !node.isOptional ? { ...node, min: 1 } : node;
  };
  return nodes.map(mark);
}

function childOf(particle: ParticleModel, own: Range, around: Surroundings): OutlineChild {
  const { group } = around;
  const isDependent = group?.kind === "choice" || (own.min > 0 && around.min === 0);
  return {
    kind: "child",
    particle,
    ...product(around, own),
    isOptional: around.isOptional || own.min === 0,
    dependsOn: isDependent ? group : undefined,
  };
}

/** Open content, which no group holds. */
export function openChildOf(particle: ParticleModel): OutlineChild {
  return { kind: "child", particle, min: 0, max: Infinity, isOptional: true, dependsOn: undefined };
}

function product(a: Range, b: Range): Range {
  return { min: times(a.min, b.min), max: times(a.max, b.max) };
}

function canOccur(particle: Particle): boolean {
  return isSatisfiable({ ...particle, min: 1 });
}

function isEmptySequence({ term }: Particle): boolean {
  return isGroup(term) && term.particles.length === 0;
}

/** Every node with its depth, in reading order. */
export function* walkOutline(nodes: readonly OutlineNode[], depth = 0): Iterable<[OutlineNode, number]> {
  for (const node of nodes) {
    yield [node, depth];
    if (node.kind !== "child") yield* walkOutline(node.members, depth + 1);
  }
}
