import { expect, it } from "vitest";
import { outcomeOf, type Setting } from "./harness.js";

/**
 * One test for each line `expression ⇒ outcome`. An outcome is an error code or the items, joined by commas:
 * strings in quotes, other atomic values as their text, nodes as `<name>`, `@name` or `text(…)`, and none as `()`.
 */
export function table(lines: string, setting?: Setting): void {
  const rows = lines.split("\n").filter((line) => line.trim() !== "");
  it.each(rows.map((row) => row.split("⇒").map((cell) => cell.trim())))("%s ⇒ %s", (expression, outcome) => {
    expect(outcomeOf(expression, setting)).toBe(outcome);
  });
}
