/** How many threads a run should use. */
import { availableParallelism } from "node:os";
import { getHeapStatistics } from "node:v8";
import { CommandError, printFailure } from "../../exit.js";
import type { Io } from "../../io.js";
import type { WorkerOptions } from "./pool.js";
import type { Task } from "../../documents/task.js";
import type { Validator } from "../../documents/validator.js";

/** Rough speeds of one warm thread. Only their ratio to a worker's cost matters, and only within a factor of two. */
const BYTES_PER_MS = 200_000;
const MS_PER_FILE = 0.05;

/** The cost of starting a thread, loading the code, and running it slowly until it has been optimised. */
const WORKER_START_MS = 400;

/** What Schematron adds to that, and how many times as long a large rule set takes on each byte as an XSD. */
const RULES_START_MS = 800;
const RULES_SLOWDOWN = 20;

/** Each thread holds its own copy of the schemas, and more threads than this gain little for that memory. */
const MOST_THREADS = 8;

/** A generous bound on the heap that one byte of a document can take, as when an assertion keeps a tree of `<a/>`. */
const HEAP_PER_BYTE = 256;

/** The workers for a run, if it needs any: for speed, or to contain a document that may exhaust the heap. */
export function workersFor(
  tasks: readonly Task[],
  jobs: number | "auto",
  validator: Validator,
  io: Io,
): WorkerOptions | undefined {
  if (io.workerUrl === undefined || tasks.some(({ source }) => source === "stdin")) return undefined;
  const count = jobs === "auto" ? automaticCount(tasks, validator) : Math.min(jobs, tasks.length);
  const safeSize = getHeapStatistics().heap_size_limit / HEAP_PER_BYTE;
  if (count <= 1 && tasks.every(({ size }) => size <= safeSize)) return undefined;
  return {
    count,
    url: io.workerUrl,
    onFailure: ({ message }) => printFailure(new CommandError(`Going on without a worker that failed: ${message}`), io),
  };
}

function automaticCount(tasks: readonly Task[], validator: Validator): number {
  if (tasks.length <= 1) return tasks.length;
  const start = performance.now();
  for (const { settings } of tasks) validator.schemas.named(settings);
  const hasRules = ({ settings }: Task) => Boolean(settings.schematron?.length);
  const weighed = tasks.map((task) => ({ size: hasRules(task) ? task.size * RULES_SLOWDOWN : task.size }));
  const compileMs = performance.now() - start + (tasks.some(hasRules) ? RULES_START_MS : 0);
  return threadsThatPay(weighed, compileMs, availableParallelism());
}

/**
 * The most threads for which each has more work to do than it costs to start. One file is never split, so no run is
 * shorter than its largest file.
 *
 * @param compileMs What compiling the schemas took on this thread; every worker must do it again.
 */
export function threadsThatPay(tasks: readonly Pick<Task, "size">[], compileMs: number, processors: number): number {
  const costs = tasks.map(({ size }) => size / BYTES_PER_MS + MS_PER_FILE);
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  const largest = costs.reduce((most, cost) => Math.max(most, cost), MS_PER_FILE);
  const setUp = WORKER_START_MS + compileMs;
  const workers = Math.min(
    Math.floor(total / setUp) - 1,
    Math.floor((total - largest) / setUp),
    Math.ceil(total / largest) - 1,
  );
  return Math.max(1, Math.min(1 + workers, processors, MOST_THREADS));
}
