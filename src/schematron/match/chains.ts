/** Takes a match pattern (XSLT 2.0 §5.5.2) apart into its alternatives, each a chain of steps that lead down a tree. */
import type { Expression, Step } from "../../xpath/hosting.js";

/** Without the root as its first step, it may start anywhere. */
export type Chain = readonly Step[];

export const ROOT: Step = { kind: "step", axis: "self", test: { kind: "document-node" }, predicates: [] };

/** `(a|b)/(c|d)/…` has exponentially many alternatives. */
const MOST_MULTIPLIED = 256;

/** Whether a predicate is sure to have nothing to do with the position of a node. */
export type IgnoresPosition = (predicate: Expression) => boolean;

export function branchesOf(pattern: Expression): Expression[] {
  if (pattern.kind !== "set" || pattern.rest.some(({ operator }) => operator !== "union")) return [pattern];
  return [pattern.first, ...pattern.rest.map(({ operand }) => operand)].flatMap(branchesOf);
}

/** Undefined for a pattern that cannot be matched from its last step upward, such as `key('k', 'a')/b`. */
export function chainsOf(pattern: Expression, ignoresPosition: IgnoresPosition): Chain[] | undefined {
  switch (pattern.kind) {
    case "root":
      return [[ROOT]];
    case "step":
      return isMatchable(pattern, ignoresPosition) ? [[pattern]] : undefined;
    case "set": {
      const branches = branchesOf(pattern);
      const chains = branches.length > 1 ? branches.map((branch) => chainsOf(branch, ignoresPosition)) : [undefined];
      return chains.every((each) => each !== undefined) ? chains.flat() : undefined;
    }
    case "filter": {
      const chains = pattern.predicates.every(ignoresPosition) ? chainsOf(pattern.operand, ignoresPosition) : undefined;
      return chains?.map((chain) => withPredicates(chain, pattern.predicates));
    }
    case "path":
      return pattern.steps.reduce<Chain[] | undefined>(
        (starts, step) => join(starts, chainsOf(step, ignoresPosition)),
        [[]],
      );
    default:
      return undefined;
  }
}

function isMatchable({ axis, predicates }: Step, ignoresPosition: IgnoresPosition): boolean {
  if (axis === "child" || axis === "attribute") return true;
  return (
    (axis === "descendant" || axis === "descendant-or-self" || axis === "self") && predicates.every(ignoresPosition)
  );
}

function withPredicates(chain: Chain, predicates: readonly Expression[]): Chain {
  const last = chain.at(-1)!;
  return chain.with(-1, { ...last, predicates: [...last.predicates, ...predicates] });
}

function join(starts: Chain[] | undefined, ends: Chain[] | undefined): Chain[] | undefined {
  if (!starts || !ends) return undefined;
  if (starts.length > 1 && ends.length > 1 && starts.length * ends.length > MOST_MULTIPLIED) return undefined;
  const restarts = starts[0]!.length > 0 && ends.some(([first]) => first!.test === ROOT.test);
  return restarts ? undefined : starts.flatMap((start) => ends.map((end) => [...start, ...end]));
}
