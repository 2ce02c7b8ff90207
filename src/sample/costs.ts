/**
 * The cost of every declaration and type: roughly the size of its smallest valid element. Always choosing the least
 * cost gives a finite document, however recursive the types are. A cost of `Infinity` proves that no valid document
 * holds such an element.
 */
import type { SimpleType } from "../datatypes/index.js";
import type { ElementDeclaration, Particle, TypeAlternative, TypeDefinition, Wildcard } from "../schema/index.js";
import { isAbstract, type CompiledSchema } from "../schema/index.js";
import { Fixpoint } from "../support/fixpoint.js";
import { declarationOf, mayBeNil, valueTypeOf, type Governor, type Governors } from "./governor.js";
import type { Values } from "./values.js";

/** Added to the cost of what is valid, but makes a poor example or may need repair. */
const PENALTY = 100;
/** The cost of a simple type for which no value was found. It is finite because there may still be one. */
export const UNKNOWN_VALUE_COST = 1e9;

/** One way for an element to get its type: as declared, by a type alternative or by xsi:type; and whether it is nil. */
export interface TypeChoice {
  readonly type: TypeDefinition;
  /** The element names its type in xsi:type. */
  readonly usesXsiType?: boolean;
  readonly nil?: boolean;
  readonly alternative?: TypeAlternative | undefined;
}

/** What has a cost. That of a declaration or a wildcard is the cost of the cheapest element that it matches. */
type Key = TypeDefinition | ElementDeclaration | Wildcard;

export class Costs {
  private readonly fixpoint = new Fixpoint<Key>((key) => this.evaluate(key));

  constructor(
    private readonly schema: CompiledSchema,
    private readonly governors: Governors,
    private readonly values: Values,
  ) {}

  ofElement(governor: Governor): number {
    return this.cheapestChoice(governor)?.cost ?? Infinity;
  }

  ofTerm(term: ElementDeclaration | Wildcard): number {
    return this.fixpoint.costOf(term);
  }

  ofParticle({ min, term }: Particle): number {
    if (min === 0) return 0;
    if (term.kind === "element" || term.kind === "wildcard") return times(min, this.ofTerm(term));
    const costs = term.particles.filter(({ max }) => max > 0).map((particle) => this.ofParticle(particle));
    return times(min, term.kind === "choice" ? least(costs) : sum(costs));
  }

  ofChoice(governor: Governor, { type, nil, alternative }: TypeChoice): number {
    if (isAbstract(type) || type.missing !== undefined) return Infinity;
    const constrained = declarationOf(governor)?.valueConstraint !== undefined && valueTypeOf(type) !== undefined;
    const inside = nil || constrained ? this.ofAttributes(type) : this.fixpoint.costOf(type);
    return sum([1, inside, nil ? PENALTY ** 2 : 0, alternative?.test ? PENALTY : 0]);
  }

  cheapestChoice(governor: Governor): { choice: TypeChoice; cost: number } | undefined {
    let best: { choice: TypeChoice; cost: number } | undefined;
    for (const choice of this.choicesOf(governor)) {
      const cost = this.ofChoice(governor, choice);
      if (cost < (best?.cost ?? Infinity)) best = { choice, cost };
    }
    return best;
  }

  /** The types that the element can have without xsi:type: the declared one and those of its alternatives. */
  selectable(governor: Governor): TypeChoice[] {
    const alternatives = declarationOf(governor)?.alternatives ?? [];
    const choices = alternatives.map((alternative) => ({ type: alternative.type, alternative }));
    return alternatives.some(({ test }) => test === undefined) ? choices : [{ type: governor.type }, ...choices];
  }

  private choicesOf(governor: Governor): TypeChoice[] {
    if (governor.kind === "strict") return [{ type: governor.type, usesXsiType: true }];
    if (governor.kind === "element" && (governor.abstract || governor.missing !== undefined)) return [];
    const choices = this.selectable(governor).flatMap((choice): TypeChoice[] => {
      if (!isAbstract(choice.type)) return [choice];
      return this.governors.xsiTypesFor(governor, choice.type).map((type) => ({ ...choice, type, usesXsiType: true }));
    });
    return mayBeNil(governor) ? [...choices, ...choices.map((choice) => ({ ...choice, nil: true }))] : choices;
  }

  private evaluate(key: Key): number {
    switch (key.kind) {
      case "simple":
        return this.ofValue(key);
      case "element":
        return least([key, ...key.substitutes].map((member) => this.ofElement(member)));
      case "wildcard":
        return this.ofWildcard(key);
      case "complex": {
        const { content } = key;
        const inside = content.kind === "elements" ? this.ofParticle(content.particle) : 0;
        return sum([this.ofAttributes(key), content.kind === "simple" ? this.ofValue(content.type) : inside]);
      }
    }
  }

  private ofWildcard({ names, process, notDefined }: Wildcard): number {
    if (names.isEmpty()) return Infinity;
    if (process !== "strict") return 2;
    const declared = notDefined ? [] : [...this.schema.elements.values()].filter(({ name }) => names.has(name));
    return least([PENALTY ** 2, ...declared.map((declaration) => this.ofElement(declaration) + 1)]);
  }

  private ofAttributes(type: TypeDefinition): number {
    if (type.kind === "simple") return 0;
    const required = [...type.attributes.values()].filter((use) => use.required);
    const costs = required.map((use) => (use.valueConstraint ? 0 : this.ofValue(use.declaration.type)) + 0.5);
    return sum([type.assertions.length > 0 ? PENALTY : 0, ...costs]);
  }

  private ofValue(type: SimpleType): number {
    if (type.variety === "union" && type.members.length === 0) return Infinity;
    if (this.values.first(type) === undefined) return UNKNOWN_VALUE_COST;
    const { identity } = type.itemType ?? type;
    return identity === "IDREF" || identity === "ENTITY" ? PENALTY : 0;
  }
}

function least(costs: readonly number[]): number {
  return costs.reduce((a, b) => Math.min(a, b), Infinity);
}

/** Adds without overflowing to `Infinity`, which is reserved for what is impossible. */
function sum(costs: readonly number[]): number {
  if (costs.includes(Infinity)) return Infinity;
  return costs.reduce((a, b) => Math.min(a + b, Number.MAX_VALUE), 0);
}

function times(count: number, cost: number): number {
  return cost === Infinity || cost === 0 ? cost : Math.min(count * cost, Number.MAX_VALUE);
}
