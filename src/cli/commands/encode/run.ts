/** `xsdfa encode`. Standard output gets a valid document or nothing. */
import { readFileSync } from "node:fs";
import { encode } from "../../../api/data/encode.js";
import { ValidationError } from "../../../api/index.js";
import { CommandError, ExitCode } from "../../exit.js";
import { allBytesOf } from "../../files/chunks.js";
import { describeFileError, isFileError } from "../../files/errors.js";
import { deliver } from "../../files/output.js";
import type { Io } from "../../io.js";
import type { ConfigFlags, SchemaFlags } from "../../options.js";
import { type Finding, reportOnStderr } from "../../report/index.js";
import { loadFiles, loadOptionsOf, schemaSubject, withConfiguredCatalogs } from "../../schemas.js";
import { readDocumentData } from "./json.js";

export interface EncodeFlags extends SchemaFlags, ConfigFlags {
  readonly schema: readonly string[];
  readonly root?: string;
  readonly prefix?: Readonly<Record<string, string>>;
  readonly indent: number;
  readonly output?: string;
}

export async function encodeCommand(file: string, flags: EncodeFlags, io: Io): Promise<ExitCode> {
  const { schema: schemas, indent, prefix: prefixes, output } = flags;
  const inputs = new Set<string>();
  const loaded = loadFiles(schemas, loadOptionsOf(await withConfiguredCatalogs(flags, schemas, inputs)), inputs);
  reportOnStderr("encode", [schemaSubject(schemas[0]!, loaded, true)], io);
  if (loaded.schema === undefined) return ExitCode.trouble;

  const name = file === "-" ? "<stdin>" : file;
  const { root, data } = readDocumentData(
    file === "-" ? await allBytesOf(io.stdin()) : readFile(file),
    name,
    flags.root,
  );
  let document: string;
  try {
    document = encode(loaded.schema, root, data, { indent, prefixes });
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error instanceof TypeError ? new CommandError(error.message) : error;
    const findings = error.errors.map(findingOf);
    reportOnStderr(
      "encode",
      [{ file: name, kind: "document", status: "failed", findings, truncated: error.truncated }],
      io,
    );
    return ExitCode.fault;
  }
  deliver([document], output, [...inputs, file === "-" ? (io.stdinDescriptor ?? file) : file], io);
  return ExitCode.ok;
}

function readFile(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    throw isFileError(error) ? new CommandError(`${file} cannot be read: ${describeFileError(error)}.`) : error;
  }
}

/** The place in the data stands where a line would. */
function findingOf({ code, message, path, hint, declaration }: ValidationError["errors"][number]): Finding {
  return { severity: "error", code, message: path ? `${path}: ${message}` : message, hint, declaration };
}
