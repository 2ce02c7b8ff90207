/** Predicates (XPath 2.0 §3.2.2). */
import type { Run } from "../run.js";
import type { Expression } from "../syntax/ast.js";
import { isNeverNumeric } from "../syntax/parser.js";
import { EMPTY, isNumeric, type Item, type Sequence, toNumber } from "../values/items.js";
import { effectiveBoolean } from "../values/sequences.js";
import { compile, compileCondition } from "./compile.js";
import { findJoin, type Join, candidateIndexes } from "./joins.js";
import type { Scope } from "./scope.js";

export interface Predicate {
  /** A condition, unless the result may be a number. */
  readonly evaluate: (run: Run) => Sequence | boolean;
  /** The predicate has the same value for all items, as `[$i]` and `[last()]` do. */
  readonly uniform: boolean;
  /**
   * The predicate is tested while the axis is walked, so that the walk can stop early. One that uses `last()` cannot
   * be.
   */
  readonly testsDuringWalk: boolean;
  /** The last position that can pass, such as 3 for `[3]`. Infinity if that is unknown. */
  readonly lastPosition: number;
  /** The predicate uses no variable of an enclosing loop. */
  readonly invariant: boolean;
  readonly join: Join | undefined;
}

export function compilePredicate(expression: Expression, scope: Scope): Predicate {
  const { compiled, dependencies } = scope.withFocus<Predicate["evaluate"]>(() =>
    isNeverNumeric(expression) ? compileCondition(expression, scope) : compile(expression, scope, "any"),
  );
  const uniform = !dependencies.item && !dependencies.position;
  const lastPosition = lastPositionOf(expression);
  const testsDuringWalk = !dependencies.size && (!uniform || lastPosition < Infinity);
  return {
    evaluate: compiled,
    uniform,
    testsDuringWalk,
    lastPosition,
    invariant: dependencies.variable >= scope.depth,
    join: findJoin(expression, scope),
  };
}

function lastPositionOf(expression: Expression): number {
  return expression.kind === "literal" && expression.type !== "string" ? Number(expression.text) : Infinity;
}

/** The position that a numeric result asks for. */
function positionAsked(result: Sequence, run: Run): number | undefined {
  const only = result.length === 1 ? result[0]! : undefined;
  if (!only || !isNumeric(only)) return undefined;
  run.chargeValue(only);
  return only.kind === "decimal" && !only.value.isInteger ? NaN : toNumber(only);
}

export function passes({ evaluate }: Predicate, item: Item, position: number, size: number, run: Run): boolean {
  const result = run.focused(evaluate, item, position, size);
  if (typeof result === "boolean") return result;
  const asked = positionAsked(result, run);
  return asked === undefined ? effectiveBoolean(result) : asked === position;
}

export function applyPredicates<T extends Item>(
  predicates: readonly Predicate[],
  input: readonly T[],
  run: Run,
): readonly T[] {
  let items = input;
  for (const predicate of predicates) {
    if (items.length === 0) break;
    items = predicate.uniform ? applyUniform(predicate, items, run) : applyToEach(predicate, items, run);
  }
  return items;
}

function applyToEach<T extends Item>(predicate: Predicate, items: readonly T[], run: Run): readonly T[] {
  const holdsAt = (index: number) => passes(predicate, items[index]!, index + 1, items.length, run);
  const candidates = predicate.join && candidateIndexes(predicate.join, items, run);
  return candidates
    ? candidates.filter(holdsAt).map((index) => items[index]!)
    : items.filter((_, index) => holdsAt(index));
}

function applyUniform<T extends Item>({ evaluate }: Predicate, items: readonly T[], run: Run): readonly T[] {
  const result = run.focused(evaluate, items[0], 1, items.length);
  if (typeof result === "boolean") return result ? items : EMPTY;
  const asked = positionAsked(result, run);
  if (asked === undefined) return effectiveBoolean(result) ? items : EMPTY;
  const item = items[asked - 1];
  return item ? [item] : EMPTY;
}
