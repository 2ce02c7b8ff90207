/** A count of the steps that an operation may still take. */
export class Budget {
  constructor(private left: number) {}

  get spent(): boolean {
    return this.left < 0;
  }

  /** Whether there was that much left. */
  take(steps = 1): boolean {
    this.left -= steps;
    return this.left >= 0;
  }
}
