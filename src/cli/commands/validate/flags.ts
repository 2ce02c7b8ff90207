import type { SettingFlags } from "../../config/settings.js";
import type { Shard } from "../../files/shard.js";
import type { ConfigFlags, ReportFlags } from "../../options.js";

export interface ValidateFlags extends SettingFlags, ReportFlags, ConfigFlags {
  readonly stdinName?: string;
  readonly watch?: boolean;
  readonly jobs?: number | "auto";
  readonly shard?: Shard;
}
