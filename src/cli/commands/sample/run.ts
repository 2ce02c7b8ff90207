/** `xsdfa sample`. Standard output gets a valid document or nothing. */
import { sampleDocument, SampleError } from "../../../api/sample.js";
import { CommandError, ExitCode } from "../../exit.js";
import { writeOutput } from "../../files/output.js";
import type { Io } from "../../io.js";
import type { ConfigFlags, SchemaFlags } from "../../options.js";
import { openReport } from "../../report/index.js";
import { loadFiles, loadOptionsOf, schemaSubject, withConfiguredCatalogs } from "../../schemas.js";

export interface SampleFlags extends SchemaFlags, ConfigFlags {
  readonly output?: string;
  readonly optional?: number;
  readonly maxElements?: number;
  readonly schema?: readonly string[];
}

export async function sampleCommand(
  xsd: string,
  element: string | undefined,
  flags: SampleFlags,
  io: Io,
): Promise<ExitCode> {
  const { schema: more = [], output, optional, maxElements } = flags;
  const inputs = new Set<string>();
  const files = [xsd, ...more];
  const loaded = loadFiles(files, loadOptionsOf(await withConfiguredCatalogs(flags, files, inputs)), inputs);
  openReport("sample", { format: "pretty" }, { ...io, stdout: io.stderr }).add(schemaSubject(xsd, loaded, true));
  if (loaded.schema === undefined) return ExitCode.trouble;
  try {
    const document = sampleDocument(loaded.schema, element, { optional, maxElements });
    if (output === undefined || output === "-") io.stdout.write(document);
    else writeOutput(output, [document], inputs);
    return ExitCode.ok;
  } catch (error) {
    throw error instanceof SampleError ? new CommandError(error.message, error.attempt?.trimEnd().split("\n")) : error;
  }
}
