import { LimitError, type Limits } from "../../support/index.js";
import { type DocumentNode, type Evaluate, type Item, Run, type Sequence, TreeBuilder } from "../../xpath/hosting.js";

/** The values of a rule's or a function's variables. One that has not been needed yet is a function. */
export type Locals = (Sequence | (() => Sequence))[];

/** The dynamic context in which one schema's expressions are evaluated on one document. */
export class RuleRun extends Run {
  /** What `current()` gives. */
  current: Item | undefined = undefined;
  locals: Locals = [];
  private nextOrder: number;
  private earlierWork = 0;
  private callDepth = 0;

  /** @param document Absent while the rules are compiled. */
  constructor(
    readonly document: DocumentNode | undefined,
    private readonly limits: Readonly<Limits>,
    slotCount: number,
  ) {
    super({}, limits.assertionWork, slotCount);
    this.nextOrder = (document?.lastOrder ?? 0) + 1;
  }

  /** Builds nodes that come after all the others in document order. */
  build<T>(make: (trees: TreeBuilder) => T): T {
    const trees = new TreeBuilder(this.nextOrder);
    const made = make(trees);
    this.nextOrder = trees.nextOrder;
    return made;
  }

  /** Starts an evaluation at a node of the document, with a fresh allowance of `assertionWork`. */
  startAt(node: Item): void {
    const { schematronWork } = this.limits;
    this.earlierWork += this.work;
    this.work = 0;
    this.item = this.current = node;
    if (this.earlierWork > schematronWork) {
      throw new LimitError("schematronWork", schematronWork, "The rules take too many steps on this document");
    }
  }

  /** Evaluates an expression from elsewhere in the rules in the midst of another, and restores the context of that. */
  apart(evaluate: Evaluate, locals: Locals, item: Item | undefined, position = 1, size = 1): Sequence {
    const { variables, current, locals: outerLocals } = this;
    this.variables = [];
    this.current = item;
    this.locals = locals;
    try {
      return this.focused(evaluate, item, position, size);
    } finally {
      this.variables = variables;
      this.current = current;
      this.locals = outerLocals;
    }
  }

  /** Evaluates the body of a function, which has no context item. */
  call(body: Evaluate, parameters: Locals): Sequence {
    const { callDepth } = this.limits;
    if (this.callDepth >= callDepth)
      throw new LimitError("callDepth", callDepth, "Functions call each other too deeply");
    this.allocate(1);
    this.callDepth++;
    try {
      return this.apart(body, parameters, undefined);
    } finally {
      this.callDepth--;
    }
  }

  protected override whyNoContextItem(): string {
    return "a function sees only its parameters and the global variables";
  }
}

/** Gives an expression's code the run as what it is: the rules are evaluated in no other kind. */
export function asRuleRun(run: Run): RuleRun {
  if (run instanceof RuleRun) return run;
  throw new TypeError("The expressions of rules need a RuleRun.");
}
