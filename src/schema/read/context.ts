import type { Limits } from "../../support/index.js";
import type { Dialect } from "../dialect.js";
import type { Problems } from "../problems.js";
import type { Names } from "./names.js";
import type { SoundValues } from "./values.js";

/** The settings and caches that all the documents of one schema are read with. */
export interface ReadingSettings {
  readonly dialect: Dialect;
  readonly limits: Readonly<Limits>;
  /** No version was asked for, so reading as 1.0 stops at the first construct of 1.1. */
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
