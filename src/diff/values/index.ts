/** Whether one simple type accepts every text that another does: a proof, a text that shows it does not, or neither. */
import type { PatternComparison, SimpleType } from "../../datatypes/index.js";
import { cachedPair, type Values } from "../../sample/index.js";
import { probesFor } from "./probes.js";
import { Prover } from "./prover.js";
import { withoutEmpty } from "./traits.js";

export { atomsOf, fixedAt, NO_TEXT, WHITE_SPACE, withAssertionsOf } from "./traits.js";
export { describeDifferences } from "./wording.js";

/** A step of a search over patterns costs about this many of one over content models. */
const PATTERN_STEP = 5;
const MOST_PROBES = 50_000;

/** Without and with the excuse of a default. */
type Results = (PatternComparison | undefined)[];

export class ValueComparer extends Prover {
  private readonly results = new Map<SimpleType, Map<SimpleType, Results>>();

  constructor(values: Values, work: number) {
    super(values, work / PATTERN_STEP);
  }

  /** @param excusesEmpty The empty text is no counterexample, because `sup` comes with a default. */
  compare(sub: SimpleType, sup: SimpleType, excusesEmpty = false): PatternComparison {
    if (this.includes(sub, sup)) return { kind: "included" };
    const known = cachedPair(this.results, sub, sup, (): Results => []);
    return (known[Number(excusesEmpty)] ??= this.search(sub, sup, excusesEmpty));
  }

  private search(sub: SimpleType, sup: SimpleType, excusesEmpty: boolean): PatternComparison {
    const { values } = this;
    if (excusesEmpty && this.includes(withoutEmpty(sub), sup)) return { kind: "included" };
    let left = MOST_PROBES;
    for (const text of probesFor(values, sub, sup, this.work)) {
      if (left-- === 0) break;
      if (excusesEmpty && text === "") continue;
      if (values.accepts(sub, text) && !values.accepts(sup, text)) return { kind: "counterexample", text };
    }
    return { kind: "undecided" };
  }
}
