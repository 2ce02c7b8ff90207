/** The ways in which a content model may go on after each kind of mistake. See recovery.ts. */
import type { Diagnostic, QName } from "../../support/index.js";
import type { Frame } from "../frame.js";
import { tagOf } from "../report/names.js";
import type { Diagnosis } from "./diagnosis.js";
import type { Container } from "./containers.js";
import { modelOf, takes, type ContentCursor, type ContentLeaf } from "./model.js";
import { showContainers } from "./nearby.js";
import type { Guess } from "./recovery.js";

const MOST_STAND_INS = 8;

export function guessesAfter(
  base: Guess,
  frame: Frame,
  name: QName,
  leaf: ContentLeaf | undefined,
  diagnosis: Diagnosis,
  diagnostic: Diagnostic,
): Guess[] {
  // The element is extra, or is out of turn and the model has not moved.
  const ignored = base.fork(leaf && { early: leaf });
  switch (diagnosis.kind) {
    case "early": {
      const onArrival = correctHintOnArrival(frame, diagnostic);
      const overdue = diagnosis.missing.map((missing) => ({ leaf: missing, onArrival }));
      ignored.onConfirmed = () => {
        if (ignored.cursor.allowed().some((next) => takes(next, name))) onArrival();
      };
      return [...skipping(base.fork({ overdue }), name), ignored];
    }
    case "namespace":
    case "misspelt":
      return [...skipping(base.fork(), name), ignored];
    case "too-many":
      return [base.fork({ surplus: diagnosis.leaf })];
    case "late":
    case "excluded":
    case "misplaced": {
      // Or it was an earlier sibling that was out of place, and this one is right.
      const { automaton } = frame.parent.plan;
      const early = "sibling" in diagnosis ? modelOf(automaton!).leafOf.get(diagnosis.sibling.expanded) : undefined;
      return [ignored, ...skipping(base.fork({ cursor: automaton!.start(), early }), name)];
    }
    case "abstract":
    case "blocked":
      return [...standingIn(base, [diagnosis.leaf]), ignored];
    case "unknown": {
      const required = base.cursor.pathToEnd()?.slice(0, 1) ?? [];
      return [ignored, ...standingIn(base, required.concat(base.cursor.allowed().slice(0, MOST_STAND_INS)))];
    }
  }
}

/** The guess moved on to `name`, if it can get there. */
function skipping(guess: Guess, name: QName): Guess[] {
  return guess.cursor.skipTo(name) === undefined ? [] : [guess];
}

/** Guesses that the element was written in place of one of these. */
function standingIn(base: Guess, leaves: readonly ContentLeaf[]): Guess[] {
  const allowed = new Set(base.cursor.allowed());
  return [...new Set(leaves)].flatMap((leaf) => {
    const guess = base.fork();
    return allowed.has(leaf) && guess.cursor.stepLeaf(leaf) ? [guess] : [];
  });
}

/**
 * If what seemed missing turns up after all, the mistake was one of order. The function that this returns puts the
 * hint right; by then the frame is that of the late sibling.
 */
function correctHintOnArrival(frame: Frame, diagnostic: Diagnostic): () => void {
  const early = tagOf(frame);
  const firstHint = diagnostic.hint;
  return () => {
    if (diagnostic.hint !== firstHint) return;
    diagnostic.hint = `The order is wrong: ${tagOf(frame)}, on line ${frame.line}, must come before ${early}.`;
  };
}

/** Guesses that the element begins a run of children whose wrapper has lost its tags, or was closed too early. */
export function guessesInside(
  containers: readonly Container[],
  base: Guess,
  frame: Frame,
  name: QName,
  diagnostic: Diagnostic,
): Guess[] {
  let replaceable = diagnostic.hint;
  return containers.flatMap((container) => {
    const { type, name: wrapper } = container.declaration;
    if (type.kind !== "complex" || type.content.kind !== "elements") return [];
    const strays = type.content.automaton().start();
    strays.skipTo(name);
    const hint = `It and what follows it belong ${showContainers([container], frame)}.`;
    const guesses = skipping(base.fork(), wrapper);
    if (container.isPrevious) guesses.push(base.fork());
    // The wrapper's first children may have passed for the parent's own, and led the cursor beyond it.
    if (guesses.length === 0)
      guesses.push(...skipping(base.fork({ cursor: frame.parent.plan.automaton!.start() }), wrapper));
    for (const guess of guesses) {
      guess.strays = strays.clone();
      guess.onConfirmed = (taken) => {
        if (taken === "stray" && diagnostic.hint === replaceable) diagnostic.hint = replaceable = hint;
      };
    }
    return guesses;
  });
}

/** The guess that the parent should have ended before the element, so that what follows belongs one level up as well. */
export function guessAbove(base: Guess, above: ContentCursor): Guess {
  const guess = base.fork();
  guess.strays = above;
  return guess;
}
