/** Checks the content of one element of a schema document against its rule, child by child. */
import { likelyMeant, listOf, quote, XSD_NAMESPACE } from "../../support/index.js";
import { namespaceLabel } from "../labels.js";
import type { ReadingContext } from "./context.js";
import { at, tagOf } from "./node.js";
import type { SchemaNode } from "./node.js";
import { ruleNamed } from "./rules.js";
import type { Rule } from "./rules.js";

/** An element whose end tag has not come yet. */
export interface OpenElement {
  readonly node: SchemaNode;
  readonly rule: Rule;
  readonly outer: OpenElement | undefined;
  /** It has its required attribute, if its rule has one. */
  readonly isComplete: boolean;
  /** The first slot that may still be filled. */
  nextSlot: number;
  /** The last child that was in its place. */
  previous: SchemaNode | undefined;
  /** Its text, other than indentation. */
  text: string;
}

/** Checks that the child may come next, and returns its rule. Returns undefined if the child is to be left out. */
export function admit(open: OpenElement, child: SchemaNode, context: ReadingContext): Rule | undefined {
  const { node, rule } = open;
  if (child.tag === "annotation" && rule.annotations !== "nowhere") {
    if (open.previous === undefined) open.previous = child;
    else if (rule.annotations === "first") reportLateAnnotation(node, child, context);
    return ruleNamed("annotation", context.dialect);
  }
  const childRule = rule.childRuleFor(child.tag);
  if (childRule === undefined || childRule.rule.needs11) {
    if (childRule !== undefined) context.problems.noteXsd11Construct(at(child), `${tagOf(child)} in ${tagOf(node)}`);
    reportUnknown(open, child, context);
    node.hasErrors = true;
    return undefined;
  }
  const { index, slot } = childRule;
  if (index >= open.nextSlot) {
    open.nextSlot = slot.closes ? rule.slots.length : slot.repeats ? index : index + 1;
    open.previous = child;
    return childRule.rule;
  }
  reportOrder(open, child, context);
  // A definition or an import that is only out of place is kept, or each reference to it would fail.
  if (slot.repeats) return childRule.rule;
  node.hasErrors = true;
  return undefined;
}

/** The checks that wait for the end tag: no text, and no required child missing. */
export function checkContent({ node, rule, text }: OpenElement, { problems }: ReadingContext): void {
  if (text !== "") {
    problems.error("s4s-text", at(node), `${tagOf(node)} cannot hold text, such as ${quote(text.trim())}.`);
  }
  const slot = rule.requiredSlot;
  if (slot !== undefined && node.children.length === 0 && !node.hasErrors) {
    problems.error("s4s-element", at(node), `${tagOf(node)} needs ${listOf(rule.tagsIn(slot), "or")} in it.`);
    node.hasErrors = true;
  }
}

function reportLateAnnotation(node: SchemaNode, annotation: SchemaNode, { problems }: ReadingContext): void {
  problems.error(
    "s4s-element",
    at(annotation),
    `${tagOf(node)} can have one ${tagOf(annotation)}, as its first child.`,
  );
}

function reportOrder({ node, rule, previous }: OpenElement, child: SchemaNode, { problems }: ReadingContext): void {
  const steps = rule.slots
    .map((slot) => ({ slot, tags: rule.tagsIn(slot) }))
    .filter(({ tags }) => tags.length > 0)
    .map(
      ({ slot, tags }) =>
        `${slot.repeats ? "any number of" : "one"} ${listOf(tags, "or")}${slot.closes ? " alone, or else" : ";"}`,
    );
  problems.error(
    "s4s-element",
    at(child),
    `In ${tagOf(node)}, ${tagOf(child)} cannot come after ${tagOf(previous!)}.`,
    {
      hint: `The order is: ${steps.join(" ").replace(/;$/, "")}.`,
    },
  );
}

function reportUnknown({ node, rule }: OpenElement, child: SchemaNode, { problems }: ReadingContext): void {
  const { namespace, local } = child.name;
  const allowed = rule.slots.flatMap((slot) => rule.tagsIn(slot));
  const meant = likelyMeant(local, allowed, String);
  let hint = `It can hold ${allowed.length === 0 ? "only an annotation" : listOf(allowed, "and", 16)}.`;
  if (namespace !== XSD_NAMESPACE) hint = `It is in ${namespaceLabel(namespace)}. Other markup belongs in an appinfo.`;
  else if (meant !== undefined) hint = `Did you mean ${meant}?`;
  problems.error("s4s-element", at(child), `${tagOf(child)} is not allowed in ${tagOf(node)} here.`, { hint });
}
