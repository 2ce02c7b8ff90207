const [NEXT_TASK, BYTES] = [0, 1];

/** The memory that a run's threads share: the index of the next task to take, and the bytes validated so far. */
export class Counters {
  private readonly cells: BigInt64Array;

  constructor(readonly memory = new SharedArrayBuffer(2 * BigInt64Array.BYTES_PER_ELEMENT)) {
    this.cells = new BigInt64Array(memory);
  }

  /** The index of the first task that no thread has taken. */
  get nextTask(): number {
    return Number(Atomics.load(this.cells, NEXT_TASK));
  }

  /** Takes a task. The index is past the end when there are none left. */
  takeTask(): number {
    return Number(Atomics.add(this.cells, NEXT_TASK, 1n));
  }

  get bytes(): number {
    return Number(Atomics.load(this.cells, BYTES));
  }

  readonly countBytes = (bytes: number): void => {
    Atomics.add(this.cells, BYTES, BigInt(bytes));
  };
}
