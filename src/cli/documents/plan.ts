/** From the arguments and the config file to the list of documents, each with its settings. */
import path from "node:path";
import { knownCountIn } from "../baseline/baseline.js";
import { type BaselineSource, findBaseline } from "../baseline/open.js";
import type { Config, Rule } from "../config/config.js";
import { CONFIG_NAME, findConfig } from "../config/find.js";
import { schemasOf, withFlags } from "../config/settings.js";
import { CommandError } from "../exit.js";
import { expandArguments, type Expansion, nothingFound } from "../files/expand.js";
import { pathWithin, stampOf, statOf } from "../files/paths.js";
import type { Found } from "../files/search.js";
import { selectShard } from "../files/shard.js";
import { subjectWithFinding, type Subject, unreadable } from "../report/model.js";
import { holdsReport } from "../report/recognise.js";
import type { ValidateFlags } from "./flags.js";
import type { Task } from "./task.js";

export const STDIN = "-";

const GLOB_HINT = "Globs are relative to the config file, and are written with forward slashes.";

export interface Plan {
  readonly tasks: readonly Task[];
  /** Entries for the report that planning itself gives: patterns that match nothing, ignored or unreadable files. */
  readonly earlySubjects: readonly Subject[];
  /** The files that the arguments and the config file name, those of other shards included. */
  readonly inputs: readonly string[];
  /** The bound on the warnings of the whole run. */
  readonly maxWarnings: number | undefined;
  readonly baseline: BaselineSource | undefined;
  readonly hasConfig: boolean;
  /** The run takes all that the config file names. */
  readonly isWhole: boolean;
}

export async function makePlan(inputs: readonly string[], flags: ValidateFlags): Promise<Plan> {
  const config = await findConfig(flags);
  const planner = new Planner(config, flags);
  if (inputs.length > 0) for (const expansion of await expandArguments(inputs, "xml")) planner.addArgument(expansion);
  else if (config) planner.addConfigured(config);
  else {
    throw new CommandError(`No document was named, and there is no ${CONFIG_NAME} here or above.`, [
      "Name some, as in: xsdfa validate --schema order.xsd order.xml",
    ]);
  }
  const baseline = findBaseline(flags, config);
  const tasks = Array.from(planner.tasks.values(), (task) => ({
    ...task,
    ...(baseline && { knownFindings: knownCountIn(baseline, "validate", task.file) }),
    ...(flags.format === "svrl" && { wantsTraces: true }),
  }));
  const settings = [withFlags(config?.defaults ?? {}, flags), ...(config?.rules ?? []).map((rule) => rule.settings)];
  return {
    tasks: flags.shard ? selectShard(tasks, flags.shard) : tasks,
    earlySubjects: planner.earlySubjects,
    inputs: [
      ...inputs,
      ...tasks.map(({ file }) => file),
      ...settings.flatMap((each) => [...schemasOf(each).flat(), ...(each.schematron ?? []), ...(each.catalogs ?? [])]),
      ...(config ? [config.file] : []),
    ],
    maxWarnings: flags.maxWarnings ?? config?.maxWarnings,
    baseline,
    hasConfig: config !== undefined,
    isWhole: inputs.length === 0 && !flags.shard,
  };
}

class Planner {
  /** By absolute path, so that a file that is named twice is validated once. */
  readonly tasks = new Map<string, Task>();
  readonly earlySubjects: Subject[] = [];
  private readonly unreadablePaths = new Set<string>();
  private readonly rules: readonly Rule[];
  private readonly unmatchedSettings;

  constructor(
    private readonly config: Config | undefined,
    private readonly flags: ValidateFlags,
  ) {
    this.rules = (config?.rules ?? []).map((rule) => ({ ...rule, settings: withFlags(rule.settings, flags) }));
    this.unmatchedSettings = withFlags(config?.defaults ?? {}, flags);
  }

  addConfigured({ file }: Config): void {
    this.rules.forEach((rule, index) => {
      const { found, unmatched } = rule.search();
      if (this.addAll(found) === 0) {
        const message = `No file matches rules[${index}]: ${rule.globs.join(", ")}.`;
        this.earlySubjects.push(subjectWithFinding(file, "error", { code: "no-match", message, hint: GLOB_HINT }));
      } else {
        this.warnOfUnmatched(file, index, unmatched);
      }
    });
  }

