/**
 * Whether one simple type (`sup`) accepts every text that another (`sub`) does. The answer is a proof, a counterexample
 * or undecided.
 */
import type { PatternComparison, SimpleType } from "../../datatypes/index.js";
import type { Values } from "../../sample/index.js";
import { cachedPair } from "../../support/index.js";
import { probesFor } from "./probes.js";
import { Prover } from "./prover.js";
import { withoutEmpty } from "./traits.js";

export { atomsOf, fixedAt, NO_TEXT, WHITE_SPACE, withAssertionsOf } from "./traits.js";
export { describeDifferences } from "./wording.js";

/** A step of a search over patterns costs about this many of one over content models. */
const PATTERN_STEP = 5;
const MAX_PROBES = 50_000;

/** Two cached results: with `ignoresEmpty` false, and with it true. */
type Results = (PatternComparison | undefined)[];

export class ValueComparer extends Prover {
  private readonly results = new Map<SimpleType, Map<SimpleType, Results>>();

  constructor(values: Values, work: number) {
    super(values, work / PATTERN_STEP);
  }

  /** @param ignoresEmpty The empty text is no counterexample, because `sup` comes with a default. */
  compare(sub: SimpleType, sup: SimpleType, ignoresEmpty = false): PatternComparison {
    if (this.includes(sub, sup)) return { kind: "included" };
    const known = cachedPair(this.results, sub, sup, (): Results => []);
    return (known[Number(ignoresEmpty)] ??= this.search(sub, sup, ignoresEmpty));
  }

  private search(sub: SimpleType, sup: SimpleType, ignoresEmpty: boolean): PatternComparison {
    const { values } = this;
    if (ignoresEmpty && this.includes(withoutEmpty(sub), sup)) return { kind: "included" };
    let left = MAX_PROBES;
    for (const text of probesFor(values, sub, sup, this.work)) {
      if (left-- === 0) break;
      if (ignoresEmpty && text === "") continue;
      if (values.accepts(sub, text) && !values.accepts(sup, text)) return { kind: "counterexample", text };
    }
    return { kind: "undecided" };
  }
}
