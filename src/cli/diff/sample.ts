/** `xsdfa sample`. Standard output gets a valid document or nothing. */
import { sampleDocument, SampleError } from "../../api/sample.js";
import { loadSchema } from "../../node/index.js";
import type { SampleFlags } from "../commands/sample.js";
import { CommandError, ExitCode } from "../exit.js";
import type { Io } from "../io.js";
import { openReport, protectInputs } from "../report/index.js";
import { attemptLoad, loadOptionsOf, schemaSubject } from "../schemas.js";
import { writeFile } from "./files.js";

export function sampleCommand(xsd: string, element: string | undefined, flags: SampleFlags, io: Io): ExitCode {
  const { schema: more = [], catalog = [], output, maxElements } = flags;
  protectInputs(output, [xsd, ...more, ...catalog]);
  const loaded = attemptLoad(() => loadSchema([xsd, ...more], loadOptionsOf(flags)));
  openReport("sample", { format: "pretty" }, { ...io, stdout: io.stderr }).add(schemaSubject(xsd, loaded, true));
  if (loaded.schema === undefined) return ExitCode.trouble;
  try {
    const document = sampleDocument(loaded.schema, element, { maxElements });
    if (output === undefined || output === "-") io.stdout.write(document);
    else writeFile(output, document);
    return ExitCode.ok;
  } catch (error) {
    throw error instanceof SampleError ? new CommandError(error.message, error.attempt?.trimEnd().split("\n")) : error;
  }
}
