/** The product of two automata, on which walk.ts tests whether one's language includes the other's. */
import type { Automaton } from "../core/automaton.js";
import { enabledPositions, startOf } from "../core/configuration.js";
import type { Bounds } from "../core/expression.js";
import type { PositionAutomaton } from "../core/position-automaton.js";
import { LONGEST_WORD, Router } from "../core/routes.js";
import { mapWord } from "../core/word.js";
import { lettersByPosition, type SharedLetter } from "./alphabet.js";
import type { Completion, Product } from "./walk.js";

const SEGMENTS_PER_STEP = 64;
const SEGMENTS_PER_STEP_WHEN_AMBIGUOUS = 4;

/** @param particle The position automaton whose states `sub` has, if there is one. */
export function productOf<S>(
  sub: Automaton<unknown>,
  sup: Automaton<unknown>,
  letters: readonly SharedLetter<S>[],
  particle: PositionAutomaton<Bounds> | undefined,
): Product<S> {
  const readBy = lettersByPosition(sub, letters);
  return {
    sub: startOf(sub),
    sup: startOf(sup),
    stepsFrom(configuration, _, budget) {
      const positions = enabledPositions(configuration.length > 1 ? budget.metered(sub) : sub, configuration);
      return new Set(positions.flatMap((position) => readBy[position]!));
    },
    completion: particle && completionOf(particle, readBy),
  };
}

function completionOf<S>(
  particle: PositionAutomaton<Bounds>,
  readBy: readonly (readonly SharedLetter<S>[])[],
): Completion<S> {
  const router = new Router(particle, (position) => (readBy[position]!.length > 0 ? 1 : Infinity));
  return {
    length(configuration, budget) {
      // An ambiguous model can have very many threads, so the budget is charged after planning each one.
      const segmentsPerStep = configuration.length > 1 ? SEGMENTS_PER_STEP_WHEN_AMBIGUOUS : SEGMENTS_PER_STEP;
      return configuration.reduce((least, thread) => {
        const plan = router.toEnd([thread]);
        budget.spend(((plan?.segments ?? readBy).length * thread.boxes.length) / segmentsPerStep);
        return Math.min(least, plan?.cost ?? Infinity);
      }, Infinity);
    },
    word(configuration) {
      const word = router.planner.toWord(router.toEnd(configuration)!.segments, LONGEST_WORD);
      return word && mapWord(word, (position) => readBy[position]![0]!.symbol);
    },
  };
}
