/**
 * The size of the smallest valid element, for every declaration and type. Following the least costs always ends,
 * however recursive the types. `Infinity` is a proof: no document holds such an element.
 */
import type { SimpleType } from "../datatypes/index.js";
import type { ElementDeclaration, Particle, TypeAlternative, TypeDefinition, Wildcard } from "../schema/index.js";
import type { CompiledSchema } from "../schema/index.js";
import { Fixpoint } from "./fixpoint.js";
import { declarationOf, isAbstract, valueTypeOf, type Governor, type Governors } from "./governor.js";
import type { Values } from "./values.js";

/** Added for what is valid but makes a poor example, or may need repair. */
const AWKWARD = 100;
/** Stands for a value that was not found, although there may be one. */
const UNKNOWN = 1e9;

/** One of the ways in which an element can come by its type. */
export interface Form {
  readonly type: TypeDefinition;
  /** It says xsi:type. */
  readonly named?: boolean;
  readonly nil?: boolean;
  readonly alternative?: TypeAlternative | undefined;
}

/** A term stands for the cheapest element that it takes. */
type Key = TypeDefinition | ElementDeclaration | Wildcard;

export class Costs {
  private readonly fixpoint = new Fixpoint<Key>((key) => this.evaluate(key));

  constructor(
    private readonly schema: CompiledSchema,
    private readonly governors: Governors,
    private readonly values: Values,
  ) {}

  ofElement(governor: Governor): number {
    return this.cheapestForm(governor)?.cost ?? Infinity;
  }

  ofTerm(term: ElementDeclaration | Wildcard): number {
    return this.fixpoint.costOf(term);
  }

  ofForm(governor: Governor, { type, nil, alternative }: Form): number {
    if (isAbstract(type) || type.missing !== undefined) return Infinity;
    const constrained = declarationOf(governor)?.valueConstraint !== undefined && valueTypeOf(type) !== undefined;
    const inside = nil || constrained ? this.ofAttributes(type) : this.fixpoint.costOf(type);
    return sum([1, inside, nil ? AWKWARD ** 2 : 0, alternative?.test ? AWKWARD : 0]);
  }

  cheapestForm(governor: Governor): { form: Form; cost: number } | undefined {
    let best: { form: Form; cost: number } | undefined;
    for (const form of this.formsOf(governor)) {
      const cost = this.ofForm(governor, form);
      if (cost < (best?.cost ?? Infinity)) best = { form, cost };
    }
    return best;
  }

  /** The types that the schema itself can select for the element. */
  selectable(governor: Governor): Form[] {
    const alternatives = declarationOf(governor)?.alternatives ?? [];
    const forms = alternatives.map((alternative) => ({ type: alternative.type, alternative }));
    return alternatives.some(({ test }) => test === undefined) ? forms : [{ type: governor.type }, ...forms];
  }

  private formsOf(governor: Governor): Form[] {
    if (governor.kind === "strict") return [{ type: governor.type, named: true }];
    if (governor.kind === "element" && (governor.abstract || governor.missing !== undefined)) return [];
    const forms = this.selectable(governor).flatMap((form): Form[] => {
      if (!isAbstract(form.type)) return [form];
      return this.governors.overrides(governor, form.type).map((type) => ({ ...form, type, named: true }));
    });
    const mayBeNil = governor.kind === "element" && governor.nillable && governor.valueConstraint?.kind !== "fixed";
    return mayBeNil ? [...forms, ...forms.map((form) => ({ ...form, nil: true }))] : forms;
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
    return least([AWKWARD ** 2, ...declared.map((declaration) => this.ofElement(declaration) + 1)]);
  }

  private ofParticle({ min, term }: Particle): number {
    if (min === 0) return 0;
    if (term.kind === "element" || term.kind === "wildcard") return times(min, this.ofTerm(term));
    const costs = term.particles.filter(({ max }) => max > 0).map((particle) => this.ofParticle(particle));
    return times(min, term.kind === "choice" ? least(costs) : sum(costs));
  }

  private ofAttributes(type: TypeDefinition): number {
    if (type.kind === "simple") return 0;
    const required = [...type.attributes.values()].filter((use) => use.required);
    const costs = required.map((use) => (use.valueConstraint ? 0 : this.ofValue(use.declaration.type)) + 0.5);
    return sum([type.assertions.length > 0 ? AWKWARD : 0, ...costs]);
  }

  private ofValue(type: SimpleType): number {
    if (type.variety === "union" && type.members.length === 0) return Infinity;
    if (this.values.first(type) === undefined) return UNKNOWN;
    const { identity } = type.itemType ?? type;
    return identity === "IDREF" || identity === "ENTITY" ? AWKWARD : 0;
  }
}

function least(costs: readonly number[]): number {
  return costs.reduce((a, b) => Math.min(a, b), Infinity);
}

/** What is merely huge stays finite. */
function sum(costs: readonly number[]): number {
  if (costs.includes(Infinity)) return Infinity;
  return costs.reduce((a, b) => Math.min(a + b, Number.MAX_VALUE), 0);
}

function times(count: number, cost: number): number {
  return cost === Infinity || cost === 0 ? cost : Math.min(count * cost, Number.MAX_VALUE);
}
