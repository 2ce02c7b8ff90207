/** `xsdfa diff`. */
import { diffSchemas, type DiffVerdict, type SchemaDiff } from "../../../api/diff.js";
import { compiledOf } from "../../../api/index.js";
import { countOf, type XsdVersion } from "../../../support/index.js";
import type { Config } from "../../config/config.js";
import { findConfig } from "../../config/find.js";
import { CommandError, ExitCode } from "../../exit.js";
import { type Inputs, isAmong, protectInputs, writeOutput } from "../../files/output.js";
import type { Io } from "../../io.js";
import type { ConfigFlags, ReportFlags, SchemaFlags } from "../../options.js";
import { openReport, type Status, type Summary } from "../../report/index.js";
import { versionSentence } from "../../report/wording.js";
import { loadFiles, loadOptionsOf, schemaSubject, settingsListing, versionFields } from "../../schemas.js";
import { toReportFinding } from "./findings.js";
import { mappingOf } from "./mapping.js";

export interface DiffFlags extends SchemaFlags, ReportFlags, ConfigFlags {
  /** Each is `OLD=NEW`. */
  readonly mapNamespace?: readonly string[];
  readonly witness?: string;
  readonly oldSchema?: readonly string[];
  readonly newSchema?: readonly string[];
  readonly oldCatalog?: readonly string[];
  readonly newCatalog?: readonly string[];
}

const OUTCOMES: Record<DiffVerdict, { readonly status: Status; readonly exitCode: ExitCode }> = {
  compatible: { status: "passed", exitCode: ExitCode.ok },
  breaking: { status: "failed", exitCode: ExitCode.fault },
  undecided: { status: "skipped", exitCode: ExitCode.undecided },
};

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
  checkWitnessFile(flags, inputs);
  const mapNamespaces = old.schema && now.schema && mappingOf(flags.mapNamespace ?? [], old.schema, now.schema);

  const report = openReport("diff", flags, io, inputs);
  for (const subject of [schemaSubject(oldFile, old, true), schemaSubject(newFile, now, true)]) {
    if (subject.findings.length > 0) report.add(subject);
  }
  if (old.schema === undefined || now.schema === undefined) {
    report.end({ text: "The schemas were not compared.", counts: countsOf([]), ok: false });
    return ExitCode.trouble;
  }

  const diff = diffSchemas(old.schema, now.schema, { mapNamespaces });
  const { status, exitCode } = OUTCOMES[diff.verdict];
  const findings = diff.findings.map((finding) => toReportFinding(finding, flags.format));
  const version = versionFields(compiledOf(now.schema));
  report.add({ file: newFile, kind: "schema", status, findings, briefNotes: true, ...version });
  // Users of the old schema may have no processor for 1.1, whatever the verdict on their documents.
  const preface = version.xsdVersionDecidedBy ? [versionSentence(newFile, version)] : [];
  report.end({ ...summaryOf(diff, oldFile, newFile), preface });
  if (flags.witness !== undefined) writeWitness(diff, flags.witness, inputs, io);
  return exitCode;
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

function writeWitness({ verdict, findings }: SchemaDiff, file: string, inputs: Inputs, io: Io): void {
  const witness = findings.find((finding) => finding.witness)?.witness;
  if (witness !== undefined) writeOutput(file, [witness.document], inputs);
  else if (verdict === "breaking")
    io.stderr.write("xsdfa: No finding has a whole document, so no witness was written.\n");
}

function countsOf(findings: SchemaDiff["findings"]): Record<DiffVerdict, number> {
  const counts = { breaking: 0, undecided: 0, compatible: 0 };
  for (const { verdict } of findings) counts[verdict]++;
  return counts;
}

function summaryOf({ verdict, findings }: SchemaDiff, oldFile: string, newFile: string): Summary {
  const counts = countsOf(findings);
  const parts = Object.entries(counts).flatMap(([name, count]) => (count > 0 ? `${count} ${name}` : []));
  const tally = findings.length === 0 ? "no changes" : `${countOf(findings.length, "change")}: ${parts.join(", ")}`;
  const sentence = {
    compatible: `${newFile} accepts the documents that ${oldFile} does`,
    breaking: `${newFile} rejects documents that ${oldFile} accepts`,
    undecided: `It is undecided whether ${newFile} accepts the documents that ${oldFile} does`,
  }[verdict];
  return { text: `${sentence} (${tally}).`, counts, ok: verdict === "compatible" };
}
