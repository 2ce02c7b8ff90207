/** Particles that no child can match, in a type that is satisfiable. */
import type { Particle } from "../components.js";
import { shortened, termLabel } from "../labels.js";
import { isGroup, leavesOf } from "../particles.js";
import { at, descendantsOf, type SchemaNode } from "../read/node.js";
import type { LintContext } from "./context.js";
import { describeObstacle } from "./obstacles.js";
import { definitionsNamedBy } from "./references.js";
import { hasMembers, obstacleIn } from "./satisfiability.js";

export function lintParticles(context: LintContext): void {
  const { schema, structure, satisfiability } = context;
  const visited = new Set<Particle>();
  const visit = (particle: Particle): void => {
    if (visited.has(particle)) return;
    visited.add(particle);
    const obstacle = obstacleIn({ ...particle, min: 1 }, hasMembers);
    if (obstacle !== undefined) warnOfBlocked(particle, obstacle, context);
    else if (isGroup(particle.term)) particle.term.particles.forEach(visit);
  };
  for (const type of schema.complexTypes) {
    const isSound = !structure.isIncomplete(type) && satisfiability.obstacleInType(type) === undefined;
    if (isSound && type.content.kind === "elements") visit(type.content.particle);
  }
  lintZeroCounts(context);
}

function warnOfBlocked(particle: Particle, obstacle: Particle, context: LintContext): void {
  // An empty choice that is optional, or is one branch of several, keeps nothing out.
  if (leavesOf(particle).length === 0) return;
  const { label, hint } = describeObstacle(obstacle);
  const isOwn = obstacle.term === particle.term;
  context.warn("lint-unreachable-particle", (particle.location ?? obstacle.location)!, {
    message: `No child can match ${isOwn ? label : `${termLabel(particle.term)}: it requires ${label}`}.`,
    hint,
    declaration: isOwn ? undefined : obstacle.location,
  });
}

/** maxOccurs="0" is the usual way to say that a restriction, a redefinition or an override leaves a particle out. */
function lintZeroCounts(context: LintContext): void {
  const narrowing = new Set(
    context.nodes("restriction", "redefine", "override").flatMap((node) => descendantsOf(node)),
  );
  for (const node of narrowing) {
    const groups = node.tag === "group" ? definitionsNamedBy(node, context.build) : [];
    for (const part of groups.flatMap((group) => descendantsOf(group))) narrowing.add(part);
  }
  for (const node of context.nodes("element", "any", "group", "sequence", "choice", "all")) {
    if (Number(node.attributes.maxOccurs) !== 0 || narrowing.has(node)) continue;
    context.warn("lint-unreachable-particle", at(node, "maxOccurs"), {
      message: `No child can match ${labelOfParticle(node)}, because its maxOccurs is 0.`,
      hint: 'Remove it, or raise its maxOccurs. For no upper bound, write maxOccurs="unbounded".',
    });
  }
}

function labelOfParticle({ tag, attributes: { name, ref = name } }: SchemaNode): string {
  if (ref !== undefined) return `the ${tag} ${shortened(ref)}`;
  return tag === "any" ? "the wildcard" : tag === "all" ? "the all group" : `the ${tag}`;
}
