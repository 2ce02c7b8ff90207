import type { Dialect } from "../dialect.js";
import type { Problems } from "../problems.js";

/** What the checks on one document share. */
export interface ReadingContext {
  readonly dialect: Dialect;
  readonly problems: Problems;
  /** The values of the `id` attributes met so far. */
  readonly ids: Set<string>;
}
