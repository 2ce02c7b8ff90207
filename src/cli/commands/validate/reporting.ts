import { cached, memoize } from "../../../support/index.js";
import { Baseline } from "../../baseline/baseline.js";
import type { Settings } from "../../config/settings.js";
import type { ExitCode } from "../../exit.js";
import type { Inputs } from "../../files/output.js";
import type { Io } from "../../io.js";
import type { ReportFlags } from "../../options.js";
import { openReport, type Subject } from "../../report/index.js";
import { Progress } from "../../report/progress.js";
import { Tally } from "../../report/tally.js";
import type { Counters } from "./counters.js";
import type { Plan } from "../../documents/plan.js";
import type { Outcome } from "../../documents/task.js";

/** A run that is under way. */
export interface Run {
  readonly plan: Plan;
  /** One for each of the plan's tasks, in order. */
  readonly outcomes: AsyncIterable<Outcome>;
  readonly counters: Counters;
  /** The schema files and catalogs read so far. */
  readonly schemaFiles: ReadonlySet<string>;
}

/** Reports the outcomes as they arrive, and each schema once, before the first document that uses it. */
export async function reportRun(run: Run, flags: ReportFlags, io: Io): Promise<ExitCode> {
  const { plan, outcomes, counters } = run;
  const { tasks } = plan;
  const totalBytes = tasks.reduce((sum, { size }) => sum + size, 0);
  let files = 0;
  const progress = new Progress(io, () => ({ files, totalFiles: tasks.length, bytes: counters.bytes, totalBytes }));
  const { maxWarnings, hasConfig, baseline: source } = plan;
  const reporter = openReport("validate", flags, progress.io, inputsOf(run, io, source?.file));
  const baseline = source && new Baseline(source, "validate", plan.isWhole, inputsOf(run, io));
  const tally = new Tally("document", reporter, { maxWarnings, baseline, hasConfig });
  const reportSchema = onceForEach((schema) => tally.add(schema));
  const countForRule = ruleCounter(tally);
  if (!flags.quiet) progress.start();
  try {
    for (const subject of plan.earlySubjects) tally.add(subject);
    for await (const outcome of outcomes) {
      const schemas = outcome.schemas?.map((schema) => reportSchema(schema)) ?? [];
      const document = tally.add(schemas.length > 0 ? withFactsOfSchemas(outcome.document, schemas) : outcome.document);
      countForRule(tasks[files++]!.settings, { document, schemas });
    }
  } finally {
    progress.stop();
  }
  return tally.end();
}

/** @param schemas The entries of the document's schema and rules, as they were reported. */
function withFactsOfSchemas(document: Subject, schemas: readonly Subject[]): Subject {
  const statuses = schemas.map(({ status }) => status);
  const missing = schemas.flatMap(({ findings }) => findings).flatMap(({ missingUrl }) => missingUrl ?? []);
  return {
    ...document,
    missingFromSchema: missing.length > 0 ? missing : undefined,
    hasKnownBadSchema: document.status === "skipped" && statuses.includes("skipped") && !statuses.includes("error"),
  };
}

/** All that the run has read at the time when it is asked. */
function inputsOf({ plan, schemaFiles }: Run, { stdinDescriptor }: Io, baselineFile?: string): Inputs {
  return {
    *[Symbol.iterator]() {
      yield* plan.inputs;
      yield* schemaFiles;
      if (baselineFile !== undefined) yield baselineFile;
      if (stdinDescriptor !== undefined && plan.tasks.some(({ source }) => source === "stdin")) yield stdinDescriptor;
    },
  };
}

/** Counts warnings against a rule's own `maxWarnings`. A schema's warnings count once for each rule that uses it. */
function ruleCounter(tally: Tally): (settings: Settings, outcome: Outcome) => void {
  const counters = new Map<Settings, (schema: Subject) => void>();
  return (settings, { document, schemas = [] }) => {
    if (settings.maxWarnings === undefined) return;
    const countSchema = cached(counters, settings, () => onceForEach((each) => tally.countForRule(settings, each)));
    for (const schema of schemas) countSchema(schema);
    tally.countForRule(settings, document);
  };
}

/**
 * Acts only the first time that it sees a schema's entry, and gives that result again later. Each thread makes its own
 * entry for a schema, so entries are compared by content. Identity is tried first, for speed.
 */
function onceForEach<Result>(act: (schema: Subject) => Result): (schema: Subject) => Result {
  const byContent = new Map<string, Result>();
  return memoize((schema: Subject) => cached(byContent, JSON.stringify(schema.findings), () => act(schema)));
}
