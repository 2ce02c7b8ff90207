/** The public view of the very automaton that validation steps. */
import { describeAutomaton, findAmbiguities } from "../../fsm/index.js";
import type { ContentAutomaton, EdgeDescription, Leaf, NameSet, StateDescription } from "../../fsm/index.js";
import type { LeafParticle } from "../../schema/index.js";
import type { AmbiguityModel, AutomatonModel, EdgeModel, ParticleModel, StateModel } from "./automata.js";
import type { WildcardModel } from "./components.js";
import { nameFrom, viewCursor } from "./cursor.js";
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
  // The search numbers the leaves that lead nowhere too, and the automaton does not.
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

/** The particles that meet their rival among these edges. */
function clashesAmong(edges: readonly EdgeDescription<unknown>[], ambiguities: readonly AmbiguityModel[]): Set<number> {
  const isHere = ({ number }: ParticleModel) => edges.some(({ leaf }) => leaf.index === number);
  const clashing = ambiguities.flatMap(({ particles }) => (particles.every(isHere) ? particles : []));
  return new Set(clashing.map(({ number }) => number));
}
