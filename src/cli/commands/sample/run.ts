/** `xsdfa sample`. Standard output gets a valid document or nothing. */
import { sampleDocument, SampleError } from "../../../api/sample.js";
import { CommandError, ExitCode } from "../../exit.js";
import { deliver } from "../../files/output.js";
import type { Io } from "../../io.js";
import type { ConfigFlags, SchemaFlags } from "../../options.js";
import { reportOnStderr } from "../../report/index.js";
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
  reportOnStderr("sample", [schemaSubject(xsd, loaded, true)], io);
  if (loaded.schema === undefined) return ExitCode.trouble;
  try {
    deliver([sampleDocument(loaded.schema, element, { optional, maxElements })], output, inputs, io);
    return ExitCode.ok;
  } catch (error) {
    throw error instanceof SampleError ? new CommandError(error.message, error.attempt?.trimEnd().split("\n")) : error;
  }
}
