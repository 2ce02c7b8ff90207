/**
 * Spreads tasks over threads and gives their outcomes in the tasks' order. The calling thread works too: it has the
 * schema already, and a run that ends before a worker is ready has lost nothing by starting it.
 */
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Counters } from "./counters.js";
import type { Outcome, Task } from "./task.js";
import type { Validator } from "./validator.js";

/** What a worker is started with. */
export interface Assignment {
  readonly tasks: readonly Task[];
  readonly counters: SharedArrayBuffer;
}

/** What it sends back, several at a time. */
export type Finished = readonly [index: number, outcome: Outcome];

/** How long a thread works before it attends to messages and timers. */
export const TURN_MS = 20;

export interface Crew {
  readonly workers: number;
  readonly url: URL;
  /** A worker has died. Its tasks are done again on the calling thread. */
  readonly onFailure: (error: Error) => void;
}

export async function* runTasks(
  tasks: readonly Task[],
  validator: Validator,
  counters: Counters,
  crew: Crew | undefined,
): AsyncGenerator<Outcome> {
  const pool = new Pool({ tasks, counters: counters.memory }, crew);
  let turnEnds = performance.now() + TURN_MS;
  try {
    for (let due = 0; due < tasks.length; due++) {
      while (!pool.finished.has(due)) {
        const taken = counters.takeTask();
        if (taken >= tasks.length && pool.isWorking) await pool.news();
        else {
          // With nothing left to take and no worker left, the task that is due was lost with one.
          const index = taken < tasks.length ? taken : due;
          pool.finished.set(index, await validator.validate(tasks[index]!, counters.countBytes));
        }
        if (performance.now() < turnEnds) continue;
        await nextTurn();
        turnEnds = performance.now() + TURN_MS;
      }
      yield pool.finished.get(due)!;
      pool.finished.delete(due);
    }
  } finally {
    await pool.stop();
  }
}

class Pool {
  readonly finished = new Map<number, Outcome>();
  private readonly workers = new Set<Worker>();
  private wake: (() => void) | undefined;

  constructor(assignment: Assignment, crew: Crew | undefined) {
    while (crew && this.workers.size < crew.workers) this.workers.add(this.start(assignment, crew));
  }

  get isWorking(): boolean {
    return this.workers.size > 0;
  }

  /** Settles when a worker has sent something or ended. */
  news(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  async stop(): Promise<void> {
    await Promise.all(Array.from(this.workers, (worker) => worker.terminate()));
  }

  private start(workerData: Assignment, { url, onFailure }: Crew): Worker {
    const worker = new Worker(url, { workerData });
    return worker
      .on("message", (batch: readonly Finished[]) => {
        for (const [index, outcome] of batch) this.finished.set(index, outcome);
        this.wake?.();
      })
      .on("error", onFailure)
      .on("exit", () => {
        this.workers.delete(worker);
        this.wake?.();
      });
  }
}
