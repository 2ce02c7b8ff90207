/** `--try` in the text format: a row for each child, and a verdict. */
import type { CursorPosition, Spelling } from "../../model/index.js";
import { likelyMeant, listOf, parseExpandedName } from "../../../support/index.js";
import { clashesOf, kindOf } from "../describe/facts.js";
import type { Trial, TrialStep } from "../../trial.js";
import type { Typesetter } from "./typesetter.js";

export function* trialText(trial: Trial, spelling: Spelling, typesetter: Typesetter): Iterable<string> {
  const { type, steps } = trial;
  const { automaton } = type;
  // An `all` group has a counter for each member, and only those that have come are worth showing.
  const countsOf = ({ counters }: CursorPosition) =>
    counters
      .filter(({ count }) => count > 0)
      .map(({ counter, count }) => {
        const { min, max } = automaton.counters[counter]!;
        return `c${counter} ${max === Infinity && count >= min ? "≥" : "="} ${count}`;
      });
  const rowOf = (step: TrialStep) => {
    const alternatives = (describe: (position: CursorPosition) => string) =>
      [...new Set(step.positions.map(describe))].filter(Boolean).join(" or ");
    return [
      step.read === undefined ? "(start)" : spelling.of(step.read.name),
      alternatives(({ state }) => String(state)),
      alternatives((position) => countsOf(position).join(", ")),
      [...namesAllowed(step, spelling), ...(step.canEnd ? ["(end)"] : [])].join(", ") || "(nothing)",
    ];
  };
  yield typesetter.heading(type.label, kindOf(type));
  yield* typesetter.paragraph(automaton.notation);
  for (const clash of clashesOf(automaton, spelling)) yield* typesetter.paragraph(clash, "error");
  yield "";
  const headings = ["child", "state", automaton.counters.length > 0 ? "counters" : "", "allowed next"];
  yield* typesetter.table([headings, ...steps.map(rowOf)]);
  yield "";
  const style = ({ accepted: "good", incomplete: "warning", refused: "error" } as const)[trial.verdict];
  yield* typesetter.paragraph(verdictOf(trial, spelling), style);
}

function verdictOf({ steps, refused, verdict }: Trial, spelling: Spelling): string {
  if (verdict === "accepted") return "Accepted: the content may end here.";
  const last = steps.at(-1)!;
  const names = namesAllowed(last, spelling);
  const options = [...names, ...(last.canEnd ? ["the end"] : [])];
  const expected = options.length > 0 ? `Expected ${listOf(options, "or")}.` : "The model accepts nothing.";
  if (refused === undefined) return `Incomplete: the content may not end here. ${expected}`;
  const shown = spelling.of(refused);
  // Names in the main namespace and in none are both shown bare.
  const exact = names.includes(shown) ? inFull(refused) : shown;
  return `Refused: ${exact} is not allowed as child ${steps.length}. ${expected}${hintFor(refused, last, spelling)}`;
}

function hintFor(refused: string, { allowed }: TrialStep, spelling: Spelling): string {
  const localOf = (name: string) => parseExpandedName(name).local;
  const elements = allowed.flatMap(({ name, particle }) => (particle.kind === "element" ? name : []));
  const meant = likelyMeant(localOf(refused), elements, localOf);
  if (meant !== undefined)
    return ` Did you mean ${localOf(meant) === localOf(refused) ? inFull(meant) : spelling.of(meant)}?`;
  return elements.length < allowed.length ? " A name from another namespace is written {namespace}local." : "";
}

function inFull(name: string): string {
  return name.startsWith("{") ? name : `{}${name}`;
}

function namesAllowed({ allowed }: TrialStep, spelling: Spelling): string[] {
  return allowed.map(({ name, particle }) => (particle.kind === "element" ? spelling.of(name) : name));
}
