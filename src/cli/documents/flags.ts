import type { SettingFlags } from "../config/settings.js";
import type { Shard } from "../files/shard.js";
import type { BaselineFlags, ConfigFlags, ReportFlags } from "../options.js";

export interface ValidateFlags extends SettingFlags, ReportFlags, ConfigFlags, BaselineFlags {
  readonly stdinName?: string;
  readonly watch?: boolean;
  readonly jobs?: number | "auto";
  readonly shard?: Shard;
}
