/** The entry of a worker thread for `--jobs`: takes tasks until none is left. See batch/pool.ts. */
import { parentPort, workerData } from "node:worker_threads";
import { Counters } from "./batch/counters.js";
import { LARGEST_READ_WHOLE } from "./batch/input.js";
import { type Assignment, type Finished, TURN_MS } from "./batch/pool.js";
import { Validator } from "./batch/validator.js";

async function work({ tasks, counters: memory }: Assignment): Promise<void> {
  const counters = new Counters(memory);
  const validator = new Validator();
  const batch: Finished[] = [];
  let sentAt = performance.now();
  const send = () => {
    parentPort!.postMessage(batch.splice(0));
    sentAt = performance.now();
  };
  for (let upcoming = tasks[counters.nextTask]; upcoming; upcoming = tasks[counters.nextTask]) {
    // Compiling comes before taking, so that the report never waits for a task that is only being held.
    validator.schemas.named(upcoming.settings);
    const index = counters.takeTask();
    const task = tasks[index];
    if (task === undefined) break;
    if (task.size > LARGEST_READ_WHOLE || performance.now() - sentAt > TURN_MS) send();
    batch.push([index, await validator.validate(task, counters.countBytes)]);
  }
  send();
}

void work(workerData as Assignment);
