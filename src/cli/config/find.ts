import path from "node:path";
import { displayPath, statOf } from "../files/paths.js";
import type { ConfigFlags } from "../options.js";
import type { Config } from "./config.js";

export const CONFIG_NAME = "xsdfa.config.json";

/** The config file that the flags name, or else the nearest one. The code to read it is loaded only if there is one. */
export async function findConfig(flags: ConfigFlags): Promise<Config | undefined> {
  const file = flags.config === false ? undefined : (flags.config ?? nearest(process.cwd()));
  if (file === undefined) return undefined;
  const { readConfig } = await import("./config.js");
  return readConfig(file);
}

function nearest(folder: string): string | undefined {
  const file = path.join(folder, CONFIG_NAME);
  if (statOf(file)) return displayPath(file);
  const parent = path.dirname(folder);
  return parent === folder ? undefined : nearest(parent);
}
