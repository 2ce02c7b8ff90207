import type { Run } from "../../fsm/index.js";
import { parseExpandedName } from "../../support/index.js";

const MOST_SHOWN = 30;

/** A sequence of children for a message: "(a, b ×3)". A very long one keeps its end. */
export function runLabel(run: Run): string {
  const steps = run
    .slice(-MOST_SHOWN)
    .map(({ name, count }) => parseExpandedName(name).local + (count > 1 ? ` ×${count}` : ""));
  return `(${run.length > MOST_SHOWN ? "…, " : ""}${steps.join(", ")})`;
}
