/** Pairs two automata for the walk that tests whether one's language includes the other's. */
import type { Automaton } from "../core/automaton.js";
import { enabledPositions, startOf } from "../core/configuration.js";
import type { Bounds } from "../core/expression.js";
import type { PositionAutomaton } from "../core/position-automaton.js";
import { LONGEST_WORD, Router } from "../core/routes.js";
import { mapWord } from "../core/word.js";
import { lettersByPosition, type SharedLetter } from "./alphabet.js";
import type { Ending, Product } from "./walk.js";

const LEGS_PER_STEP = 64;
const LEGS_PER_STEP_WHEN_AMBIGUOUS = 4;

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
    ending: particle && endingOf(particle, readBy),
  };
}

function endingOf<S>(particle: PositionAutomaton<Bounds>, readBy: readonly (readonly SharedLetter<S>[])[]): Ending<S> {
  const router = new Router(particle, (position) => (readBy[position]!.length > 0 ? 1 : Infinity));
  return {
    length(configuration, budget) {
      // There can be as many threads as there are legs in a plan, so each is paid for before the next is planned.
      const legsPerStep = configuration.length > 1 ? LEGS_PER_STEP_WHEN_AMBIGUOUS : LEGS_PER_STEP;
      return configuration.reduce((least, thread) => {
        const plan = router.toEnd([thread]);
        budget.spend(((plan?.legs ?? readBy).length * thread.boxes.length) / legsPerStep);
        return Math.min(least, plan?.cost ?? Infinity);
      }, Infinity);
    },
    spell(configuration) {
      const word = router.planner.spell(router.toEnd(configuration)!.legs, LONGEST_WORD);
      return word && mapWord(word, (position) => readBy[position]![0]!.symbol);
    },
  };
}
