import { mappingProblem } from "../../../api/diff.js";
import type { Schema } from "../../../api/index.js";
import { quote } from "../../../support/index.js";
import { CommandError } from "../../exit.js";

/** Reads each `OLD=NEW`. A namespace may itself hold "=", so it is split where both parts are known namespaces. */
export function mappingOf(texts: readonly string[], old: Schema, now: Schema): Map<string, string> {
  const mapping = new Map<string, string>();
  const problemWith = (pair: readonly [string, string]) => mappingProblem(old, now, new Map([pair]));
  for (const text of texts) {
    const splits = Array.from(
      text.matchAll(/=/g),
      ({ index }) => [text.slice(0, index), text.slice(index + 1)] as const,
    );
    const [from, to] = splits.find((pair) => problemWith(pair) === undefined) ?? fail(problemWith(splits[0]!)!);
    if ((mapping.get(from) ?? to) !== to) fail(`The namespace ${quote(from, Infinity)} is mapped twice.`);
    mapping.set(from, to);
  }
  return mapping;
}

function fail(problem: string): never {
  throw new CommandError(`--map-namespace: ${problem}`);
}
