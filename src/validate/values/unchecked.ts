import { detach } from "../../support/index.js";

const MOST_VALUES = 10_000;
const LONGEST_VALUE = 200;

/**
 * Texts from content that was abandoned after an error. Any of them may have been meant as an ID or a key, so a
 * reference to one is not reported as a second error.
 */
export class UncheckedValues {
  private values: Set<string> | undefined = undefined;

  add(text: string): void {
    this.values ??= new Set();
    if (this.values.size < MOST_VALUES && text.length <= LONGEST_VALUE) this.values.add(detach(text.trim()));
  }

  has(text: string): boolean {
    return this.values?.has(text.trim()) ?? false;
  }
}

/**
 * An ID or key that was itself in error leaves the references to it dangling. Its value is unknown, so each such key
 * excuses the references to one value: the first that is found to dangle.
 */
export class InvalidKeys {
  private unclaimed = 0;
  private readonly claimed = new Set<string>();

  add(): void {
    this.unclaimed++;
  }

  excuses(key: string): boolean {
    if (this.unclaimed > 0 && !this.claimed.has(key)) {
      this.unclaimed--;
      this.claimed.add(key);
    }
    return this.claimed.has(key);
  }
}
