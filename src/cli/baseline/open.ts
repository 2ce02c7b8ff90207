import path from "node:path";
import type { Config } from "../config/config.js";
import { CommandError } from "../exit.js";
import { displayPath, statOf } from "../files/paths.js";
import type { BaselineFlags } from "../options.js";
import { BASELINE_NAME, readBaseline, type Sections } from "./format.js";

/** The baseline of a run, as it stood when the run was planned. */
export interface BaselineSource {
  readonly file: string;
  readonly sections: Sections;
  readonly isUpdated: boolean;
  /** Neither a flag nor the config file names it, so the next run will not find it. */
  readonly isUnnamed: boolean;
}

/** A baseline that only the config file names may be absent, and is then empty. */
export function findBaseline(flags: BaselineFlags, config: Config | undefined): BaselineSource | undefined {
  const isUpdated = flags.updateBaseline === true;
  if (flags.baseline === false) {
    if (isUpdated) throw new CommandError("--update-baseline cannot be used with --no-baseline.");
    return undefined;
  }
  const named = flags.baseline ?? config?.baseline;
  if (named === undefined && !isUpdated) return undefined;
  const file = named ?? displayPath(path.join(path.dirname(config?.file ?? "."), BASELINE_NAME));
  const exists = statOf(file) !== undefined;
  if (!exists && !isUpdated) {
    if (flags.baseline === undefined) return undefined;
    throw new CommandError(`The baseline ${file} does not exist.`, ["Add --update-baseline to create it."]);
  }
  const isEmpty = !exists || (isUpdated && statOf(file)?.size === 0);
  return { file, sections: isEmpty ? new Map() : readBaseline(file), isUpdated, isUnnamed: named === undefined };
}
