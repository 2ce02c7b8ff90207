/** `xsdfa check`. */
import { loadSchema } from "../../node/index.js";
import type { CheckFlags } from "../commands/check.js";
import { CONFIG_NAME, findConfig } from "../config/find.js";
import { withFlags } from "../config/settings.js";
import { CommandError, type ExitCode } from "../exit.js";
import { expandArgument, nothingFound } from "../files/expand.js";
import type { Io } from "../io.js";
import { openReport, protectInputs, type Subject } from "../report/index.js";
import { attemptLoad, loadOptionsOf, type LoadSettings, schemaSubject } from "../schemas.js";
import { Tally } from "./tally.js";
import { remarkOn } from "./task.js";

/** Entry files that are compiled together, and how. */
interface SchemaSet {
  readonly schemas: readonly string[];
  readonly options: LoadSettings;
}

interface CheckPlan {
  readonly sets: readonly SchemaSet[];
  readonly remarks: readonly Subject[];
}

export async function checkCommand(inputs: readonly string[], flags: CheckFlags, io: Io): Promise<ExitCode> {
  const { sets, remarks } = inputs.length > 0 ? await namedSets(inputs, flags) : await configuredSets(flags);
  protectInputs(
    flags.output,
    sets.flatMap(({ schemas, options }) => [...schemas, ...(options.catalogs ?? [])]),
  );
  const tally = new Tally("schema", openReport("check", flags, io));
  for (const remark of remarks) tally.add(remark);
  for (const { schemas, options } of sets) {
    tally.add(
      schemaSubject(
        schemas[0]!,
        attemptLoad(() => loadSchema(schemas, options)),
        false,
      ),
    );
  }
  return tally.end();
}

async function namedSets(inputs: readonly string[], flags: CheckFlags): Promise<CheckPlan> {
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
  return { sets: groups.map((schemas) => ({ schemas, options: loadOptionsOf(flags) })), remarks };
}

async function configuredSets(flags: CheckFlags): Promise<CheckPlan> {
  const config = await findConfig(flags);
  const sets = new Map<string, SchemaSet>();
  for (const rule of config?.rules ?? []) {
    const { schemas, catalogs, xsdVersion, lenient, limits } = withFlags(rule.settings, flags);
    const set = schemas && { schemas, options: { catalogs, xsdVersion, lenient, limits } };
    if (set) sets.set(JSON.stringify(set), set);
  }
  if (sets.size > 0) return { sets: [...sets.values()], remarks: [] };
  const reason = config ? `${config.file} names none` : `there is no ${CONFIG_NAME} here or above`;
  throw new CommandError(`No schema was named, and ${reason}.`, ["Name one, as in: xsdfa check order.xsd"]);
}
