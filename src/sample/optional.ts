/**
 * Makes a document with its optional attributes and children. All of them are put in, and those that a key or an
 * assertion will not have, even after repair, are taken out again.
 */
import type { ComplexType, ElementDeclaration } from "../schema/index.js";
import { cached, groupBy, type Diagnostic } from "../support/index.js";
import type { Builder } from "./builder.js";
import type { Draft } from "./draft.js";
import { Extras } from "./extras.js";
import { fullContentOf, type FullContent } from "./full-content.js";
import { declarationOf } from "./governor.js";
import { ElementRepair, repairIdentities, type Checked } from "./repair.js";
import { namesIn } from "./xpath-terms.js";

/** @param depth How many levels of elements get their optional content, the root being the first. */
export function withOptionalContent(builder: Builder, declaration: ElementDeclaration, depth: number): Checked {
  const root = builder.open(declaration.name, declaration);
  const extras = new Extras(root);
  const contents = new Map<ComplexType, FullContent>();
  let level = [root];
  for (let levels = 0; levels < depth && level.length > 0; levels++) {
    for (const draft of level) {
      addAttributes(builder, draft, extras);
      addChildren(builder, draft, extras, contents);
    }
    level = level.flatMap(({ children }) => children);
  }
  builder.complete(level);

  return madeValid(builder, root, extras);
}

/** Every round repairs an element for the first time or takes something out, so the rounds come to an end. */
function madeValid(builder: Builder, root: Draft, extras: Extras): Checked {
  const elements = new ElementRepair(builder);
  const tried = new Set<Draft>();
  for (;;) {
    const checked = repairIdentities(builder, root);
    if (checked.errors.length === 0) return checked;
    const faulty = firstErrorsByElement(root, checked);
    const untried = [...faulty].flatMap(([draft, { code }]) =>
      code === "cvc-assertion" && !tried.has(draft) ? draft : [],
    );
    for (const draft of untried) tried.add(draft);
    const improved = untried.filter((draft) => elements.improve(draft));
    if (improved.length === 0 && !extras.withdrawCausesOf(faulty)) return checked;
  }
}

function firstErrorsByElement(root: Draft, { errors, lines }: Checked): Map<Draft, Diagnostic> {
  const byLine = new Map<number, Draft>();
  for (const [draft, { first, last }] of lines) byLine.set(first, draft).set(last, draft);
  const groups = groupBy(errors, ({ line }) => byLine.get(line) ?? root);
  return new Map(Array.from(groups, ([draft, [first]]) => [draft, first!]));
}

function addAttributes(builder: Builder, draft: Draft, extras: Extras): void {
  if (draft.type.kind === "simple") return;
  // An attribute that a type alternative reads could give the element another type than it was built for.
  const tests = declarationOf(draft.governor)?.alternatives.flatMap(({ test }) => test?.source ?? []);
  const decisive = new Set(tests?.flatMap(namesIn));
  for (const [key, use] of draft.type.attributes) {
    const { name, type, missing } = use.declaration;
    if (draft.attributes.has(key) || decisive.has(name.local) || (missing ?? type.missing) !== undefined) continue;
    if (use.valueConstraint?.kind !== "fixed" && builder.analysis.values.first(type) === undefined) continue;
    builder.addAttribute(draft, use);
    extras.addAttribute(draft, name);
  }
}

function addChildren(builder: Builder, draft: Draft, extras: Extras, contents: Map<ComplexType, FullContent>): void {
  const { type, nil, governor } = draft;
  if (type.kind === "simple" || type.content.kind !== "elements") return;
  if (nil === true || declarationOf(governor)?.valueConstraint?.kind === "fixed") return;
  const { particle, automaton } = type.content;
  const { names, optional } = cached(contents, type, () => fullContentOf(builder, type, particle, automaton()));
  draft.children = builder.openChildren(
    draft,
    names.map((name) => ({ name, count: 1 })),
  );
  for (const { start, end } of optional) extras.addChildren(draft, draft.children.slice(start, end));
}
