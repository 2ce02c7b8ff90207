/** Makes the public, read-only view of the automaton that the validator runs, and of a cursor on it. */
import { describeAutomaton, findAmbiguities } from "../../fsm/index.js";
import type {
  AutomatonDescription,
  ContentAutomaton,
  Cursor,
  EdgeDescription,
  Leaf,
  NameSet,
  StateDescription,
} from "../../fsm/index.js";
import { declarationOfChild, type LeafParticle } from "../../schema/index.js";
import { cached, parseExpandedName, qName, type QName } from "../../support/index.js";
import type {
  AmbiguityModel,
  AutomatonModel,
  ChildMatch,
  ContentCursor,
  EdgeModel,
  ParticleModel,
  StateModel,
} from "./automaton-model.js";
import type { WildcardModel } from "./schema-model.js";
import { frozenCopy, frozenList, locationOf, withLazy } from "./frozen.js";
import { notationOf, wildcardLabel } from "./notation.js";
import type { Views } from "./views.js";

type Source = ContentAutomaton<LeafParticle>;

/** @param namespace The target namespace of the type that owns it. */
export function viewAutomaton(source: Source, namespace: string, views: Views): AutomatonModel {
  const spell = ({ term }: LeafParticle) =>
    term.kind === "element" ? views.spelling.of(term.name) : wildcardLabel(term, namespace);
  const viewParticle = (leaf: Leaf<LeafParticle>): ParticleModel => {
    const { index: number, min, max, label: particle } = leaf;
    const base = { number, label: spell(particle), min, max, location: locationOf(particle) };
    if (particle.term.kind === "element") {
      const names = views.sharedNames(leaf.names as readonly string[]);
      const documentation = (particle.documentation ?? particle.term.documentation)?.text;
      return { kind: "element", ...base, element: views.element(particle.term), documentation, names };
    }
    const names = leaf.names as NameSet;
    const wildcard = Object.freeze<WildcardModel>({
      label: base.label,
      process: particle.term.process,
      allows: (name) => names.has(nameFrom(name)),
    });
    const openContent = particle === source.model.open?.label ? source.model.open.mode : undefined;
    return { kind: "wildcard", ...base, wildcard, openContent };
  };
  const particles = frozenList(source.leaves, viewParticle);
  const description = describeAutomaton(source);
  const counters = frozenList(description.counters, ({ number, min, max, leaves }) => {
    return { number, min, max, particles: Object.freeze(leaves.map(({ index }) => index)) };
  });
  const ambiguities = ambiguitiesOf(source, particles);
  const whole = { particles, counters, ambiguities };
  return Object.freeze({
    notation: notationOf(source.model, spell),
    ...whole,
    states: frozenList(description.states, (state) => viewState(state, whole)),
    cursor: () => viewCursor(source.start(), { particles, description, views }),
  });
}

function ambiguitiesOf(
  { model, limits, leaves }: Source,
  particles: readonly ParticleModel[],
): readonly AmbiguityModel[] {
  // `findAmbiguities` also numbers the leaves that no whole sequence uses, so its indexes may differ from the automaton's.
  const particleFor = ({ index, label }: Leaf<LeafParticle>) =>
    particles[leaves[index]?.label === label ? index : leaves.findIndex((leaf) => leaf.label === label)];
  const found = findAmbiguities(model, limits).flatMap(({ first, second, name, after }) => {
    const [one, other] = [particleFor(first), particleFor(second)];
    if (one === undefined || other === undefined) return [];
    return { particles: Object.freeze([one, other] as const), name, after: after && frozenList(after, frozenCopy) };
  });
  return frozenList(found, (ambiguity) => ambiguity);
}

function viewState(
  state: StateDescription<LeafParticle>,
  { particles, counters, ambiguities }: Pick<AutomatonModel, "particles" | "counters" | "ambiguities">,
): StateModel {
  const viewEdges = () => {
    const clashing = clashesAmong(state.edges, ambiguities);
    return frozenList(state.edges, ({ leaf, target, guards, actions }) => ({
      particle: particles[leaf.index]!,
      target,
      guards: frozenList(guards, frozenCopy),
      actions: frozenList(actions, frozenCopy),
      ambiguous: clashing.has(leaf.index),
    }));
  };
  const ofKind = <Kind extends ParticleModel["kind"]>(kind: Kind) => {
    type Wanted = EdgeModel<ParticleModel & { kind: Kind }>;
    return Object.freeze(view.edges.filter((edge): edge is Wanted => edge.particle.kind === kind));
  };
  const view: StateModel = withLazy(
    {
      number: state.number,
      final: state.final,
      finalGuards: frozenList(state.finalGuards, frozenCopy),
      counters: frozenList(state.counters, ({ number }) => counters[number]!),
    },
    {
      edges: viewEdges,
      specificEdges: () => ofKind("element"),
      wildcardEdges: () => ofKind("wildcard"),
      maxTransitions: () => {
        const remaining = new Set(state.maxTransitions);
        return Object.freeze(view.edges.filter((_, index) => remaining.has(state.edges[index]!)));
      },
    },
  );
  return view;
}

/** The numbers of the particles that compete with another particle among these edges. */
function clashesAmong(edges: readonly EdgeDescription<unknown>[], ambiguities: readonly AmbiguityModel[]): Set<number> {
  const isHere = ({ number }: ParticleModel) => edges.some(({ leaf }) => leaf.index === number);
  const clashing = ambiguities.flatMap(({ particles }) => (particles.every(isHere) ? particles : []));
  return new Set(clashing.map(({ number }) => number));
}

interface CursorContext {
  readonly particles: readonly ParticleModel[];
  readonly description: AutomatonDescription<LeafParticle>;
  readonly views: Views;
}

function viewCursor(cursor: Cursor<LeafParticle>, context: CursorContext): ContentCursor {
  const { particles, description, views } = context;
  const match = ({ index, label }: Leaf<LeafParticle>, name: QName): ChildMatch => {
    const declaration = declarationOfChild(views.schema.elements, label, name);
    return { name: name.expanded, particle: particles[index]!, element: declaration && views.element(declaration) };
  };
  return Object.freeze<ContentCursor>({
    step(given) {
      const name = nameFrom(given);
      const leaf = cursor.step(name);
      return leaf && match(leaf, name);
    },
    allowed() {
      const matches = new Map<string, ChildMatch>();
      for (const leaf of cursor.allowed()) {
        const particle = particles[leaf.index]!;
        if (particle.kind === "element") {
          for (const name of particle.names) cached(matches, name, () => match(leaf, parseExpandedName(name)));
        } else {
          cached(matches, particle.label, (name) => ({ name, particle, element: undefined }));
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

/** Checks and parses a name that a caller of the public API gave. */
export function nameFrom(given: unknown): QName {
  if (typeof given === "string") return parseExpandedName(given);
  const { namespace, local } = (given ?? {}) as Record<string, unknown>;
  if (typeof namespace === "string" && typeof local === "string") return qName(namespace, local);
  throw new TypeError('The name must be a string such as "{namespace}local", or an object with namespace and local.');
}
