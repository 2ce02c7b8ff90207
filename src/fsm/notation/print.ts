/** Prints content models in the compact notation: `(customer, quantity{1,3}, (note | ##other)*)`. */
import type { ContentModel, ModelLeaf, ModelNode } from "../content/model.js";
import type { Bounds } from "../core/expression.js";
import { NameSet } from "../names/name-set.js";

const SEPARATORS = { sequence: ", ", choice: " | ", all: " & " };

/** `?`, `*`, `+`, `{2}`, `{2,5}`, `{2,}`, or nothing for exactly once. */
export function printBounds({ min, max }: Bounds): string {
  if (max === 1) return min === 0 ? "?" : "";
  if (max === Infinity) return ["*", "+"][min] ?? `{${printCount(min)},}`;
  return min === max ? `{${printCount(min)}}` : `{${printCount(min)},${printCount(max)}}`;
}

function printCount(count: number): string {
  return BigInt(Math.min(count, Number.MAX_VALUE)).toString();
}

/**
 * A set of names as one term: a name, `##any`, `##local`, `{urn:a}*`, or in square brackets a list of those, in which
 * what follows `^` is left out. Given the target namespace, `##other` and `##targetNamespace` are used too.
 */
export function printNameSet(names: NameSet, targetNamespace?: string): string {
  if (targetNamespace !== undefined && names.equals(NameSet.notInNamespaces([targetNamespace, ""]))) return "##other";
  const spaces = Array.from(names.namespaces, (namespace) => {
    if (namespace === "") return "##local";
    return namespace === targetNamespace ? "##targetNamespace" : `{${namespace}}*`;
  });
  const allowed = [...(names.negated ? ["##any"] : spaces), ...names.included];
  const exceptions = [...(names.negated ? spaces : []), ...names.excluded];
  if (exceptions.length > 0) return `[${allowed.join(" ")} ^ ${exceptions.join(" ")}]`;
  return allowed.length === 1 ? allowed[0]! : `[${allowed.join(" ")}]`;
}

function printLeaf(leaf: ModelLeaf<unknown>): string {
  return printNameSet(leaf.kind === "element" ? NameSet.ofNames(leaf.names) : leaf.names);
}

/**
 * Groups are joined by `,`, `|` or, for `all`, `&`. An empty sequence is `()` and an empty choice `(|)`. Open content
 * follows as `interleave W` or `suffix W`.
 * @param spell Writes a leaf without its bounds; by default with expanded names.
 */
export function printModel<L>(
  { root, open }: ContentModel<L>,
  spell: (leaf: ModelLeaf<L>) => string = printLeaf,
): string {
  const print = (node: ModelNode<L>): string => {
    if (!("children" in node)) return spell(node) + printBounds(node);
    const body = node.children.map(print).join(SEPARATORS[node.kind]);
    return `(${node.kind === "choice" && node.children.length === 0 ? "|" : body})${printBounds(node)}`;
  };
  if (open === undefined) return print(root);
  return `${print(root)} ${open.mode} ${spell({ ...open, kind: "wildcard", min: 0, max: Infinity })}`;
}
