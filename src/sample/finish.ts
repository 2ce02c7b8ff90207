/** From a draft whose structure is right to a valid document. The validator is the judge at every step. */
import type { CompiledSchema } from "../schema/index.js";
import type { Diagnostic } from "../support/index.js";
import { Validation } from "../validate/index.js";
import type { Builder } from "./builder.js";
import { elementsOf, type Draft } from "./draft.js";
import { editsOf, leadsFrom, type Edit } from "./edits.js";
import { satisfyIds } from "./ids.js";
import { satisfyKeys } from "./keys.js";
import { writeDocument, type Written } from "./write.js";

/** Characters that one search may write and validate, in all of its trials. */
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

function check({ guide }: Builder, root: Draft): Checked {
  const written = writeDocument(guide, root);
  return { ...written, errors: errorsIn(guide.schema, written.text) };
}

/** Sees to keys and IDs, and then validates. */
function settle(builder: Builder, root: Draft): Checked {
  satisfyIds(builder, root);
  satisfyKeys(builder, root);
  satisfyIds(builder, root);
  return check(builder, root);
}

/**
 * As `settle`, and then keeps any edit, or pair of edits, that leaves fewer assertions failing.
 * @param keepsItsPoint Whether the draft, as it now is, still shows what it was made to show.
 */
export function finish(builder: Builder, root: Draft, keepsItsPoint = () => true): Checked {
  let best = settle(builder, root);
  let work = SEARCH_WORK;
  const improves = (edit: Edit, then?: () => boolean): boolean => {
    if ((work -= best.text.length + TRIAL_WORK) < 0) return false;
    const undo = edit();
    const trial = then === undefined ? check(builder, root) : undefined;
    const better = trial === undefined ? then!() : isBetter(trial, best) && keepsItsPoint();
    if (!better) undo();
    else if (trial !== undefined) best = trial;
    return better;
  };
  for (let scope = failing(root, best); scope !== undefined; scope = failing(root, best)) {
    const edits = editsFor.bind(undefined, builder, scope);
    const single = () => work > 0 && edits().some((edit) => improves(edit));
    if (!single() && !edits().some((edit) => improves(edit, single))) break;
  }
  return best;
}

function isBetter({ errors }: Checked, than: Checked): boolean {
  // Any other error hides those of the assertions around it.
  const others = (list: readonly Diagnostic[]) => list.filter(({ code }) => code !== "cvc-assertion").length;
  return errors.length < than.errors.length && others(errors) <= others(than.errors);
}

/** The first element that fails an assertion. */
function failing(root: Draft, { errors, lines }: Checked): Draft | undefined {
  const error = errors.find(({ code }) => code === "cvc-assertion");
  return error && elementsOf(root).find((draft) => lines.get(draft)?.first === error.line);
}

function editsFor(builder: Builder, scope: Draft): Edit[] {
  const assertions = scope.type.kind === "complex" ? scope.type.assertions : [];
  return editsOf(builder, scope, leadsFrom(assertions.map(({ test }) => test.source)));
}
