import type { Limits } from "../../support/index.js";
import type { Dialect } from "../dialect.js";
import type { Problems } from "../problems.js";
import type { Names } from "./names.js";
import type { SoundValues } from "./values.js";

/** What the readings of one schema's documents share. */
export interface ReadingSettings {
  readonly dialect: Dialect;
  readonly limits: Readonly<Limits>;
  /** The version is still open, so reading as 1.0 stops at the first construct of 1.1. */
  readonly stopsAtNewConstruct: boolean;
  readonly names: Names;
  readonly values: SoundValues;
}

/** What the checks on one document share. */
export interface ReadingContext {
  readonly dialect: Dialect;
  readonly values: SoundValues;
  readonly problems: Problems;
  /** The values of the `id` attributes met so far. */
  readonly ids: Set<string>;
}
