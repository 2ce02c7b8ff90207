/**
 * `--watch`. It compares the state of the files at intervals instead of subscribing to events, which are lost when an
 * editor replaces a file, when a folder is deleted and made again, and on network and container mounts.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { baselineText } from "../../baseline/format.js";
import { CommandError, ExitCode, printFailure } from "../../exit.js";
import { stampOf, statOf } from "../../files/paths.js";
import { type Io, isTerminal } from "../../io.js";
import { Counters } from "./counters.js";
import type { ValidateFlags } from "../../documents/flags.js";
import { makePlan, type Plan, STDIN } from "../../documents/plan.js";
import { runTasks } from "./pool.js";
import { reportRun, type Run } from "./reporting.js";
import type { Outcome, Task } from "../../documents/task.js";
import { workersFor } from "./threads.js";
import { Validator } from "../../documents/validator.js";

const LEAST_INTERVAL_MS = 200;
/**
 * The interval is at least this many times as long as one poll takes, so a large tree does not keep a processor
 * busy.
 */
const IDLE_RATIO = 20;
/** An editor may save in several steps, so this is the wait between seeing a change and reading the files. */
const SETTLE_MS = 50;
/** File times come from a coarser clock than `Date.now()`. */
const CLOCK_SLACK_MS = 20;

const CLEAR_SCREEN = "\x1B[2J\x1B[H";

/** Everything that a report depends on. */
interface Snapshot {
  readonly plan: Plan | CommandError;
  readonly schemaStamps: ReadonlyMap<string, string>;
}

export async function watch(inputs: readonly string[], flags: ValidateFlags, io: Io): Promise<ExitCode> {
  if (inputs.includes(STDIN)) throw new CommandError("Standard input cannot be watched.");
  if (flags.updateBaseline) throw new CommandError("--update-baseline cannot be used with --watch.");
  const watcher = new Watcher(inputs, flags, io);
  await watcher.report({ plan: await makePlan(inputs, flags), schemaStamps: new Map() });
  while (!io.signal?.aborted) await watcher.poll();
  return watcher.exitCode;
}

class Watcher {
  exitCode: ExitCode = ExitCode.ok;
  private runner = new IncrementalRunner();
  private reported = { plan: "", schemaStamps: new Map<string, string>() };
  private interval = LEAST_INTERVAL_MS;

  constructor(
    private readonly inputs: readonly string[],
    private readonly flags: ValidateFlags,
    private readonly io: Io,
  ) {}

  async poll(): Promise<void> {
    await sleep(this.interval);
    const seen = await this.takeSnapshot();
    if (fingerprint(seen.plan) === this.reported.plan && !this.schemasDiffer(seen)) return;
    await sleep(SETTLE_MS);
    await this.report(await this.takeSnapshot());
  }

  async report(snapshot: Snapshot): Promise<void> {
    const { flags, io } = this;
    const { plan } = snapshot;
    const start = Date.now();
    if (this.schemasDiffer(snapshot)) this.runner = new IncrementalRunner();
    if (isTerminal(io.stdout, io.env)) io.stdout.write(CLEAR_SCREEN);
    try {
      if (plan instanceof CommandError) throw plan;
      this.exitCode = await reportRun(this.runner.start(plan, io), flags, io);
    } catch (error) {
      // An error in the first run ends the command, since it may lie in the arguments, which no edit can correct.
      if (!(error instanceof CommandError) || this.reported.plan === "") throw error;
      printFailure(error, io);
      this.exitCode = ExitCode.trouble;
    }
    const stamps = Array.from(this.runner.validator.schemaFiles, (file) => {
      return [file, snapshot.schemaStamps.get(file) ?? stampIfOlder(file, start)] as const;
    });
    this.reported = { plan: fingerprint(plan), schemaStamps: new Map(stamps) };
    if (!flags.quiet)
      io.stderr.write(`[${new Date().toTimeString().slice(0, 8)}] Watching for changes. Press Ctrl+C to stop.\n`);
  }

  private async takeSnapshot(): Promise<Snapshot> {
    const start = performance.now();
    const plan = await makePlan(this.inputs, this.flags).catch((error: unknown) => {
      if (error instanceof CommandError) return error;
      throw error;
    });
    const files = this.reported.schemaStamps.keys();
    const schemaStamps = new Map(Array.from(files, (file) => [file, stampOf(statOf(file))]));
    this.interval = Math.max(LEAST_INTERVAL_MS, (performance.now() - start) * IDLE_RATIO);
    return { plan, schemaStamps };
  }

  private schemasDiffer({ schemaStamps }: Snapshot): boolean {
    return [...schemaStamps].some(([file, stamp]) => this.reported.schemaStamps.get(file) !== stamp);
  }
}

function fingerprint(plan: Plan | CommandError): string {
  return JSON.stringify(
    plan instanceof CommandError
      ? [plan.message, plan.details]
      : [plan, plan.baseline && baselineText(plan.baseline.sections)],
  );
}

/** A file that was first seen in this run may have changed after it was read; then it must count as changed. */
function stampIfOlder(file: string, time: number): string {
  const stats = statOf(file);
  return stats && stats.ctimeMs >= time - CLOCK_SLACK_MS ? "unknown" : stampOf(stats);
}

/** Validates only the documents whose content or settings have changed. It is replaced when a schema changes. */
class IncrementalRunner {
  readonly validator = new Validator();
  /** By the task as JSON. */
  private readonly outcomes = new Map<string, Outcome>();

  start(plan: Plan, io: Io): Run {
    const counters = new Counters();
    const outcomes = this.outcomesOf(plan.tasks, counters, io);
    return { plan, outcomes, counters, schemaFiles: this.validator.schemaFiles };
  }

  private async *outcomesOf(tasks: readonly Task[], counters: Counters, io: Io): AsyncGenerator<Outcome> {
    const current = new Map(tasks.map((task) => [JSON.stringify(task), task]));
    for (const key of this.outcomes.keys()) if (!current.has(key)) this.outcomes.delete(key);
    const changed = [...current].flatMap(([key, task]) => (this.outcomes.has(key) ? [] : task));
    const fresh = runTasks(changed, this.validator, counters, workersFor(changed, 1, this.validator, io));
    try {
      for (const [key, task] of current) {
        if (this.outcomes.has(key)) counters.countBytes(task.size);
        else this.outcomes.set(key, (await fresh.next()).value as Outcome);
        yield this.outcomes.get(key)!;
      }
    } finally {
      await fresh.return(undefined);
    }
  }
}
