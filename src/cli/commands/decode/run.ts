/** `xsdfa decode`. Standard output gets the data of a valid document or nothing. */
import { decode, type DecodeResult } from "../../../api/data/decode.js";
import type { SettingFlags } from "../../config/settings.js";
import { CommandError, ExitCode } from "../../exit.js";
import { allBytesOf } from "../../files/chunks.js";
import { deliver } from "../../files/output.js";
import type { Io } from "../../io.js";
import type { ConfigFlags } from "../../options.js";
import { reportOnStderr } from "../../report/index.js";
import { makePlan } from "../../documents/plan.js";
import { Validator } from "../../documents/validator.js";
import { jsonPieces } from "./json.js";

export interface DecodeFlags extends SettingFlags, ConfigFlags {
  readonly indent: number;
  readonly output?: string;
}

export async function decodeCommand(file: string, flags: DecodeFlags, io: Io): Promise<ExitCode> {
  const { indent, output, ...settings } = flags;
  const { tasks, earlySubjects, inputs } = await makePlan([file], { ...settings, format: "pretty", baseline: false });
  if (tasks.length > 1) throw new CommandError(`${file} names ${tasks.length} documents, and decode takes one.`);
  const [task] = tasks;
  if (task === undefined) {
    reportOnStderr("decode", earlySubjects, io);
    return ExitCode.trouble;
  }

  const validator = new Validator(io.stdin);
  let result: DecodeResult | undefined;
  const { document, schemas = [] } = await validator.validate(
    { ...task, settings: { ...task.settings, allowNoSchema: false } },
    () => undefined,
    async (loaded, options, { content }) => (result = decode(loaded, await allBytesOf(content), options)),
  );
  reportOnStderr("decode", [...schemas, document], io);
  if (result?.valid !== true) return document.status === "failed" ? ExitCode.fault : ExitCode.trouble;

  const read = [
    ...inputs,
    ...validator.schemaFiles,
    ...(task.source === "stdin" ? [io.stdinDescriptor ?? []].flat() : []),
  ];
  deliver(jsonPieces({ version: 1, root: result.root, data: result.data }, indent), output, read, io);
  return ExitCode.ok;
}