  private warnOfUnmatched(configFile: string, ruleIndex: number, globs: readonly string[]): void {
    for (const glob of globs) {
      const message = `No file matches ${glob} in rules[${ruleIndex}].files.`;
      const subject = subjectWithFinding(configFile, "passed", { code: "no-match", message, hint: GLOB_HINT });
      this.earlySubjects.push({ ...subject, kind: "config" });
    }
  }

  addArgument(expansion: Expansion): void {
    if (expansion.argument === STDIN) this.addStandardInput();
    else if (expansion.kind === "file") this.addNamed(expansion.argument);
    else this.addSearched(expansion);
  }

  private addSearched(expansion: Expansion): void {
    const { argument, kind, excludes } = expansion;
    const configured = kind === "folder" ? this.configuredFilesIn(argument) : [];
    const found = configured.some(({ problem }) => problem === undefined)
      ? configured
      : [...configured, ...expansion.found.filter(({ file }) => !this.isIgnored(file))];
    if (this.addAll(found.filter(({ file }) => !excludes(file))) > 0) return;
    this.earlySubjects.push(
      subjectWithFinding(argument, "error", { code: "no-match", message: nothingFound(expansion, "xml") }),
    );
  }

  /** Adds what a search found, and gives its count. */
  private addAll(found: readonly Found[]): number {
    const wanted = found.filter(({ file }) => !this.isEarlierReport(file));
    for (const { file, problem } of wanted) {
      if (problem === undefined) this.add(file);
      else this.addUnreadable(file, problem);
    }
    return wanted.length;
  }

  private addUnreadable(file: string, problem: string): void {
    if (this.unreadablePaths.has(path.resolve(file))) return;
    this.unreadablePaths.add(path.resolve(file));
    this.earlySubjects.push(unreadable(file, problem));
  }

  /** An ignored file is only a warning, because a commit hook passes every changed file, ignored or not. */
  private addNamed(file: string): void {
    if (!this.isIgnored(file)) {
      this.add(file);
      return;
    }
    const message = `The file is not validated, as ${this.config!.file} ignores it.`;
    this.earlySubjects.push(
      subjectWithFinding(file, "skipped", { code: "ignored", message, hint: "Name a --schema to validate it." }),
    );
  }

  private addStandardInput(): void {
    const { stdinName } = this.flags;
    const settings =
      (stdinName === undefined ? undefined : this.ruleFor(stdinName))?.settings ?? this.unmatchedSettings;
    this.tasks.set(STDIN, { file: stdinName ?? "<stdin>", source: "stdin", size: 0, stamp: "", settings });
  }

  private add(file: string): void {
    const key = path.resolve(file);
    if (this.tasks.has(key)) return;
    const stats = statOf(file);
    const source = stats === undefined || stats.isFile() ? "file" : "pipe";
    const settings = this.ruleFor(file)?.settings ?? this.unmatchedSettings;
    this.tasks.set(key, { file, source, size: stats?.size ?? 0, stamp: stampOf(stats), settings });
  }

  private configuredFilesIn(folder: string): Found[] {
    if (this.flags.schema || !this.config) return [];
    const configFile = this.config.file;
    const isWholeProject = pathWithin(folder, configFile) !== undefined;
    return this.rules.flatMap((rule, index) => {
      const { found, unmatched } = rule.search();
      if (isWholeProject) this.warnOfUnmatched(configFile, index, unmatched);
      return found.filter(({ file }) => pathWithin(folder, file) !== undefined);
    });
  }

  private ruleFor(file: string): Rule | undefined {
    return this.rules.find((rule) => rule.takes(file));
  }

  private isIgnored(file: string): boolean {
    return (
      !this.flags.schema &&
      !this.flags.schematron &&
      this.rules.some((rule) => rule.ignores(file)) &&
      !this.ruleFor(file)
    );
  }

  /** The report of the last run may match a glob too. Any other file at that path stays an input, and is protected. */
  private isEarlierReport(file: string): boolean {
    const { output } = this.flags;
    return output !== undefined && path.resolve(file) === path.resolve(output) && holdsReport(file);
  }
}
