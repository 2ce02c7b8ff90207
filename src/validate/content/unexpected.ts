/** cvc-complex-type.2.4 at a start tag: the content model has no place for the element here. */
import { declarationOfChild, type ElementDeclaration } from "../../schema/index.js";
import type { QName } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { tagOf } from "../report/names.js";
import { diagnose } from "./diagnosis.js";
import { explain } from "./explanation.js";
import { cursorOneLevelUp, noteOverrun } from "./forgotten-end-tag.js";
import { guessAbove, guessesAfter, guessesInside } from "./guesses.js";
import { containersFor } from "./containers.js";
import { excuseNamespace } from "./mistaken-namespace.js";
import { modelOf, takes } from "./model.js";
import { Guess, Recovery } from "./recovery.js";
import { SuspectedWrapper } from "./wrapper.js";

/** Reports the element and readies its parent for the next. Returns the declaration to check its content against. */
export function refuseChild(
  assessment: Assessment,
  frame: Frame,
  name: QName,
  tag: StartTag,
): ElementDeclaration | undefined {
  const { schema } = assessment;
  const { parent } = frame;
  const base = parent.extras?.recovery?.best ?? new Guess(parent.cursor!);
  const { cursor } = base;
  const diagnosis = diagnose(schema, parent, cursor, name);

  const meant = "meant" in diagnosis ? diagnosis.meant : name;
  const automaton = parent.plan.automaton!;
  const leaf = modelOf(automaton).leafOf.get(meant.expanded) ?? automaton.leaves.find((any) => takes(any, meant));
  const intended =
    leaf === undefined ? schema.elements.get(meant.expanded) : declarationOfChild(schema.elements, leaf.label, meant);
  const containers = containersFor(parent, cursor, name);

  const diagnostic = assessment.report(
    frame,
    explain({ schema, frame, name, cursor, intended, containers }, diagnosis),
  );
  if (diagnosis.kind === "namespace") excuseNamespace(assessment, frame, meant.namespace);
  if (diagnosis.kind === "misspelt" || (diagnosis.kind === "unknown" && containers.length === 0)) {
    frame.ensureExtras().wrapper = new SuspectedWrapper(base.fork(), diagnostic);
  }
  const inPlace = guessesAfter(base, frame, meant, leaf, diagnosis, diagnostic);
  const inside = guessesInside(containers, base, frame, name, diagnostic);
  const above = cursorOneLevelUp(parent, name);
  if (above !== undefined) noteOverrun(parent, diagnostic, tagOf(frame));
  parent.ensureExtras().recovery = new Recovery([...inPlace, ...inside, ...(above ? [guessAbove(base, above)] : [])]);
  parent.followsCursor = false;

  // <lines> is as likely to wrap several <line> as to be a misspelling of it, so its content is left unchecked.
  const isPlural = name.local.endsWith("s") && modelOf(automaton).byLocalName.has(name.local.slice(0, -1));
  const isInDoubt = diagnosis.kind === "unknown" || (diagnosis.kind === "misspelt" && tag.attributeCount === 0);
  return isPlural && isInDoubt && intended?.type.kind === "complex" ? undefined : intended;
}
