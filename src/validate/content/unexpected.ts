/** cvc-complex-type.2.4 at a start tag: the content model has no place for the element here. */
import type { ElementDeclaration } from "../../schema/index.js";
import type { Diagnostic, QName } from "../../support/index.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import { tagOf } from "../report/names.js";
import { diagnose, type Diagnosis } from "./diagnosis.js";
import { showLeaf } from "./expected.js";
import { explain } from "./explanation.js";
import { excuseNamespace } from "./mistaken-namespace.js";
import { declarationAt, modelOf, takes, type ContentLeaf } from "./model.js";
import { Guess, Recovery, type Overdue } from "./recovery.js";

const MOST_STAND_INS = 8;

/** Reports the element and readies its parent for the next. Returns the declaration to check its content against. */
export function refuseChild(episode: Episode, frame: Frame, name: QName): ElementDeclaration | undefined {
  const { schema } = episode;
  const { parent } = frame;
  const base = parent.rarities?.recovery?.best ?? new Guess(parent.cursor!);
  const diagnosis = diagnose(schema, parent, base.cursor, name);

  const meant = "meant" in diagnosis ? diagnosis.meant : name;
  const automaton = parent.plan.automaton!;
  const leaf = modelOf(automaton).leafOf.get(meant.expanded) ?? automaton.leaves.find((any) => takes(any, meant));
  const evident = leaf === undefined ? schema.elements.get(meant.expanded) : declarationAt(schema, leaf, meant);

  const diagnostic = episode.report(frame, explain({ schema, frame, name, cursor: base.cursor, evident }, diagnosis));
  if (diagnosis.kind === "namespace") excuseNamespace(episode, frame, meant.namespace);
  parent.rare.recovery = new Recovery(guessesAfter(base, frame, meant, leaf, diagnosis, diagnostic));
  parent.stepping = false;
  return evident;
}

function guessesAfter(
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
      const overdue = diagnosis.missing.map((missing) => awaiting(missing, frame, diagnostic));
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

/** If what seemed missing turns up after all, the mistake was one of order, and the hint is put right. */
function awaiting(leaf: ContentLeaf, frame: Frame, diagnostic: Diagnostic): Overdue {
  const [late, early] = [showLeaf(leaf, frame.scope), tagOf(frame)];
  const firstHint = diagnostic.hint;
  const turnedUp = () => {
    // The frame is by now that of the late sibling.
    if (diagnostic.hint === firstHint)
      diagnostic.hint = `The order is wrong: ${late}, on line ${frame.line}, must come before ${early}.`;
  };
  return { leaf, turnedUp };
}
