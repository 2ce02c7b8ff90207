/** `xsdfa diff`. */
import { type DiffFinding, type DiffOptions, diffSchemas, rootProblem } from "../../../api/diff.js";
import { compiledOf, type Schema } from "../../../api/index.js";
import type { XsdVersion } from "../../../support/index.js";
import { Baseline } from "../../baseline/baseline.js";
import { findBaseline } from "../../baseline/open.js";
import type { Config } from "../../config/config.js";
import { findConfig } from "../../config/find.js";
import { CommandError, ExitCode } from "../../exit.js";
import { type Inputs, isAmong, protectInputs, writeOutput } from "../../files/output.js";
import type { Io } from "../../io.js";
import type { BaselineFlags, ConfigFlags, ReportFlags, SchemaFlags } from "../../options.js";
import { type Finding, openReport } from "../../report/index.js";
import { versionSentence } from "../../report/wording.js";
import { loadFiles, loadOptionsOf, schemaSubject, settingsListing, versionFields } from "../../schemas.js";
import { CHANGES } from "./accepted.js";
import { toReportFindings } from "./findings.js";
import { mappingOf } from "./mapping.js";
import { countsOf, outcomeOf, summaryOf } from "./summary.js";

export interface DiffFlags extends SchemaFlags, ReportFlags, ConfigFlags, BaselineFlags {
  /** Each is `OLD=NEW`. */
  readonly mapNamespace?: readonly string[];
  readonly root?: readonly string[];
  readonly library?: boolean;
  readonly witness?: string;
  readonly oldSchema?: readonly string[];
  readonly newSchema?: readonly string[];
  readonly oldCatalog?: readonly string[];
  readonly newCatalog?: readonly string[];
}

interface Side {
  readonly schemas: readonly string[];
  readonly catalogs: readonly string[];
}

export async function diffCommand(oldFile: string, newFile: string, flags: DiffFlags, io: Io): Promise<ExitCode> {
  const config = await findConfig(flags);
  const [oldSide, newSide] = sidesOf(oldFile, newFile, flags, config);
  const inputs = new Set([oldSide, newSide].flatMap(({ schemas, catalogs }) => [...schemas, ...catalogs]));
  if (config) inputs.add(config.file);
  const load = ({ schemas, catalogs }: Side, xsdVersion: XsdVersion | undefined) =>
    loadFiles(schemas, { ...loadOptionsOf(flags), catalogs, xsdVersion }, inputs);
  const old = load(oldSide, flags.xsdVersion);
  // Users of an old 1.1 schema have a 1.1 processor, so the new schema is read as 1.1 even if it no longer needs that.
  const now = load(newSide, flags.xsdVersion ?? (old.schema?.xsdVersion === "1.1" ? "1.1" : undefined));
  const source = findBaseline(flags, config);
  const protectedFiles = [...inputs, ...(source ? [source.file] : [])];
  checkWitnessFile(flags, protectedFiles);
  const options = old.schema && now.schema && optionsOf(flags, old.schema, now.schema);

  const report = openReport("diff", flags, io, protectedFiles);
  for (const subject of [schemaSubject(oldFile, old, true), schemaSubject(newFile, now, true)]) {
    if (subject.findings.length > 0) report.add(subject);
  }
  if (old.schema === undefined || now.schema === undefined) {
    report.end({ text: "The schemas were not compared.", counts: countsOf([]), ok: false });
    return ExitCode.trouble;
  }

  const diff = diffSchemas(old.schema, now.schema, options);
  const all = toReportFindings(diff.findings, flags.format);
  const baseline = source && new Baseline(source, "diff", false, inputs, CHANGES);
  const { findings, known } = lessAccepted(all, newFile, baseline);
  const { status, exitCode } = outcomeOf(findings, known);
  const version = versionFields(compiledOf(now.schema));
  report.add({ file: newFile, kind: "schema", status, findings, known, briefNotes: true, ...version });
  const { stale, notices } = baseline?.end(false) ?? {};
  if (stale) report.add(stale);
  // Users of the old schema may have no processor for 1.1, whatever the verdict on their documents.
  const preface = version.xsdVersionDecidedBy ? [versionSentence(newFile, version)] : [];
  report.end({ ...summaryOf({ oldFile, newFile, findings, known, notCovered: diff.notCovered }), preface, notices });
  if (flags.witness !== undefined && exitCode === ExitCode.fault) {
    const reported = new Set(findings.map(CHANGES.entryOf).map(CHANGES.keyOf));
    const remaining = diff.findings.filter((_, i) => reported.has(CHANGES.keyOf(CHANGES.entryOf(all[i]!))));
    writeWitness(remaining, flags.witness, protectedFiles, io);
  }
  return exitCode;
}

function optionsOf({ mapNamespace = [], root, library }: DiffFlags, old: Schema, now: Schema): DiffOptions {
  const problem = rootProblem(old, root ?? []);
  if (problem !== undefined) throw new CommandError(`--root: ${problem}`);
  return { mapNamespaces: mappingOf(mapNamespace, old, now), root, library };
}

/** Compatible changes need no accepting, and so are never recorded. */
function lessAccepted(all: readonly Finding[], file: string, baseline: Baseline | undefined) {
  const risky = all.filter(({ severity }) => severity !== "note");
  const rest = baseline?.apply({ file, kind: "schema", status: "failed", findings: risky });
  return { findings: [...(rest?.findings ?? risky), ...all.slice(risky.length)], known: rest?.known };
}

/** The config file seldom lists both versions, so a side that it does not list takes the catalogs of the other. */
function sidesOf(oldFile: string, newFile: string, flags: DiffFlags, config: Config | undefined): [Side, Side] {
  const { oldCatalog = [], newCatalog = [], oldSchema = [], newSchema = [] } = flags;
  const [old, now] = [
    [oldFile, ...oldSchema],
    [newFile, ...newSchema],
  ];
  const sideOf = (schemas: string[], others: string[], ownCatalogs: readonly string[]) => {
    const settings = settingsListing(schemas, config) ?? settingsListing(others, config) ?? config?.defaults;
    return { schemas, catalogs: [...ownCatalogs, ...(flags.catalog ?? settings?.catalogs ?? [])] };
  };
  return [sideOf(old, now, oldCatalog), sideOf(now, old, newCatalog)];
}

function checkWitnessFile({ output, witness }: DiffFlags, inputs: Inputs): void {
  if (witness === undefined) return;
  if (witness === "" || witness === "-") throw new CommandError("--witness needs the name of a file.");
  protectInputs(witness, inputs);
  if (output !== undefined && isAmong(witness, [output])) {
    throw new CommandError(`${output} cannot be both the report and the witness.`);
  }
}

function writeWitness(findings: readonly DiffFinding[], file: string, inputs: Inputs, io: Io): void {
  const witness = findings.find((finding) => finding.witness)?.witness;
  if (witness !== undefined) writeOutput(file, [witness.document], inputs);
  else io.stderr.write("xsdfa: No finding has a whole document, so no witness was written.\n");
}
