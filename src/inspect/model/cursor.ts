import type { AutomatonDescription, Cursor } from "../../fsm/index.js";
import type { LeafParticle } from "../../schema/index.js";
import { parseExpandedName, qName, type QName } from "../../support/index.js";
import type { ChildMatch, ContentCursor, ParticleModel } from "./automata.js";
import type { Views } from "./views.js";

interface Context {
  readonly particles: readonly ParticleModel[];
  readonly description: AutomatonDescription<LeafParticle>;
  readonly views: Views;
}

export function viewCursor(cursor: Cursor<LeafParticle>, context: Context): ContentCursor {
  const { particles, description, views } = context;
  const match = (particle: ParticleModel, name: string): ChildMatch => {
    if (particle.kind === "element" && particle.element.name.expanded === name) {
      return { name, particle, element: particle.element };
    }
    const isSkipped = particle.kind === "wildcard" && particle.wildcard.process === "skip";
    const declaration = isSkipped ? undefined : views.schema.elements.get(name);
    return { name, particle, element: declaration && views.element(declaration) };
  };
  return Object.freeze<ContentCursor>({
    step(given) {
      const name = nameFrom(given);
      const leaf = cursor.step(name);
      return leaf && match(particles[leaf.index]!, name.expanded);
    },
    allowed() {
      const matches = new Map<string, ChildMatch>();
      for (const { index } of cursor.allowed()) {
        const particle = particles[index]!;
        for (const name of particle.kind === "element" ? particle.names : [particle.label]) {
          if (!matches.has(name)) matches.set(name, match(particle, name));
        }
      }
      return [...matches.values()];
    },
    canEnd: () => cursor.canEnd(),
    clone: () => viewCursor(cursor.clone(), context),
    positions: () =>
      description.locate(cursor).map(({ state, counters }) => ({
        state,
        counters: counters.map(({ counter, count }) => ({ counter, count })),
      })),
  });
}

/** A name from a caller, who may be writing JavaScript. */
export function nameFrom(given: unknown): QName {
  if (typeof given === "string") return parseExpandedName(given);
  const { namespace, local } = (given ?? {}) as Record<string, unknown>;
  if (typeof namespace === "string" && typeof local === "string") return qName(namespace, local);
  throw new TypeError('The name must be a string such as "{namespace}local", or an object with namespace and local.');
}
