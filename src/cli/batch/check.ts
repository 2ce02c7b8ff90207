/** `xsdfa check`. */
import path from "node:path";
import { loadSchema } from "../../node/index.js";
import { listOf } from "../../support/index.js";
import type { CheckFlags } from "../commands/check.js";
import type { Config } from "../config/config.js";
import { CONFIG_NAME, findConfig } from "../config/find.js";
import { type Settings, withFlags } from "../config/settings.js";
import { CommandError, type ExitCode } from "../exit.js";
import { expandArgument, nothingFound } from "../files/expand.js";
import type { Io } from "../io.js";
import { openReport, protectInputs, type Subject } from "../report/index.js";
import { attemptLoad, schemaSubject } from "../schemas.js";
import { Tally } from "./tally.js";
import { remarkOn } from "./task.js";

/** Entry files that are compiled together, and how. */
interface SchemaSet {
  readonly schemas: readonly string[];
  readonly options: Pick<Settings, "catalogs" | "xsdVersion" | "lenient" | "limits">;
}

interface CheckPlan {
  readonly sets: readonly SchemaSet[];
  readonly remarks: readonly Subject[];
}

export async function checkCommand(inputs: readonly string[], flags: CheckFlags, io: Io): Promise<ExitCode> {
  const config = await findConfig(flags);
  const { sets, remarks } = inputs.length > 0 ? await namedSets(inputs, config, flags) : configuredSets(config, flags);
  protectInputs(
    flags.output,
    sets.flatMap(({ schemas, options }) => [...schemas, ...(options.catalogs ?? [])]),
  );
  const tally = new Tally("schema", openReport("check", flags, io));
  for (const remark of remarks) tally.add(remark);
  for (const { schemas, options } of sets) {
    const loaded = attemptLoad(() => loadSchema(schemas, options));
    const name = schemas.length > 1 ? `The schema made of ${listOf(schemas, "and", 3)}` : undefined;
    tally.add(schemaSubject(schemas[0]!, loaded, false), name);
  }
  return tally.end();
}

async function namedSets(inputs: readonly string[], config: Config | undefined, flags: CheckFlags): Promise<CheckPlan> {
  const files = new Set<string>();
  const remarks: Subject[] = [];
  for (const input of inputs) {
    const expansion = await expandArgument(input, "xsd");
    for (const file of expansion.files) files.add(file);
    if (expansion.files.length > 0) continue;
    const message = nothingFound(expansion, "xsd");
    remarks.push({ ...remarkOn(input, "error", { code: "no-match", message }), kind: "schema" });
  }
  const groups = flags.each || files.size === 0 ? Array.from(files, (file) => [file]) : [[...files]];
  return { sets: groups.map((schemas) => setOf(schemas, settingsListing(schemas, config), flags)), remarks };
}

/** A schema that the config file lists needs its catalogs and its version here too. */
function settingsListing(schemas: readonly string[], config: Config | undefined): Settings {
  const wanted = new Set(schemas.map((file) => path.resolve(file)));
  const rule = config?.rules.find(({ settings }) => settings.schemas?.some((file) => wanted.has(path.resolve(file))));
  return rule?.settings ?? {};
}

function configuredSets(config: Config | undefined, flags: CheckFlags): CheckPlan {
  const sets = (config?.rules ?? []).flatMap(({ settings }) =>
    settings.schemas ? [setOf(settings.schemas, settings, flags)] : [],
  );
  if (sets.length > 0)
    return { sets: [...new Map(sets.map((set) => [JSON.stringify(set), set])).values()], remarks: [] };
  const reason = config ? `${config.file} names none` : `there is no ${CONFIG_NAME} here or above`;
  throw new CommandError(`No schema was named, and ${reason}.`, ["Name one, as in: xsdfa check order.xsd"]);
}

function setOf(schemas: readonly string[], settings: Settings, flags: CheckFlags): SchemaSet {
  const { catalogs, xsdVersion, lenient, limits } = withFlags(settings, flags);
  return { schemas, options: { catalogs, xsdVersion, lenient, limits } };
}
