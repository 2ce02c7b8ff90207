import { LimitError, type Limits } from "../../support/index.js";

/** Bounds recursion: the parser's over brackets, and the compiler's (and so the closures') over operators. */
export class Nesting {
  #depth = 0;

  constructor(readonly limits: Readonly<Limits>) {}

  enter(): void {
    const { schemaNesting } = this.limits;
    if (++this.#depth > schemaNesting) {
      throw new LimitError("schemaNesting", schemaNesting, "An XPath expression is nested too deeply");
    }
  }

  /** Leaves a level and returns `result`, so that a call can wrap the parsing of that level. */
  leave<T>(result: T): T {
    this.#depth--;
    return result;
  }
}
