/** `xsdfa validate`. */
import { availableParallelism } from "node:os";
import type { ValidateFlags } from "../commands/validate.js";
import { CommandError, type ExitCode, printFailure } from "../exit.js";
import type { Io } from "../io.js";
import { Counters } from "./counters.js";
import { makePlan } from "./plan.js";
import { type Crew, runTasks } from "./pool.js";
import { reportRun } from "./reporting.js";
import type { Task } from "./task.js";
import { threadsThatPay } from "./threads.js";
import { Validator } from "./validator.js";

export async function validateCommand(inputs: readonly string[], flags: ValidateFlags, io: Io): Promise<ExitCode> {
  if (flags.watch) {
    const { watch } = await import("./watch.js");
    return watch(inputs, flags, io);
  }
  const plan = await makePlan(inputs, flags);
  const validator = new Validator(io.stdin);
  const counters = new Counters();
  const crew = crewFor(plan.tasks, validator, flags, io);
  return reportRun(plan, runTasks(plan.tasks, validator, counters, crew), counters, flags, io);
}

function crewFor(
  tasks: readonly Task[],
  validator: Validator,
  { jobs = "auto" }: ValidateFlags,
  io: Io,
): Crew | undefined {
  if (io.workerUrl === undefined || tasks.some(({ source }) => source === "stdin")) return undefined;
  const threads =
    jobs === "auto" ? threadsThatPay(tasks, timeCompiling(tasks, validator), availableParallelism()) : jobs;
  return {
    workers: Math.min(threads, tasks.length) - 1,
    url: io.workerUrl,
    onFailure: ({ message }) => printFailure(new CommandError(`Going on without a worker that failed: ${message}`), io),
  };
}

function timeCompiling(tasks: readonly Task[], validator: Validator): number {
  const start = performance.now();
  for (const { settings } of tasks) validator.schemas.named(settings);
  return performance.now() - start;
}
