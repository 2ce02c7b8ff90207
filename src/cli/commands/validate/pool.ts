/**
 * Runs tasks, on this thread or on workers, and gives their outcomes in the tasks' order. While there are workers this
 * thread only reports: a worker that runs out of memory ends alone, but this thread would end the process.
 */
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { subjectWithFinding } from "../../report/model.js";
import type { Counters } from "./counters.js";
import type { Outcome, Task } from "../../documents/task.js";
import type { Validator } from "../../documents/validator.js";

/** What a worker is started with. */
export interface WorkerData {
  readonly tasks: readonly Task[];
  readonly counters: SharedArrayBuffer;
  /** One shared cell, in which the worker keeps the index of the task that it is on. */
  readonly currentTask: Int32Array;
}

export type FinishedTask = readonly [index: number, outcome: Outcome];

/** What a worker sends back: several outcomes, or the path of a schema file or catalog that it reads. */
export type WorkerMessage = { readonly finished: readonly FinishedTask[] } | { readonly read: string };

/** How long a thread validates before it sends its outcomes, or lets timers run. */
export const TIME_SLICE_MS = 20;

export interface WorkerOptions {
  readonly count: number;
  readonly url: URL;
  /** A worker has died, and not for lack of memory. Its tasks are done again on the calling thread. */
  readonly onFailure: (error: Error) => void;
}

export async function* runTasks(
  tasks: readonly Task[],
  validator: Validator,
  counters: Counters,
  workers: WorkerOptions | undefined,
): AsyncGenerator<Outcome> {
  const pool = workers && new Pool(tasks, counters, workers, (file) => validator.noteRead(file));
  let sliceEnds = performance.now() + TIME_SLICE_MS;
  try {
    for (const [index, task] of tasks.entries()) {
      yield (await pool?.outcomeOf(index)) ?? (await validator.validate(task, counters.countBytes));
      if (performance.now() < sliceEnds) continue;
      await nextTurn();
      sliceEnds = performance.now() + TIME_SLICE_MS;
    }
  } finally {
    await pool?.stop();
  }
}

class Pool {
  private readonly finished = new Map<number, Outcome>();
  private readonly workers = new Set<Worker>();
  private wake: (() => void) | undefined;
  private stopped = false;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly counters: Counters,
    private readonly options: WorkerOptions,
    private readonly onRead: (file: string) => void,
  ) {
    while (this.workers.size < options.count) this.startWorker();
  }

  /** Undefined if every worker has ended without sending it. */
  async outcomeOf(index: number): Promise<Outcome | undefined> {
    while (!this.finished.has(index) && this.workers.size > 0) await new Promise<void>((wake) => (this.wake = wake));
    const outcome = this.finished.get(index);
    this.finished.delete(index);
    return outcome;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(Array.from(this.workers, (worker) => worker.terminate()));
  }

  private startWorker(): void {
    const currentTask = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(-1);
    const workerData: WorkerData = { tasks: this.tasks, counters: this.counters.memory, currentTask };
    const worker = new Worker(this.options.url, { workerData })
      .on("message", (message: WorkerMessage) => this.receive(message))
      .on("error", (error) => this.recover(error, Atomics.load(currentTask, 0)))
      .on("exit", () => {
        this.workers.delete(worker);
        this.wake?.();
      });
    this.workers.add(worker);
  }

  private receive(message: WorkerMessage): void {
    if ("read" in message) this.onRead(message.read);
    else for (const [index, outcome] of message.finished) this.finished.set(index, outcome);
    this.wake?.();
  }

  /** A task that exhausted a heap is not tried again. A new worker takes the place of the one that it ended. */
  private recover(error: NodeJS.ErrnoException, index: number): void {
    const task = this.tasks[index];
    if (error.code !== "ERR_WORKER_OUT_OF_MEMORY" || task === undefined) {
      this.options.onFailure(error);
      return;
    }
    this.finished.set(index, outOfMemory(task));
    if (!this.stopped && this.counters.nextTask < this.tasks.length) this.startWorker();
  }
}

function outOfMemory({ file }: Task): Outcome {
  const message = "Validating this file needs more memory than Node allows.";
  const hint = "Allow more, as with NODE_OPTIONS=--max-old-space-size=8192.";
  return { document: subjectWithFinding(file, "error", { code: "out-of-memory", message, hint }) };
}
