/** A breadth-first walk over several patterns at once, which meets texts in order of length. */
import { accepts, keyOf, type Configuration } from "../../fsm/index.js";
import { LimitError } from "../../support/index.js";
import { Machine, type Pattern, type PatternNode } from "../pattern/index.js";
import { representatives } from "./alphabet.js";

/** Patterns of which a text must match at least one. */
export type Alternatives = readonly Pattern[];

export interface TextQuery {
  /** A text must match one pattern from each of these. */
  readonly required: readonly Alternatives[];
  /** A text must match none of these patterns. */
  readonly refused?: Alternatives;
  readonly minLength: number;
  readonly maxLength: number;
  /** How many texts are wanted. */
  readonly count: number;
  readonly asciiOnly: boolean;
  /** The most steps to take. */
  readonly work: number;
}

export interface TextsFound {
  readonly texts: string[];
  /** False if the search stopped at a limit. */
  readonly complete: boolean;
}

interface Visit {
  readonly configurations: readonly Configuration[];
  readonly text: string;
  readonly length: number;
}

/** This many tests of a character against a set count as one step of work. */
const TESTS_PER_STEP = 10;

function machineFor(alternatives: Alternatives): Machine {
  const either: PatternNode = { kind: "choice", children: alternatives.map(({ root }) => root) };
  return new Machine(either, alternatives[0]!.limits);
}

export function findTexts(query: TextQuery): TextsFound {
  const texts: string[] = [];
  try {
    return { texts, complete: walk(query, texts) };
  } catch (error) {
    if (error instanceof LimitError) return { texts, complete: false };
    throw error;
  }
}

function walk(query: TextQuery, texts: string[]): boolean {
  const { required, refused, minLength, maxLength, count, asciiOnly } = query;
  const machines = (refused === undefined ? required : [...required, refused]).map(machineFor);
  const sets = new Set(machines.flatMap(({ positionsBySet }) => [...positionsBySet.keys()]));
  const alphabet = representatives([...sets], { each: count, asciiOnly, work: query.work * TESTS_PER_STEP });
  if (alphabet === undefined) return false;

  let { work } = query;
  const visits = new Map<string, number>();
  const queue: Visit[] = [{ configurations: machines.map(({ start }) => start), text: "", length: 0 }];
  for (const { configurations, text, length } of queue) {
    const isWanted = configurations.every((configuration, i) => accepts(configuration) === i < required.length);
    if (isWanted && length >= minLength && texts.push(text) === count) return true;
    for (const codePoint of length < maxLength ? alphabet : []) {
      const next = stepAll(machines, configurations, codePoint, required.length);
      work -= next === undefined ? 1 : sizeOf(next);
      if (work < 0) return false;
      if (next === undefined) continue;
      // Once the minimum length is reached, a longer text in the same states can lead to nothing new.
      const key = `${Math.min(length + 1, minLength)}|${next.map(keyOf).join("|")}`;
      const seen = visits.get(key) ?? 0;
      visits.set(key, seen + 1);
      if (seen < count)
        queue.push({ configurations: next, text: text + String.fromCodePoint(codePoint), length: length + 1 });
    }
  }
  return true;
}

/** Steps each machine over one character. Undefined if one of the first `requiredCount` machines refuses it. */
function stepAll(
  machines: readonly Machine[],
  from: readonly Configuration[],
  codePoint: number,
  requiredCount: number,
): Configuration[] | undefined {
  const next: Configuration[] = [];
  for (const [i, machine] of machines.entries()) {
    const configuration = machine.step(from[i]!, machine.classOf(codePoint));
    if (configuration.length === 0 && i < requiredCount) return undefined;
    next.push(configuration);
  }
  return next;
}

function sizeOf(configurations: readonly Configuration[]): number {
  return configurations.flat().reduce((size, { boxes }) => size + boxes.length, 1);
}
