/** Selectors and fields that can match nothing. */
import { cached, quote } from "../../support/index.js";
import type { IdentityConstraint, IdentityExpression, IdentityPath } from "../components.js";
import { shortened } from "../labels.js";
import { at, childNamed, type SchemaNode } from "../read/node.js";
import type { LintContext } from "./context.js";
import { labelOfStep, mendOfStep, type MissedStep } from "./missed-step.js";
import { union, type Structure, type Types } from "./structure.js";

export function lintIdentityConstraints(context: LintContext): void {
  const definitions = new Map(context.nodes("unique", "key", "keyref").map((node) => [node.location, node]));
  // In XSD 1.1 several elements can share a constraint, and a path need match under only one of them.
  const holders = new Map<IdentityConstraint, Types[]>();
  for (const { component: element } of context.build.elements) {
    for (const each of element.identityConstraints)
      cached(holders, each, () => []).push(context.structure.typesOf(element));
  }
  for (const [constraint, types] of holders) {
    const node = definitions.get(constraint.location)!;
    const selected = lintPaths(constraint, constraint.selector, childNamed(node, "selector")!, union(types), context);
    if (selected.size === 0) continue;
    const fields = node.children.filter(({ tag }) => tag === "field");
    constraint.fields.forEach((field, index) => lintPaths(constraint, field, fields[index]!, selected, context));
  }
}

/** Warns of each path of a selector or field that matches nothing. Returns the types of what the others match. */
function lintPaths(
  { kind, name }: IdentityConstraint,
  { source, paths }: IdentityExpression,
  node: SchemaNode,
  start: Types,
  context: LintContext,
): Types {
  const matched: Types[] = [];
  for (const [index, path] of paths.entries()) {
    const outcome = follow(path, start, context.structure);
    if (!("test" in outcome)) {
      matched.push(outcome);
      continue;
    }
    const written = source.split("|")[index]!.trim();
    const text = quote(written, 200);
    const subject = paths.length === 1 ? `The ${node.tag} ${text}` : `The path ${text} in the ${node.tag}`;
    const owner = `${kind === "unique" ? "unique constraint" : kind} ${shortened(name.local)}`;
    context.warn(node.tag === "field" ? "lint-field" : "lint-selector", at(node, "xpath"), {
      message: `${subject} of the ${owner} can match nothing: no ${labelOfStep(outcome, node)} can occur there.`,
      hint: mendOfStart(path, written, start, context.structure) ?? mendOfStep(outcome, node, context),
    });
  }
  return union(matched);
}

/** For a path that begins with the name of the element that it starts from, or with the way there from the root. */
function mendOfStart(path: IdentityPath, written: string, start: Types, structure: Structure): string | undefined {
  const { anyDepth, steps, attribute } = path;
  if (anyDepth || steps.length === 0 || structure.children(start, steps[0]!).size > 0) return undefined;
  const parts = written.split("/").filter((part) => part.trim() !== ".");
  for (let dropped = 1; dropped < steps.length + (attribute ? 1 : 0); dropped++) {
    if ("test" in follow({ ...path, steps: steps.slice(dropped) }, start, structure)) continue;
    return `The path starts inside the element that it applies to: write ${quote(parts.slice(dropped).join("/"), 200)}.`;
  }
  return undefined;
}

function follow({ anyDepth, steps, attribute }: IdentityPath, start: Types, structure: Structure): Types | MissedStep {
  let owners = anyDepth ? structure.withDescendants(start) : start;
  for (const test of steps) {
    const children = structure.children(owners, test);
    if (children.size === 0) return { kind: "element", test, owners };
    owners = children;
  }
  return attribute && !structure.hasAttribute(owners, attribute)
    ? { kind: "attribute", test: attribute, owners }
    : owners;
}
