/** From the arguments and the config file to the list of documents, each with its settings. */
import path from "node:path";
import type { ValidateFlags } from "../commands/validate.js";
import type { Config, Rule } from "../config/config.js";
import { CONFIG_NAME, findConfig } from "../config/find.js";
import { withFlags } from "../config/settings.js";
import { CommandError } from "../exit.js";
import { expandArgument, type Expansion, nothingFound } from "../files/expand.js";
import { pathWithin, stampOf, statOf } from "../files/paths.js";
import { selectShard } from "../files/shard.js";
import type { Subject } from "../report/model.js";
import { holdsDocument, protectInputs } from "../report/output.js";
import { remarkOn, type Task } from "./task.js";

export const STDIN = "-";

export interface Plan {
  readonly tasks: readonly Task[];
  /** What is known without reading a document: patterns that match nothing, files that are ignored. */
  readonly remarks: readonly Subject[];
}

export async function makePlan(inputs: readonly string[], flags: ValidateFlags): Promise<Plan> {
  const config = await findConfig(flags);
  const planner = new Planner(config, flags);
  if (inputs.length > 0) for (const input of inputs) await planner.addArgument(input);
  else if (config) planner.addConfigured(config);
  else {
    throw new CommandError(`No document was named, and there is no ${CONFIG_NAME} here or above.`, [
      "Name some, as in: xsdfa validate --schema order.xsd order.xml",
    ]);
  }
  const tasks = [...planner.tasks.values()];
  const settings = [...new Set(tasks.map((task) => task.settings))];
  const schemaFiles = settings.flatMap(({ schemas = [], catalogs = [] }) => [...schemas, ...catalogs]);
  protectInputs(flags.output, [
    ...inputs,
    ...tasks.map(({ file }) => file),
    ...schemaFiles,
    ...(config ? [config.file] : []),
  ]);
  return { tasks: flags.shard ? selectShard(tasks, flags.shard) : tasks, remarks: planner.remarks };
}

class Planner {
  /** By absolute path, so that a file that is named twice is validated once. */
  readonly tasks = new Map<string, Task>();
  readonly remarks: Subject[] = [];
  private readonly rules: readonly Rule[];
  private readonly unmatchedSettings;

  constructor(
    private readonly config: Config | undefined,
    private readonly flags: ValidateFlags,
  ) {
    this.rules = (config?.rules ?? []).map((rule) => ({ ...rule, settings: withFlags(rule.settings, flags) }));
    this.unmatchedSettings = withFlags({}, flags);
  }

  addConfigured({ file }: Config): void {
    this.rules.forEach((rule, index) => {
      const files = this.filesOfRule(rule);
      for (const found of files) this.add(found);
      if (files.length > 0) return;
      const message = `No file matches rules[${index}]: ${rule.globs.join(", ")}.`;
      const hint = "Globs are relative to the config file, and are written with forward slashes.";
      this.remarks.push(remarkOn(file, "error", { code: "no-match", message, hint }));
    });
  }

  async addArgument(input: string): Promise<void> {
    const expansion = input === STDIN ? undefined : await expandArgument(input, "xml");
    if (expansion === undefined) this.addStandardInput();
    else if (expansion.kind === "file") this.addNamed(input);
    else this.addFound(input, expansion);
  }

  private addFound(input: string, expansion: Expansion): void {
    const configured = expansion.kind === "folder" ? this.configuredFilesIn(input) : [];
    const files = configured.length > 0 ? configured : expansion.files.filter((file) => !this.isLeftOut(file));
    for (const file of files) this.add(file);
    if (files.length > 0) return;
    const message =
      expansion.files.length > 0 ? "Every file that this matches is ignored." : nothingFound(expansion, "xml");
    this.remarks.push(remarkOn(input, "error", { code: "no-match", message }));
  }

  /** A hook passes every changed file, those that the config file ignores included, and should not fail for that. */
  private addNamed(file: string): void {
    if (!this.isIgnored(file)) {
      this.add(file);
      return;
    }
    const message = `The file is not validated, as ${this.config!.file} ignores it.`;
    this.remarks.push(remarkOn(file, "skipped", { code: "ignored", message, hint: "Name a --schema to validate it." }));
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

  private configuredFilesIn(folder: string): string[] {
    if (this.flags.schema) return [];
    return this.rules
      .flatMap((rule) => this.filesOfRule(rule))
      .filter((file) => pathWithin(folder, file) !== undefined);
  }

  private filesOfRule(rule: Rule): string[] {
    return rule.search().filter((file) => !rule.ignores(file) && !this.isOutput(file));
  }

  private ruleFor(file: string): Rule | undefined {
    return this.rules.find((rule) => rule.names(file) && !rule.ignores(file));
  }

  private isLeftOut(file: string): boolean {
    return this.isIgnored(file) || this.isOutput(file);
  }

  private isIgnored(file: string): boolean {
    return !this.flags.schema && this.rules.some((rule) => rule.ignores(file)) && !this.ruleFor(file);
  }

  /** The report of the last run may match a glob too. A document that does stays an input, and so is protected. */
  private isOutput(file: string): boolean {
    const { output } = this.flags;
    return output !== undefined && path.resolve(file) === path.resolve(output) && !holdsDocument(file);
  }
}
