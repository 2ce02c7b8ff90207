/** Follows the paths of an XPath test over the schema's types, in place of a document's nodes. */
import type { Expression, Step } from "../../xpath/syntax/ast.js";
import type { MissedStep } from "./missed-step.js";
import { union, type Structure, type Types } from "./structure.js";

/** The nodes that an expression can give. Where that is not known, `undefined` stands in its place. */
export interface Focus {
  /** Those of the elements among them. */
  readonly types: Types;
  /** "none" for the element that is tested, which is the root of all that the test sees. */
  readonly parent: Focus | "none" | undefined;
  /** A type alternative sees its element without children. */
  readonly hidesContent?: boolean;
}

/** What a test asks for in vain: the document, the element's surroundings or content, or the context item. */
export type Stray = "root" | "outside" | "inside" | "context";

/** "none" if there is no context item. */
type ContextItem = Focus | "none" | undefined;
type Variables = ReadonlyMap<string, Focus | undefined>;

export function traceTest(
  test: Expression,
  item: ContextItem,
  structure: Structure,
): Pick<Tracer, "missed" | "strays"> {
  const tracer = new Tracer(structure);
  tracer.trace(test, item, new Map());
  return tracer;
}

class Tracer {
  readonly missed: MissedStep[] = [];
  readonly strays = new Set<Stray>();

  constructor(private readonly structure: Structure) {}

  trace(expression: Expression, item: ContextItem, variables: Variables): Focus | undefined {
    const trace = (part: Expression) => this.trace(part, item, variables);
    const filter = (focus: Focus | undefined, predicates: readonly Expression[]) => {
      for (const predicate of predicates) this.trace(predicate, focus, variables);
      return focus;
    };
    switch (expression.kind) {
      case "root":
        return this.stray(item === "none" ? "context" : "root");
      case "context":
        return item === "none" ? this.stray("context") : item;
      case "step":
        return filter(
          item === "none" ? this.stray("context") : item && this.step(expression, item),
          expression.predicates,
        );
      case "filter":
        return filter(trace(expression.operand), expression.predicates);
      case "path": {
        const [first, ...rest] = expression.steps;
        return rest.reduce((focus, step) => this.trace(step, focus, variables), trace(first!));
      }
      case "variable":
        return variables.get(expression.name.expanded);
      case "loop": {
        const inner = new Map(variables).set(expression.variable.expanded, trace(expression.source));
        const body = this.trace(expression.body, item, inner);
        return expression.keyword === "for" ? body : undefined;
      }
      case "sequence":
      case "set":
        return either(operandsOf(expression).map(trace));
      default:
        operandsOf(expression).forEach(trace);
        return undefined;
    }
  }

  private step(step: Step, focus: Focus): Focus | undefined {
    const { structure } = this;
    const { types, parent } = focus;
    if (focus.hidesContent && (step.axis === "child" || step.axis === "descendant")) return this.stray("inside");
    switch (step.axis) {
      case "attribute":
        return this.attributes(step, focus);
      case "child":
        return this.children(step, types, focus);
      case "descendant":
        return this.children(step, structure.withDescendants(types), undefined);
      case "descendant-or-self":
        return { types: structure.withDescendants(types), parent: undefined };
      case "self":
        return focus;
      case "parent":
        return parent === "none" ? this.stray("outside") : parent;
      case "following-sibling":
      case "preceding-sibling":
        return parent === "none" ? this.stray("outside") : parent && this.children(step, parent.types, parent);
      case "ancestor":
      case "following":
      case "preceding":
        return parent === "none" ? this.stray("outside") : undefined;
      default:
        return undefined;
    }
  }

  private children(
    { test: { kind, namespace, local } }: Step,
    owners: Types,
    parent: Focus | undefined,
  ): Focus | undefined {
    if (kind !== "element") return undefined;
    const test = { namespace, local };
    const types = this.structure.children(owners, test);
    if (types.size > 0) return { types, parent };
    if (local !== undefined) this.missed.push({ kind, test, owners });
    return undefined;
  }

  private attributes({ test: { kind, namespace, local } }: Step, parent: Focus): Focus | undefined {
    if (kind !== "attribute") return undefined;
    const test = { namespace, local };
    if (this.structure.hasAttribute(parent.types, test)) return { types: new Set(), parent };
    if (local !== undefined) this.missed.push({ kind, test, owners: parent.types });
    return undefined;
  }

  /** What follows a stray step is not traced, so that one mistake gives one warning. */
  private stray(stray: Stray): Focus | undefined {
    this.strays.add(stray);
    return undefined;
  }
}

function either(choices: readonly (Focus | undefined)[]): Focus | undefined {
  const known = choices.filter((focus) => focus !== undefined);
  if (known.length === 0 || known.length < choices.length) return undefined;
  const { parent } = known[0]!;
  return {
    types: union(known.map(({ types }) => types)),
    parent: known.every((focus) => focus.parent === parent) ? parent : undefined,
  };
}

/** The parts of an expression that have the same context item as it has. */
function operandsOf(expression: Expression): readonly Expression[] {
  if ("operands" in expression) return expression.operands;
  if ("operand" in expression) return [expression.operand];
  if ("left" in expression) return [expression.left, expression.right];
  if ("first" in expression) return [expression.first, ...expression.rest.map(({ operand }) => operand)];
  if (expression.kind !== "if") return [];
  return [...expression.branches.flatMap(({ condition, result }) => [condition, result]), expression.otherwise];
}
