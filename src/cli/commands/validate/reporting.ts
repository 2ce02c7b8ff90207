import { cached } from "../../../support/index.js";
import type { Settings } from "../../config/settings.js";
import type { ExitCode } from "../../exit.js";
import type { Inputs } from "../../files/output.js";
import type { Io } from "../../io.js";
import type { ReportFlags } from "../../options.js";
import { openReport, type Subject } from "../../report/index.js";
import { Progress } from "../../report/progress.js";
import { Tally } from "../../report/tally.js";
import type { Counters } from "./counters.js";
import type { Plan } from "./plan.js";
import type { Outcome } from "./task.js";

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
  const tally = new Tally("document", openReport("validate", flags, progress.io, inputsOf(run, io)), plan.maxWarnings);
  const isNew = firstTimeFilter();
  const countForRule = ruleCounter(tally);
  if (!flags.quiet) progress.start();
  try {
    for (const subject of plan.earlySubjects) tally.add(subject);
    for await (const outcome of outcomes) {
      if (outcome.schema && isNew(outcome.schema)) tally.add(outcome.schema);
      tally.add(outcome.document);
      countForRule(tasks[files++]!.settings, outcome);
    }
  } finally {
    progress.stop();
  }
  return tally.end();
}

/** All that the run has read at the time when it is asked. */
function inputsOf({ plan, schemaFiles }: Run, { stdinDescriptor }: Io): Inputs {
  return {
    *[Symbol.iterator]() {
      yield* plan.inputs;
      yield* schemaFiles;
      if (stdinDescriptor !== undefined && plan.tasks.some(({ source }) => source === "stdin")) yield stdinDescriptor;
    },
  };
}

/** Counts warnings against a rule's own `maxWarnings`. A schema's warnings count once for each rule that uses it. */
function ruleCounter(tally: Tally): (settings: Settings, outcome: Outcome) => void {
  const filters = new Map<Settings, (schema: Subject) => boolean>();
  return (settings, { document, schema }) => {
    if (settings.maxWarnings === undefined) return;
    const isNew = cached(filters, settings, firstTimeFilter);
    if (schema && isNew(schema)) tally.countForRule(settings, schema);
    tally.countForRule(settings, document);
  };
}

/**
 * Makes a test that is true only the first time that it sees a schema's entry. Each thread makes its own entry for a
 * schema, so entries are compared by content. Identity is tried first, for speed.
 */
function firstTimeFilter(): (schema: Subject) => boolean {
  const objects = new WeakSet<Subject>();
  const contents = new Set<string>();
  return (schema) => {
    if (objects.has(schema)) return false;
    objects.add(schema);
    const before = contents.size;
    return contents.add(JSON.stringify(schema.findings)).size > before;
  };
}
