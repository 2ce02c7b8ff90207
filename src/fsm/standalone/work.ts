/** The `work` option of the public methods, and the error for exceeding it. */
import { Budget, OutOfWork } from "../algebra/budget.js";
import { fieldsOf, refuse } from "./arguments.js";

const DEFAULT_WORK = 1_000_000;

/** The last argument of every operation whose cost can outgrow its inputs. */
export interface WorkOptions {
  /** The steps that the operation may take: 1,000,000 by default. `Infinity` lifts the limit. */
  readonly work?: number | undefined;
}

/** An operation needed more steps than {@link WorkOptions.work} allows. Its inputs are unchanged and still usable. */
export class WorkLimitError extends Error {
  override readonly name = "WorkLimitError";

  /** @internal */
  constructor(
    /** The method that gave up, such as `"minimize"`. */
    readonly operation: string,
    /** The limit that it had. */
    readonly work: number,
  ) {
    super(
      `${operation}() needs more than the work limit of ${work} steps. To allow more, pass the option { work: N }.`,
    );
  }
}

export interface Work {
  readonly limit: number;
  readonly budget: Budget;
  readonly counterBoxes: number;
}

function newWork(limit: number): Work {
  // Boxes are paid for out of the budget, so they need no limit of their own.
  return { limit, budget: new Budget(limit), counterBoxes: Infinity };
}

/**
 * Runs the task under the caller's limit.
 * @param otherOptions The names of the options besides `work`.
 */
export function withWorkLimit<R>(
  operation: string,
  options: unknown,
  task: (work: Work) => R,
  ...otherOptions: string[]
): R {
  const { work = DEFAULT_WORK } = fieldsOf(options ?? {}, `The options of ${operation}()`, ["work", ...otherOptions]);
  if (typeof work !== "number" || !(work >= 0)) refuse('The option "work"', "a number, 0 or more", work);
  try {
    return task(newWork(work));
  } catch (error) {
    throw error instanceof OutOfWork ? new WorkLimitError(operation, work) : error;
  }
}

/** Runs a task on a separate budget of a tenth of the limit. Undefined if that is not enough. */
export function tryShortcut<R>({ limit }: Work, task: (work: Work) => R): R | undefined {
  try {
    return task(newWork((limit === Infinity ? DEFAULT_WORK : limit) / 10));
  } catch (error) {
    if (error instanceof OutOfWork) return undefined;
    throw error;
  }
}
