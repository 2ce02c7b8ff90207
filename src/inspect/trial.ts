/** `--try`: steps a sequence of names through a type's automaton. */
import type { ChildMatch, ContentCursor, CursorPosition, Spelling, TypeModel } from "./model/index.js";
import { expandName, parseExpandedName, quote } from "../support/index.js";

export interface TrialStep {
  /** What was read; absent before the first child. */
  readonly read: ChildMatch | undefined;
  readonly positions: readonly CursorPosition[];
  readonly allowed: readonly ChildMatch[];
  readonly canEnd: boolean;
}

export interface Trial {
  readonly type: TypeModel;
  readonly steps: readonly TrialStep[];
  /** The expanded name that was not allowed after the last step. */
  readonly refused: string | undefined;
  readonly verdict: "accepted" | "incomplete" | "refused";
}

/** Thrown when a word of the sequence cannot be read as a name. */
export class TrialError extends Error {
  override readonly name = "TrialError";

  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

/** Names are set apart by white space or commas, but a namespace in braces may hold either. */
const NAME = /(?:\{[^{}]*\})?[^\s,]+/g;

export function runTrial(type: TypeModel, sequence: string, spelling: Spelling): Trial {
  const cursor = type.automaton.cursor();
  const declared = type.automaton.particles.flatMap((particle) => (particle.kind === "element" ? particle.names : []));
  const steps = [stepOf(cursor, undefined)];
  for (const word of sequence.match(NAME) ?? []) {
    const name = resolve(word, steps.at(-1)!.allowed, declared, spelling);
    const read = cursor.step(name);
    if (read === undefined) return { type, steps, refused: name, verdict: "refused" };
    steps.push(stepOf(cursor, read));
  }
  return { type, steps, refused: undefined, verdict: cursor.canEnd() ? "accepted" : "incomplete" };
}

function stepOf(cursor: ContentCursor, read: ChildMatch | undefined): TrialStep {
  return { read, positions: cursor.positions(), allowed: cursor.allowed(), canEnd: cursor.canEnd() };
}

/**
 * The expanded name that a word stands for. For a word without a prefix, the choices are, in order: an element that is
 * allowed here, any element of the model, and a name that a wildcard allows here.
 */
function resolve(
  word: string,
  allowed: readonly ChildMatch[],
  declared: readonly string[],
  spelling: Spelling,
): string {
  const { namespace, local } = spelling.parse(word);
  if (namespace === undefined && local.includes(":")) {
    throw new TrialError(
      `The schema gives the prefix of ${quote(word)} no namespace.`,
      "Write a name from another namespace as {namespace}local.",
    );
  }
  if (!/^[^{}()|*+?<>/:#]+$/.test(local)) {
    throw new TrialError(
      `${quote(word)} is not the name of an element.`,
      'Give names, as in --try "a b b". For a wildcard, give a name that it takes, such as {urn:other}any.',
    );
  }
  if (namespace !== undefined) return expandName(namespace, local);
  const specific = allowed.flatMap(({ name, particle }) => (particle.kind === "element" ? name : []));
  for (const names of [specific, declared]) {
    const alike = names.filter((name) => parseExpandedName(name).local === local);
    if (alike.length > 0) return alike.find((name) => spelling.of(name) === word) ?? alike[0]!;
  }
  const own = expandName(spelling.main, local);
  const isTaken = (name: string) =>
    allowed.some(({ particle }) => particle.kind === "wildcard" && particle.wildcard.allows(name));
  return [own, local].find(isTaken) ?? own;
}
