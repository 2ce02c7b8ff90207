/** What `inspectSchema` shows of a content model's automaton. */
import type { SourceLocation } from "../../support/index.js";
import type { ElementModel, WildcardModel } from "./schema-model.js";

/** The automaton that validates a type's children. It is read-only. */
export interface AutomatonModel {
  /** The effective content model in the compact notation: `(customer, quantity{1,3}, (note | ##other)*)`. */
  readonly notation: string;
  /** The element and wildcard particles, in the model's order, with open content last. */
  readonly particles: readonly ParticleModel[];
  /** By number. The start is 0. */
  readonly states: readonly StateModel[];
  /** By number. */
  readonly counters: readonly CounterModel[];
  /** The pairs of particles that compete for a name, up to twenty. Only a schema compiled as `lenient` has any. */
  readonly ambiguities: readonly AmbiguityModel[];
  /** A new cursor, before the first child. */
  cursor(): ContentCursor;
}

/** What element and wildcard particles share. */
export interface ParticleBase {
  /** Its index in {@link AutomatonModel.particles}. */
  readonly number: number;
  /** How the notation writes it, without its bounds. */
  readonly label: string;
  /** Its own `minOccurs`. */
  readonly min: number;
  /** Its own `maxOccurs`; `Infinity` for unbounded. */
  readonly max: number;
  /** Where it is written. */
  readonly location: SourceLocation | undefined;
}

/** One place for an element in a content model. */
export interface ElementParticle extends ParticleBase {
  /** Tells it from a wildcard. */
  readonly kind: "element";
  /** The declaration. */
  readonly element: ElementModel;
  /** The `xs:documentation` of this place, or else that of the declaration. */
  readonly documentation: string | undefined;
  /** The expanded names that it takes: the element's, unless that is abstract, and those of its substitutes. */
  readonly names: readonly string[];
}

/** One place for a wildcard in a content model. */
export interface WildcardParticle extends ParticleBase {
  /** Tells it from an element. */
  readonly kind: "wildcard";
  /** The wildcard. */
  readonly wildcard: WildcardModel;
  /** Set on open content, which takes a name only where the rest of the model cannot. */
  readonly openContent: "interleave" | "suffix" | undefined;
}

/** What an edge reads. */
export type ParticleModel = ElementParticle | WildcardParticle;

/** Counts the passes through a particle or a group whose bounds `?`, `*` and `+` cannot express. */
export interface CounterModel {
  /** Its index in {@link AutomatonModel.counters}. */
  readonly number: number;
  /** The passes required. */
  readonly min: number;
  /** The passes allowed; `Infinity` for unbounded. */
  readonly max: number;
  /** The numbers of the particles within what it counts. */
  readonly particles: readonly number[];
}

/** A condition on a counter. */
export interface CounterGuard {
  /** The counter's number. */
  readonly counter: number;
  /** The count must be at least the minimum, or less than the maximum. */
  readonly test: "reached-min" | "below-max";
}

/** A change to a counter. */
export interface CounterUpdate {
  /** The counter's number. */
  readonly counter: number;
  /** `start` sets it to 1. The counters of an `all` group begin at 0 and are only incremented. */
  readonly action: "start" | "increment";
}

/** A way from one state to another. In XSD 1.1, a specific edge that can be taken beats a wildcard edge. */
export interface EdgeModel<Particle extends ParticleModel = ParticleModel> {
  /** What it reads. */
  readonly particle: Particle;
  /** The number of the state that it leads to. */
  readonly target: number;
  /** What must hold for it to be taken. */
  readonly guards: readonly CounterGuard[];
  /** What taking it does to the counters. */
  readonly actions: readonly CounterUpdate[];
  /** Whether it clashes with another edge of its state: see {@link AutomatonModel.ambiguities}. */
  readonly ambiguous: boolean;
}

/** A state. Its edges are worked out on first use, since n optional children in a row have n²/2 of them. */
export interface StateModel {
  /** Its index in {@link AutomatonModel.states}. */
  readonly number: number;
  /** Whether the content may end here; `conditional` is once `finalGuards` hold. */
  readonly final: "yes" | "no" | "conditional";
  /** The counters that must have reached their minimum for the content to end here. */
  readonly finalGuards: readonly CounterGuard[];
  /** The counters that are running here, with their limits, outermost first. */
  readonly counters: readonly CounterModel[];
  /** All of its edges. */
  readonly edges: readonly EdgeModel[];
  /** The edges that read a declared element. */
  readonly specificEdges: readonly EdgeModel<ElementParticle>[];
  /** The edges that read a wildcard. */
  readonly wildcardEdges: readonly EdgeModel<WildcardParticle>[];
  /**
   * The edges that remain once the innermost counter (in an `all` group, every counter) is at its maximum. Empty if
   * there is no such maximum.
   */
  readonly maxTransitions: readonly EdgeModel[];
}

/** A breach of Unique Particle Attribution. */
export interface AmbiguityModel {
  /** The two particles, in the model's order. */
  readonly particles: readonly [ParticleModel, ParticleModel];
  /** An expanded name that both take. */
  readonly name: string;
  /** Children after which both may come, each with how often it repeats; absent if they are too many to list. */
  readonly after: readonly { readonly name: string; readonly count: number }[] | undefined;
}

/** A child that a cursor allows or has read. */
export interface ChildMatch {
  /** Its expanded name. In {@link ContentCursor.allowed}, a wildcard has its label here. */
  readonly name: string;
  /** The particle that takes it. */
  readonly particle: ParticleModel;
  /** Its declaration: the particle's, a substitute's, or the global one that a wildcard validates it against. */
  readonly element: ElementModel | undefined;
}

/** One way to account for what a cursor has read. */
export interface CursorPosition {
  /** The state's number. */
  readonly state: number;
  /** The passes so far of each running counter. One without a maximum stops counting at its minimum. */
  readonly counters: readonly { readonly counter: number; readonly count: number }[];
}

/** A run through a content model, one child at a time. It agrees with the validator, whose automaton it steps. */
export interface ContentCursor {
  /**
   * Reads a child. If it is not allowed, the result is `undefined` and the cursor stays where it was.
   *
   * @param name `{namespace}local`, `local` for no namespace, or the two parts.
   */
  step(name: string | { readonly namespace: string; readonly local: string }): ChildMatch | undefined;
  /** What may come next, counters considered: each element name once, substitutes included, and each wildcard. */
  allowed(): ChildMatch[];
  /** Whether the content may end here. */
  canEnd(): boolean;
  /** An independent cursor at the same place. */
  clone(): ContentCursor;
  /** Where it is. There is one position, unless the children so far can be counted or attributed in several ways. */
  positions(): CursorPosition[];
}
