/**
 * Lets the event loop run during a long validation. Awaiting input that is already in memory does not, so no timer would
 * fire, not even that of an `AbortSignal.timeout`, until the whole document was done.
 */
import type { Validation } from "../validate/index.js";
import { slicesOf } from "../xml/index.js";
import { toXmlInput } from "./arguments.js";

const MILLISECONDS_PER_TURN = 4;

/** Taken at load, so that a test runner's fake timers cannot stall a validation. */
const { setImmediate, MessageChannel, setTimeout } = globalThis as Partial<typeof globalThis>;

/** A timer is the last resort: browsers delay it by 4 ms, and by a second in a hidden tab. */
function afterOtherTasks(resume: () => void): void {
  if (setImmediate) {
    setImmediate(resume);
  } else if (MessageChannel) {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => {
      port1.close();
      resume();
    });
    port1.start();
    port2.postMessage(undefined);
  } else {
    setTimeout!(resume);
  }
}

export class Pacer {
  private turnStart = performance.now();

  constructor(private readonly signal?: AbortSignal) {}

  /** Validates a chunk of any size, a slice at a time. */
  async write(validation: Pick<Validation, "write" | "done">, content: unknown): Promise<void> {
    for (const slice of slicesOf(toXmlInput(content, "Each chunk of the stream"))) {
      validation.write(slice);
      await this.giveWay();
      if (validation.done) return;
    }
  }

  /** Lets other tasks run if this one has had its turn. Rejects with the signal's reason once that has aborted. */
  async giveWay(): Promise<void> {
    if (performance.now() - this.turnStart >= MILLISECONDS_PER_TURN) {
      await new Promise<void>(afterOtherTasks);
      this.turnStart = performance.now();
    }
    this.signal?.throwIfAborted();
  }
}
