/** Complex types that no finite document satisfies. Each cause is reported once, and not for every type that needs it. */
import { listOf } from "../../support/index.js";
import type { ElementDeclaration, Particle, TypeDefinition } from "../components.js";
import { shortened } from "../labels.js";
import { at, type SchemaNode } from "../read/node.js";
import { labelOfType, type LintContext } from "./context.js";
import { describeObstacle } from "./obstacles.js";
import { membersOf } from "./structure.js";

/** A type, and the required child that keeps it from being satisfied. */
interface Link {
  readonly node: SchemaNode;
  readonly particle: Particle;
  readonly child: ElementDeclaration;
}

export function lintComplexTypes(context: LintContext): void {
  const { build, structure, satisfiability } = context;
  const nodes = new Map<TypeDefinition, SchemaNode>(build.complexTypes.map((node) => [node.component, node]));
  const visited = new Set<TypeDefinition>();
  const reported = new Set<Particle>();
  for (let type of nodes.keys()) {
    // An obstacle leads to a child's type, and so on, until a type comes up again or the obstacle has no type.
    const chain: Link[] = [];
    while (!visited.has(type)) {
      visited.add(type);
      const particle = satisfiability.obstacleInType(type);
      if (particle === undefined) break;
      const node = nodes.get(type)!;
      const [child] = particle.term.kind === "element" ? membersOf(particle.term) : [];
      if (child === undefined) {
        if (!reported.has(particle)) warnOfObstacle(node, particle, context);
        reported.add(particle);
        break;
      }
      chain.push({ node, particle, child });
      [type] = [...structure.typesOf(child)] as [TypeDefinition];
      const start = visited.has(type) ? chain.findIndex((link) => link.node.component === type) : -1;
      if (start >= 0) warnOfCycle(chain.slice(start), context);
    }
  }
}

function warnOfObstacle(node: SchemaNode, particle: Particle, context: LintContext): void {
  const { label, hint } = describeObstacle(particle);
  const message = `No document satisfies ${labelOfType(node)}: it requires ${label}.`;
  context.warn("lint-unsatisfiable-type", at(node), { message, hint, declaration: particle.location });
}

const MOST_STEPS_SHOWN = 8;

function warnOfCycle(cycle: readonly Link[], context: LintContext): void {
  const { node, particle } = cycle[0]!;
  const names = cycle.map(({ child }) => shortened(child.name.local));
  const path = [...names, names[0]!].slice(0, MOST_STEPS_SHOWN).join("/");
  context.warn("lint-unsatisfiable-type", at(node), {
    message: `No finite document satisfies ${labelOfType(node)}: its required children never end, as in ${path}/….`,
    hint: `Make ${listOf([...new Set(names)], "or")} optional with minOccurs="0", or put it in a choice with a child that ends.`,
    declaration: particle.location,
  });
}
