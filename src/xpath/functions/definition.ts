/** How a standard function is declared: parameters that apply the conversion rules, and a body of plain values. */
import type { Demand } from "../evaluate/compile.js";
import type { StaticContext } from "../evaluate/scope.js";
import type { Run } from "../run.js";
import type { Expression } from "../syntax/ast.js";
import { EMPTY, type Item, type Sequence } from "../values/items.js";

export interface Parameter<T> {
  /** @param role Such as "Argument 1 of abs()", for messages. */
  readonly convert: (items: Sequence, run: Run, role: string, context: StaticContext) => T;
  /** What XPath 1.0 compatibility mode does to the argument first. */
  readonly asInXPath1?: ((items: Sequence, run: Run) => Sequence) | undefined;
  /** Its value when it is left out, if it may be. */
  readonly fallback?: (run: Run, role: string, context: StaticContext) => T;
  /** The fallback is made from the context item. */
  readonly readsItem?: boolean;
}

export interface Definition {
  readonly parameters: readonly Parameter<unknown>[];
  readonly body: (values: readonly unknown[], run: Run, context: StaticContext) => Sequence;
  /** It takes any number of further arguments, like its first. */
  readonly variadic?: boolean;
  /** The part of the focus that it returns, or "run" for the time. */
  readonly reads?: "position" | "size" | "run";
  readonly demand?: Demand;
  /** Gives a quicker definition for operands of a certain form. */
  readonly specialize?: (operands: readonly Expression[]) => Definition | undefined;
}

/** By local name. */
export type Definitions = Readonly<Record<string, Definition>>;

export function define<const Values extends readonly unknown[]>(
  parameters: { readonly [Index in keyof Values]: Parameter<Values[Index]> },
  body: (values: Values, run: Run, context: StaticContext) => Sequence,
): Definition {
  return { parameters, body: body as Definition["body"] };
}

/** A function of one argument that gives the empty sequence for the empty sequence. */
export function mapping<T>(
  parameter: Parameter<T | undefined>,
  map: (value: T, run: Run) => Item | undefined,
): Definition {
  return define([parameter], ([value], run) => {
    const result = value === undefined ? undefined : map(value, run);
    return result ? [result] : EMPTY;
  });
}
