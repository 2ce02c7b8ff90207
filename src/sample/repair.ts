/** Turns a draft whose structure is right into a valid document. Each step is checked by the validator. */
import type { CompiledSchema } from "../schema/index.js";
import type { Diagnostic } from "../support/index.js";
import { Validation } from "../validate/index.js";
import type { Builder } from "./builder.js";
import { elementsOf, type Draft } from "./draft.js";
import { editsOf, termsOf, type Edit } from "./edits.js";
import { satisfyIds } from "./ids.js";
import { satisfyKeys } from "./keys.js";
import { writeDocument, type Written } from "./write.js";

/** How many characters one repair may write and validate, over all of its trials. */
const SEARCH_WORK = 600_000;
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

function check({ analysis }: Builder, root: Draft): Checked {
  const written = writeDocument(analysis, root);
  return { ...written, errors: errorsIn(analysis.schema, written.text) };
}

/** Satisfies keys and IDs, and then validates. IDs are done again because a key may have added elements. */
function repairIdentities(builder: Builder, root: Draft): Checked {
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
  let best = repairIdentities(builder, root);
  let work = SEARCH_WORK;
  const improves = (edit: Edit, then?: () => boolean): boolean => {
    if ((work -= best.text.length + TRIAL_WORK) < 0) return false;
    const undo = edit();
    const trial = then === undefined ? check(builder, root) : undefined;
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
