/** Groups and derivation let a few lines stand for very many particles and attributes. This bounds how many. */
import { LimitError } from "../../support/index.js";
import type { ModelGroup, Term } from "../components.js";
import { isGroup } from "../particles.js";

/** A whole schema may hold as much as this many content models of the greatest size. */
const MODELS_IN_A_SCHEMA = 20;

export class ExpansionBudget {
  private readonly sizes = new Map<ModelGroup, number>();
  private total = 0;

  constructor(private readonly limit: number) {}

  /** The particles below a term, once its references are expanded. */
  sizeOf(term: Term): number {
    return isGroup(term) ? (this.sizes.get(term) ?? term.particles.length) : 0;
  }

  addGroup(group: ModelGroup): void {
    const size = group.particles.reduce((sum, { term }) => sum + 1 + this.sizeOf(term), 0);
    if (size > this.limit) this.refuse("This content model has too many particles once its groups are expanded");
    this.sizes.set(group, size);
  }

  /**
   * Adds the particles or attributes of one definition to the schema's total, since later steps will visit each of
   * them.
   */
  spend(count: number): void {
    this.total += count;
    if (this.total <= this.limit * MODELS_IN_A_SCHEMA) return;
    this.refuse(
      `The schema's definitions expand to more than ${MODELS_IN_A_SCHEMA} times what one content model may hold`,
    );
  }

  private refuse(what: string): never {
    throw new LimitError("groupExpansion", this.limit, what);
  }
}
