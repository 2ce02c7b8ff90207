/** The Schematron rules of one thread: each set is compiled once, and has one report however many documents use it. */
import type { Schematron } from "../../api/index.js";
import { joinRules } from "../../api/schematron.js";
import { diagnosticOf, isSource } from "../../node/documents.js";
import { MODEL_WITHOUT_LOCATION } from "../../node/hints.js";
import type { Model } from "../../node/models.js";
import { RuleLoader } from "../../node/schematron.js";
import type { LoadFailure } from "../../schema/index.js";
import type { Trace } from "../../schematron/index.js";
import { cached } from "../../support/index.js";
import type { Settings } from "../config/settings.js";
import type { Finding, Subject } from "../report/model.js";
import { attemptRules } from "../rules.js";
import { schemaSubject } from "../schemas.js";
import { limitsForNamedSchema } from "./schema-store.js";
import type { Task } from "./task.js";

export interface RuleChoice {
  /** Absent if there are none, or if any cannot be used. */
  readonly rules: Schematron | undefined;
  /** Some rules cannot be used, so the document is not validated. */
  readonly isBroken: boolean;
  /** The entries in the report of the rules that have errors or warnings. */
  readonly reports: readonly Subject[];
  /** What is wrong with the document's own models. */
  readonly findings: readonly Finding[];
  /** Is filled when the rules are applied, if the task asks for it. */
  readonly traces: Trace[] | undefined;
}

interface Loaded {
  readonly rules: Schematron | undefined;
  readonly report: Subject | undefined;
}

export class RuleStore {
  private readonly loaders = new Map<string, RuleLoader>();
  private readonly loaded = new Map<string, Loaded>();

  /** @param onRead Hears of every rule file, code list and catalog that is read, or looked for in vain. */
  constructor(private readonly onRead: (file: string) => void) {}

  /** The rules that the settings name or, if they name none, those of the document's models. */
  chosenBy(task: Task, models: readonly Model[]): RuleChoice {
    const { settings } = task;
    const found = settings.schematron?.length
      ? [this.named(settings)]
      : models.map((model) => this.hinted(model, task));
    const loaded = [...new Set(found.filter((each) => "rules" in each))];
    const findings = found.filter((each) => "severity" in each);
    const usable = loaded.flatMap(({ rules }) => rules ?? []);
    const isBroken = usable.length < loaded.length || findings.some(({ severity }) => severity === "error");
    const traces = task.wantsTraces ? [] : undefined;
    const rules = isBroken || usable.length === 0 ? undefined : joinRules(usable, traces);
    return { rules, isBroken, reports: loaded.flatMap(({ report }) => report ?? []), findings, traces };
  }

  private named(given: Settings): Loaded {
    const settings = { ...given, limits: limitsForNamedSchema(given) };
    const files = settings.schematron!;
    return this.once(files, files[0]!, settings, () => this.loaderFor(settings).load(files, settings.phase));
  }

  private hinted({ location, attributes, line, column }: Model, { file, settings: given }: Task): Loaded | Finding {
    const settings = { ...given, phase: given.phase ?? attributes.get("phase")?.trim() };
    const loader = this.loaderFor(settings);
    const source = location ? loader.findHinted(location, file) : MODEL_WITHOUT_LOCATION;
    if (!isSource(source)) return notLoaded(source, { file, line, column });
    return this.once([source.uri], source.file ?? source.uri, settings, () => loader.compile([source], settings.phase));
  }

  private once(
    key: readonly string[],
    name: string,
    { catalogs, limits, phase }: Settings,
    load: () => Schematron,
  ): Loaded {
    return cached(this.loaded, JSON.stringify([key, catalogs, limits, phase]), () => {
      const loaded = attemptRules(load);
      const hasFindings = loaded.errors.length + loaded.warnings.length > 0;
      return { rules: loaded.rules, report: hasFindings ? schemaSubject(name, loaded, true) : undefined };
    });
  }

  private loaderFor({ catalogs, limits }: Settings): RuleLoader {
    return cached(
      this.loaders,
      JSON.stringify([catalogs, limits]),
      () => new RuleLoader({ catalogs, limits }, this.onRead),
    );
  }
}

/** Nothing is ever fetched, so rules at a URL are reported as unchecked. A local file that is missing is an error. */
function notLoaded(failure: LoadFailure, place: Pick<Model, "line" | "column"> & { file: string }): Finding {
  const severity = failure.problem.endsWith("nothing is fetched") ? "warning" : "error";
  return { severity, ...diagnosticOf("schema-hint", "The Schematron rules are not applied", failure, place) };
}
