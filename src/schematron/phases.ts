import { quote } from "../support/index.js";
import type { RuleProblems } from "./problems.js";
import { isAbstract } from "./read/abstract.js";
import { childrenOf, type RuleElement, tokenOf } from "./read/element.js";
import { suggest } from "./read/grammar.js";

export const ALL_PATTERNS = "#ALL";
export const DEFAULT_PHASE = "#DEFAULT";

/** A schema's phases, and which patterns the chosen one makes active (ISO/IEC 19757-3 §5.4.10). */
export class Phases {
  readonly names: readonly string[];
  /** Absent where every pattern is active. */
  readonly chosen: RuleElement | undefined;
  /** The phases whose variables are defined: the chosen one, or else all. */
  readonly inEffect: readonly RuleElement[];
  private readonly activeIds: Map<RuleElement, Set<string | undefined>>;

  /** @param wanted The schema's default is taken if it has no such phase. */
  constructor(schema: RuleElement, wanted: string | undefined, problems: RuleProblems) {
    const phases = childrenOf(schema, "phase");
    const names = (this.names = phases.map((phase) => tokenOf(phase, "id")!));
    const isKnown = (name: string) => name === ALL_PATTERNS || names.includes(name);
    const byDefault = tokenOf(schema, "defaultPhase") ?? ALL_PATTERNS;
    if (!isKnown(byDefault))
      problems.invalid(schema, `There is no phase ${quote(byDefault)}.`, suggest(byDefault, names));
    this.chosen = phases[names.indexOf(wanted !== undefined && isKnown(wanted) ? wanted : byDefault)];
    this.inEffect = this.chosen ? [this.chosen] : phases;
    const activeIn = (phase: RuleElement) => childrenOf(phase, "active").map((active) => tokenOf(active, "pattern"));
    this.activeIds = new Map(this.inEffect.map((phase) => [phase, new Set(activeIn(phase))]));
    this.checkReferences(schema, problems);
  }

  activates(pattern: RuleElement): boolean {
    return !this.chosen || this.activating(pattern).length > 0;
  }

  /** The phases in effect that name the pattern. */
  activating(pattern: RuleElement): RuleElement[] {
    return this.inEffect.filter((phase) => this.activeIds.get(phase)!.has(tokenOf(pattern, "id")));
  }

  /** A phase that names no real pattern would skip rules. While it is not the chosen one, that does no harm. */
  private checkReferences(schema: RuleElement, problems: RuleProblems): void {
    const patterns = childrenOf(schema, "pattern").filter((pattern) => !isAbstract(pattern));
    const ids = new Set(patterns.flatMap((pattern) => tokenOf(pattern, "id") ?? []));
    for (const active of this.inEffect.flatMap((phase) => childrenOf(phase, "active"))) {
      const id = tokenOf(active, "pattern")!;
      if (ids.has(id)) continue;
      const message = `There is no pattern with the id ${quote(id)} to make active.`;
      problems[this.chosen ? "error" : "warn"]("schematron-invalid", active.span, message, { hint: suggest(id, ids) });
    }
  }
}
