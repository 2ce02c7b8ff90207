import { abridge } from "../../support/index.js";
import type { Shape } from "../shape.js";

const LONGEST_PATH = 2_000;

/** Where a value stands in the data. */
export class Place {
  /** Set if the value is written as an element. */
  shape: Shape | undefined = undefined;
  /** A problem in the data has been reported, of which the validator's errors here would only be consequences. */
  hasProblem = false;

  /** @param index Its index in the array under `key`, or -1 if it is that key's whole value. */
  constructor(
    readonly parent?: Place,
    readonly key = "",
    readonly index = -1,
  ) {}

  at(key: string, index = -1): Place {
    return new Place(this, key, index);
  }

  /** The keys and indexes that lead here. */
  steps(): (string | number)[] {
    const steps: (string | number)[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let place: Place = this; place.parent !== undefined; place = place.parent) {
      if (place.index >= 0) steps.push(place.index);
      steps.push(place.key);
    }
    return steps.reverse();
  }

  /** As JavaScript would have it: `PmtInf[0].Amt["a-b"]`. It is empty for the data as a whole. */
  path(): string {
    const written = this.steps().map((step) =>
      typeof step === "string" && /^[$\p{L}_][$\p{L}\p{N}_]*$/u.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
    );
    return abridge(written.join("").replace(/^\./, ""), LONGEST_PATH);
  }
}
