/** How many threads a run should use. */
import type { Task } from "./task.js";

/** Rough speeds of one warm thread. Only their ratio to a worker's cost matters, and only within a factor of two. */
const BYTES_PER_MS = 50_000;
const MS_PER_FILE = 0.05;

/** Starting a thread, loading the code, and running it slowly until it has been optimised. */
const WORKER_START_MS = 400;

/** Beyond this, the memory for more copies of the schema buys little. */
const MOST_THREADS = 8;

/**
 * As many threads as leave each more work than it costs to set up. One file is never split, so no run is shorter than
 * its largest file.
 *
 * @param compileMs What compiling the schemas took on this thread; every worker must do it again.
 */
export function threadsThatPay(tasks: readonly Task[], compileMs: number, processors: number): number {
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
