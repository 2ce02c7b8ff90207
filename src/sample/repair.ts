/** Turns a draft whose structure is right into a valid document. Each step is checked by the validator. */
import type { CompiledSchema, ElementDeclaration } from "../schema/index.js";
import { cached, type Diagnostic } from "../support/index.js";
import { Validation } from "../validate/index.js";
import type { Builder } from "./builder.js";
import { elementsOf, type Draft } from "./draft.js";
import { editsOf, termsOf, type Edit } from "./edits.js";
import { declarationOf } from "./governor.js";
import { satisfyIds } from "./ids.js";
import { satisfyKeys } from "./keys.js";
import { writeDocument, type Written } from "./write.js";

/** How many characters one repair may write and validate, over all of its trials. */
const SEARCH_WORK = 600_000;
/** The same for one element of a document in which many may need it. */
const ELEMENT_WORK = 100_000;
/** The fixed cost of a trial, in the same unit. */
const TRIAL_WORK = 300;

export interface Checked extends Written {
  readonly errors: readonly Diagnostic[];
}

export function errorsIn(schema: CompiledSchema, text: string): Diagnostic[] {
  const validation = new Validation(schema, { maxErrors: 1000 });
  validation.write(text);
  return validation.end().errors;
}

function check({ analysis }: Builder, root: Draft, schema = analysis.schema): Checked {
  const written = writeDocument(analysis, root);
  return { ...written, errors: errorsIn(schema, written.text) };
}

/** Satisfies keys and IDs, and then validates. IDs are done again because a key may have added elements. */
export function repairIdentities(builder: Builder, root: Draft): Checked {
  satisfyIds(builder, root);
  satisfyKeys(builder, root);
  satisfyIds(builder, root);
  return check(builder, root);
}

/**
 * Satisfies keys and IDs, and then keeps any edit, or pair of edits, that leaves fewer assertions failing.
 * @param isStillUseful Whether the draft, as it now is, still shows what it was made to show.
 */
export function repair(builder: Builder, root: Draft, isStillUseful = () => true): Checked {
  const { schema } = builder.analysis;
  return search(builder, root, repairIdentities(builder, root), { schema, work: SEARCH_WORK, isStillUseful });
}

/**
 * Makes single elements meet their assertions. Each is validated as a document of its own, so that a trial costs no more
 * than the element's size.
 */
export class ElementRepair {
  private readonly schemas = new Map<ElementDeclaration, CompiledSchema>();
  /** The texts of the elements for which the search has failed. */
  private readonly hopeless = new Map<ElementDeclaration, Set<string>>();

  constructor(private readonly builder: Builder) {}

  /** Returns whether the element has fewer errors than it had. */
  improve(draft: Draft): boolean {
    const { builder } = this;
    const declaration = declarationOf(draft.governor);
    if (declaration === undefined) return false;
    const schema = cached(this.schemas, declaration, () => withRoot(builder.analysis.schema, declaration));
    const before = check(builder, draft, schema);
    const hopeless = cached(this.hopeless, declaration, () => new Set<string>());
    if (hopeless.has(before.text)) return false;
    const after = search(builder, draft, before, { schema, work: ELEMENT_WORK, isStillUseful: () => true });
    hopeless.add(after.text);
    return after !== before;
  }
}

/** The schema, as it would be if the declaration were global. */
function withRoot(schema: CompiledSchema, declaration: ElementDeclaration): CompiledSchema {
  if (declaration.global) return schema;
  return { ...schema, elements: new Map(schema.elements).set(declaration.name.expanded, declaration) };
}

interface Search {
  readonly schema: CompiledSchema;
  readonly work: number;
  readonly isStillUseful: () => boolean;
}

function search(builder: Builder, root: Draft, start: Checked, { schema, work, isStillUseful }: Search): Checked {
  let best = start;
  const improves = (edit: Edit, then?: () => boolean): boolean => {
    if ((work -= best.text.length + TRIAL_WORK) < 0) return false;
    const undo = edit();
    const trial = then === undefined ? check(builder, root, schema) : undefined;
    const better = trial === undefined ? then!() : isBetter(trial, best) && isStillUseful();
    if (!better) undo();
    else if (trial !== undefined) best = trial;
    return better;
  };
  for (let scope = firstFailingAssertion(root, best); scope !== undefined; scope = firstFailingAssertion(root, best)) {
    const edits = editsFor.bind(undefined, builder, scope);
    const single = () => work > 0 && edits().some((edit) => improves(edit));
    if (!single() && !edits().some((edit) => improves(edit, single))) break;
  }
  return best;
}

function isBetter({ errors }: Checked, than: Checked): boolean {
  // An error of another kind stops enclosing assertions from being checked, which would look like progress.
  const others = (list: readonly Diagnostic[]) => list.filter(({ code }) => code !== "cvc-assertion").length;
  return errors.length < than.errors.length && others(errors) <= others(than.errors);
}

/** The first element that fails an assertion. */
function firstFailingAssertion(root: Draft, { errors, lines }: Checked): Draft | undefined {
  const error = errors.find(({ code }) => code === "cvc-assertion");
  return error && elementsOf(root).find((draft) => lines.get(draft)?.first === error.line);
}

function editsFor(builder: Builder, scope: Draft): Edit[] {
  const assertions = scope.type.kind === "complex" ? scope.type.assertions : [];
  return editsOf(builder, scope, termsOf(assertions.map(({ test }) => test.source)));
}
