/** Content models and wildcards as people would write them. */
import { printModel, printNameSet, type ContentModel, type ModelNode } from "../../fsm/index.js";
import type { LeafParticle, Wildcard } from "../../schema/index.js";

/** A wildcard in the compact notation. `##defined` is kept as a keyword, since it would list every global name. */
export function wildcardLabel({ names, notDefined, notDefinedSibling }: Wildcard, targetNamespace: string): string {
  const label = printNameSet(names, targetNamespace);
  const keywords = [...(notDefined ? ["##defined"] : []), ...(notDefinedSibling ? ["##definedSibling"] : [])];
  if (keywords.length === 0) return label;
  const listed = label.startsWith("[") ? label.slice(1, -1) : label;
  return `[${listed}${listed.includes(" ^ ") ? "" : " ^"} ${keywords.join(" ")}]`;
}

/** The model in the compact notation, without the needless brackets that extensions and group references leave. */
export function notationOf(model: ContentModel<LeafParticle>, spell: (particle: LeafParticle) => string): string {
  const bare = tidy(model.root);
  const root = "children" in bare ? bare : { kind: "sequence" as const, min: 1, max: 1, children: [bare] };
  return printModel({ ...model, root }, ({ label }) => spell(label));
}

function tidy<L>(node: ModelNode<L>): ModelNode<L> {
  if (!("children" in node)) return node;
  const children = node.children.map(tidy).flatMap((child) => {
    const isEmptyWord = child.max === 0 || ("children" in child && child.kind !== "choice" && !child.children.length);
    if (isEmptyWord && node.kind !== "choice") return [];
    return "children" in child && child.kind === node.kind && isOnce(child) ? child.children : [child];
  });
  if (children.length !== 1) return { ...node, children };
  const only = children[0]!;
  if (isOnce(node)) return only;
  return isOnce(only) ? { ...only, min: node.min, max: node.max } : { ...node, children };
}

function isOnce({ min, max }: ModelNode<unknown>): boolean {
  return min === 1 && max === 1;
}
