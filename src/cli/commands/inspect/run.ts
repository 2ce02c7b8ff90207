/** `xsdfa inspect`. */
import path from "node:path";
import { compiledOf, isUrl, withSlashes } from "../../../api/index.js";
import { TooLargeError } from "../../../inspect/diagram/index.js";
import { Inspection, typeOf, type Entry } from "../../../inspect/model/index.js";
import { type Format, render, type Request, type Screen } from "../../../inspect/render/index.js";
import { runTrial, TrialError, type Trial } from "../../../inspect/trial.js";
import { LimitError, listOf, quote } from "../../../support/index.js";
import { painter } from "../../../support/terminal.js";
import { CommandError, ExitCode } from "../../exit.js";
import { openOutput } from "../../files/output.js";
import { type Io, isTerminal, type Sink, usesColour, widthOfTerminal } from "../../io.js";
import type { ConfigFlags, SchemaFlags } from "../../options.js";
import { openReport } from "../../report/index.js";
import { loadFiles, loadOptionsOf, schemaSubject, withConfiguredCatalogs } from "../../schemas.js";

export interface InspectFlags extends SchemaFlags, ConfigFlags {
  readonly format: Format;
  readonly output?: string;
  readonly try?: string;
  readonly kind?: "element" | "type";
  readonly depth?: number;
  readonly allEdges?: boolean;
  readonly schema?: readonly string[];
}

const DEFAULT_WIDTH = 120;
const CHUNK_LENGTH = 1 << 16;

export async function inspectCommand(
  xsd: string,
  name: string | undefined,
  flags: InspectFlags,
  io: Io,
): Promise<ExitCode> {
  const { format, depth, allEdges = false } = flags;
  if (flags.try !== undefined && (format === "html" || format === "tree"))
    throw new CommandError(`--try has no ${format} format.`);
  if (depth !== undefined && format !== "tree") throw new CommandError("--depth needs --format tree.");
  const files = [xsd, ...(flags.schema ?? [])];
  const output = flags.output === "-" ? undefined : flags.output;
  const inputs = new Set<string>();
  const options = loadOptionsOf(await withConfiguredCatalogs(flags, files, inputs));

  // A schema is often inspected to find its fault, so it is always loaded leniently.
  const loaded = loadFiles(files, { ...options, lenient: true }, inputs);
  openReport("inspect", { format: "compact" }, { ...io, stdout: io.stderr }).add(schemaSubject(xsd, loaded, true));
  if (loaded.schema === undefined) return ExitCode.trouble;

  try {
    const inspection = new Inspection(compiledOf(loaded.schema));
    const entries = name === undefined ? undefined : find(inspection, name, flags.kind);
    const trial = flags.try === undefined ? undefined : trialOf(inspection, entries, flags.try);
    const request = { ...fileNamesOf(xsd), inspection, entries, trial, allEdges, depth };
    const lines = await render(request, format, screenOf(output === undefined ? io : undefined));
    const file = output === undefined ? undefined : openOutput(output, inputs);
    writeLines(lines, file ?? io.stdout);
    file?.close();
    return trial?.verdict === "refused" ? ExitCode.fault : ExitCode.ok;
  } catch (error) {
    if (error instanceof LimitError || error instanceof TrialError) throw new CommandError(error.message, [error.hint]);
    if (error instanceof TooLargeError) throw new CommandError(error.message, ["The text format shows its model."]);
    throw error;
  }
}

function find(inspection: Inspection, name: string, kind: InspectFlags["kind"]): Entry[] {
  const entries = inspection.find(name, kind);
  if (entries.length > 0) return entries;
  const { suggestions, parent, children } = inspection.advise(name, kind);
  const details = suggestions.length > 0 ? [`Did you mean ${listOf(suggestions, "or")}?`] : [];
  if (parent === undefined) details.push("Leave the name out to list the elements and types.");
  else
    details.push(children.length > 0 ? `${parent} has ${listOf(children, "and", 12)}.` : `${parent} has no children.`);
  const verb = /[*?]/.test(name) ? "matches" : "is named";
  throw new CommandError(`No ${kind ?? "element or type"} ${verb} ${quote(name, 200)}.`, details);
}

/** With no name, a schema's only global element is meant. */
function trialOf({ model, spelling }: Inspection, entries: readonly Entry[] | undefined, sequence: string): Trial {
  const candidates = entries ?? model.elements;
  const types = new Set(candidates.map(typeOf));
  if (types.size === 1) return runTrial(typeOf(candidates[0]!), sequence, spelling);
  const labels = candidates.map(({ kind, label }) => `the ${kind === "element" ? kind : "type"} ${label}`);
  const choice = labels.length > 0 ? [`Name one of ${listOf(labels, "and")}.`] : [];
  const isShared = new Set(candidates.map(({ label }) => label)).size < candidates.length;
  throw new CommandError(
    "--try needs the name of one element or type.",
    isShared ? [...choice, "--kind tells an element from a type of the same name."] : choice,
  );
}

/** @param io Absent when the output goes to a file. */
function screenOf(io?: Io): Screen {
  const terminal = io !== undefined && isTerminal(io.stdout, io.env);
  const width = (terminal ? widthOfTerminal(io.stdout) : undefined) ?? DEFAULT_WIDTH;
  return { width, paint: painter(io !== undefined && usesColour(io.stdout, io.env)) };
}

function fileNamesOf(file: string): Pick<Request, "file" | "title" | "portableName"> {
  const portableName = (other: string) =>
    isUrl(other) ? other : withSlashes(path.relative(path.dirname(file), other));
  return { file, title: path.basename(file), portableName };
}

/** Writes in chunks, since the whole output may exceed the longest string. The lines are already safe to print. */
function writeLines(lines: Iterable<string>, sink: Sink): void {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    sink.write(chunk);
    chunk = "";
  }
  if (chunk !== "") sink.write(chunk);
}
