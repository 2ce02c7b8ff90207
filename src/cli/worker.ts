/** The entry of a worker thread: takes tasks until none is left. See commands/validate/pool.ts. */
import { parentPort, workerData } from "node:worker_threads";
import { Counters } from "./commands/validate/counters.js";
import { LARGEST_READ_WHOLE } from "./documents/input.js";
import { type WorkerData, type FinishedTask, TIME_SLICE_MS, type WorkerMessage } from "./commands/validate/pool.js";
import { Validator } from "./documents/validator.js";

function post(message: WorkerMessage): void {
  parentPort!.postMessage(message);
}

async function work({ tasks, counters: memory, currentTask }: WorkerData): Promise<void> {
  const counters = new Counters(memory);
  // A file is reported at once, so that it is kept from being overwritten even if this thread dies.
  const validator = new Validator(undefined, (read) => post({ read }));
  const batch: FinishedTask[] = [];
  let sentAt = performance.now();
  const send = () => {
    post({ finished: batch.splice(0) });
    sentAt = performance.now();
  };
  for (let index = counters.takeTask(); index < tasks.length; index = counters.takeTask()) {
    const task = tasks[index]!;
    if (task.size > LARGEST_READ_WHOLE || performance.now() - sentAt > TIME_SLICE_MS) send();
    Atomics.store(currentTask, 0, index);
    batch.push([index, await validator.validate(task, counters.countBytes)]);
    // An outcome that is lost with its worker is worked out again, but a pipe cannot be read twice.
    if (task.source === "pipe") send();
  }
  send();
}

void work(workerData as WorkerData);
