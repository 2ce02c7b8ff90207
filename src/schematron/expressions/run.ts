import { LimitError, type Limits } from "../../support/index.js";
import { type DocumentNode, type Evaluate, type Item, Run, type Sequence, TreeBuilder } from "../../xpath/hosting.js";

/** The values of a rule's or a function's variables. One that has not been needed yet is a function. */
export type Locals = (Sequence | (() => Sequence))[];

type Context = Pick<RuleRun, "variables" | "locals" | "current" | "item" | "position" | "size" | "depth">;

/** The dynamic context in which one schema's expressions are evaluated on one document. */
export class RuleRun extends Run {
  /** What `current()` gives. */
  current: Item | undefined = undefined;
  locals: Locals = [];
  /** The functions and variables that are being evaluated, each inside the last. */
  depth = 0;
  private nextOrder: number;
  private earlierWork = 0;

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

  /**
   * Evaluates a function or a variable in the midst of another expression, and restores the context of that. It sets the
   * focus itself, since each frame that a call takes on the stack lowers the depth that recursion can reach.
   */
  apart(evaluate: Evaluate, locals: Locals, item: Item | undefined, position = 1, size = 1): Sequence {
    const outer = this.enter(locals, item, position, size);
    try {
      return evaluate(this);
    } finally {
      this.switchTo(outer);
    }
  }

  private enter(locals: Locals, item: Item | undefined, position: number, size: number): Context {
    const { callDepth } = this.limits;
    if (this.depth >= callDepth) throw new LimitError("callDepth", callDepth, "Functions call each other too deeply");
    this.allocate(1);
    const outer = {
      variables: this.variables,
      locals: this.locals,
      current: this.current,
      item: this.item,
      position: this.position,
      size: this.size,
      depth: this.depth,
    };
    this.switchTo({ variables: [], locals, current: item, item, position, size, depth: this.depth + 1 });
    return outer;
  }

  private switchTo(context: Context): void {
    this.variables = context.variables;
    this.locals = context.locals;
    this.current = context.current;
    this.item = context.item;
    this.position = context.position;
    this.size = context.size;
    this.depth = context.depth;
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
