/** From particles to the models that src/fsm works on. Substitution groups and keywords become plain sets of names. */
import { buildContentAutomaton, NameSet } from "../fsm/index.js";
import type { ContentAutomaton, ContentModel, ModelNode } from "../fsm/index.js";
import { type Limits, memoize } from "../support/index.js";
import type {
  ElementContent,
  ElementDeclaration,
  LeafParticle,
  OpenContent,
  Particle,
  Wildcard,
} from "./components.js";
import type { Dialect } from "./dialect.js";
import { usableElements } from "./occurrences.js";
import { isGroup, leavesOf } from "./particles.js";

type NamesOf = (element: ElementDeclaration) => readonly string[];

/** Makes the content models of one schema. Automata are built on first use, when all declarations are complete. */
export class ContentModels {
  /** For each element, the names that a document can use in its place. Abstract ones are left out. */
  private readonly usableNames = cachedNames(usableElements);
  /** The names that count when particles are compared with each other. */
  private readonly declaredNames = cachedNames((element) => this.substitutionGroup(element));
  private globalNames: NameSet | undefined;

  constructor(
    private readonly globalElements: ReadonlyMap<string, ElementDeclaration>,
    private readonly dialect: Dialect,
    private readonly limits: Limits,
  ) {}

  content(mixed: boolean, particle: Particle, openContent: OpenContent | undefined): ElementContent {
    let built: ContentAutomaton<LeafParticle> | undefined;
    const automaton = (): ContentAutomaton<LeafParticle> =>
      (built ??= buildContentAutomaton(this.model(particle, openContent, this.usableNames), this.limits));
    return { kind: "elements", mixed, particle, openContent, automaton };
  }

  /**
   * The model that the checks of ambiguity and restriction use. Unlike the validator's, it has the names of abstract
   * elements.
   */
  declaredModel(particle: Particle, openContent?: OpenContent): ContentModel<LeafParticle> {
    return this.model(particle, openContent, this.declaredNames);
  }

  /** The element itself, and the declarations that a particle for it holds implicitly. */
  substitutionGroup(element: ElementDeclaration): ElementDeclaration[] {
    return [
      element,
      ...element.substitutes,
      ...(this.dialect.abstractMembersCompete ? element.abstractSubstitutes : []),
    ];
  }

  private model(root: Particle, open: OpenContent | undefined, namesOf: NamesOf): ContentModel<LeafParticle> {
    let siblings: NameSet | undefined;
    const matchedBy = ({ names, notDefined, notDefinedSibling }: Wildcard): NameSet => {
      const undeclared = notDefined
        ? names.minus((this.globalNames ??= NameSet.ofNames(this.globalElements.keys())))
        : names;
      return notDefinedSibling ? undeclared.minus((siblings ??= this.namesDeclaredIn(root))) : undeclared;
    };
    const nodeOf = (particle: Particle): ModelNode<LeafParticle> => {
      const { min, max, term } = particle;
      if (isGroup(term)) return { kind: term.kind, min, max, children: term.particles.map(nodeOf) };
      const label = particle as LeafParticle;
      if (term.kind === "element") return { kind: "element", min, max, names: namesOf(term), label };
      return { kind: "wildcard", min, max, names: matchedBy(term), label };
    };
    const model = { root: nodeOf(root), elementsFirst: this.dialect.elementsFirst };
    if (open === undefined) return model;
    const { mode, wildcard } = open;
    const label = { min: 0, max: Infinity, term: wildcard, location: wildcard.location };
    return { ...model, open: { mode, names: matchedBy(wildcard), label } };
  }

  private namesDeclaredIn(root: Particle): NameSet {
    return NameSet.ofNames(
      leavesOf(root).flatMap(({ term }) => (term.kind === "element" ? this.declaredNames(term) : [])),
    );
  }
}

/**
 * Keeps one array of names for each element, because src/fsm recognises a shared substitution group by the array's
 * identity.
 */
function cachedNames(members: (element: ElementDeclaration) => readonly ElementDeclaration[]): NamesOf {
  return memoize((element) => members(element).map(({ name }) => name.expanded));
}
