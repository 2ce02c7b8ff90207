/** Holds a parsed document to the grammar, and makes the checked tree from it. */
import { likelyMeant, listOf, quote, XSD_NAMESPACE } from "../../support/index.js";
import type { Dialect } from "../dialect.js";
import { namespaceLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { readAttributes, tagOf } from "./attributes.js";
import { asksForVersion11, isIncluded } from "./conditional.js";
import type { ReadingContext } from "./context.js";
import { collapse } from "./forms.js";
import { GRAMMAR } from "./grammar.js";
import type { Rule, Slot } from "./grammar.js";
import { childNamed } from "./node.js";
import type { SchemaDocument, SchemaNode } from "./node.js";
import type { ParsedDocument } from "./parse.js";
import { checkRepresentation } from "./representation.js";
import { documentationIn } from "./tree.js";
import type { RawElement } from "./tree.js";

export function declaredNamespace({ attributeNames, attributeValues }: RawElement): string {
  return collapse(attributeValues[attributeNames.findIndex(({ expanded }) => expanded === "targetNamespace")] ?? "");
}

/** Reads a document whose root is xs:schema, for use in `targetNamespace`. */
export function readDocument(
  parsed: ParsedDocument,
  targetNamespace: string,
  dialect: Dialect,
  problems: Problems,
): SchemaDocument {
  const raw = parsed.root!;
  const context = { dialect, problems, ids: new Set<string>() };
  const document: SchemaDocument = {
    parsed,
    targetNamespace,
    chameleon: targetNamespace !== declaredNamespace(raw),
    get root() {
      return root;
    },
    defaultOpenContent: undefined,
  };
  const root = createNode(raw, undefined, document);
  if (asksForVersion11(raw)) problems.sawNewSyntax = true;
  if (isIncluded(raw, parsed, context)) {
    readAttributes(root, GRAMMAR.schema, context);
    readChildren(root, GRAMMAR.schema, context);
    document.defaultOpenContent = childNamed(root, "defaultOpenContent");
  } else {
    problems.warn("src-cip", raw.location, `Under XSD ${dialect.version}, its vc: attributes exclude this document.`);
  }
  return document;
}

function createNode(raw: RawElement, parent: SchemaNode | undefined, origin: SchemaDocument): SchemaNode {
  return {
    tag: raw.tag,
    attributes: {},
    children: [],
    parent,
    raw,
    origin,
    home: origin,
    documentation: raw.annotation === "" ? undefined : raw.annotation,
    damaged: false,
  };
}

function readChild(parent: SchemaNode, raw: RawElement, rule: Rule, context: ReadingContext): SchemaNode | undefined {
  const node = createNode(raw, parent, parent.origin);
  const complete = readAttributes(node, rule, context);
  if (rule === GRAMMAR.note) return node;
  readChildren(node, rule, context);
  return complete && checkRepresentation(node, context) ? node : undefined;
}

function readChildren(node: SchemaNode, rule: Rule, context: ReadingContext): void {
  const { problems } = context;
  const { children, text, location } = node.raw;
  if (text !== "") {
    problems.error("s4s-text", location, `${tagOf(node)} cannot hold text, such as ${quote(text.trim())}.`);
  }
  if (children.length > 0) fillSlots(node, rule, context);

  // No rule has another slot beside a required one.
  const slot = rule.slots?.[0];
  if (slot?.required && node.children.length === 0 && !node.damaged) {
    problems.error("s4s-element", location, `${tagOf(node)} needs ${listOf(tagsOf(slot, context), "or")} in it.`);
    node.damaged = true;
  }
}

function fillSlots(node: SchemaNode, rule: Rule, context: ReadingContext): void {
  const { problems, dialect } = context;
  const slots = rule.slots ?? [];
  let nextSlot = 0;
  let previous: RawElement | undefined;
  for (const raw of node.raw.children) {
    if (!isIncluded(raw, node.origin.parsed, context)) continue;
    const { tag } = raw;
    if (tag === "annotation" && rule.annotations !== "nowhere") {
      const isFirst = previous === undefined && node.raw.annotation === undefined;
      readAnnotation(node, raw, isFirst || rule.annotations === "anywhere", context);
      previous ??= raw;
      continue;
    }

    let index = 0;
    while (index < slots.length && !slots[index]!.rules.has(tag)) index++;
    const slot = slots[index];
    const childRule = slot && GRAMMAR[slot.rules.get(tag)!];
    if (slot === undefined || childRule === undefined || (childRule.isNew && !dialect.newSyntax)) {
      problems.sawNewSyntax ||= childRule !== undefined;
      reportUnknown(node, raw, slots, context);
      node.damaged = true;
      continue;
    }
    if (index < nextSlot) {
      const message = `In ${tagOf(node)}, <${raw.name.raw}> cannot come after <${previous!.name.raw}>.`;
      problems.error("s4s-element", raw.location, message, { hint: orderHint(slots, context) });
      // A definition or an import that is only out of place is kept, or each reference to it would fail.
      node.damaged ||= !slot.repeats;
      if (!slot.repeats) continue;
    } else {
      nextSlot = slot.closes ? slots.length : slot.repeats ? index : index + 1;
      previous = raw;
    }
    const child = readChild(node, raw, childRule, context);
    if (child === undefined) node.damaged = true;
    else node.children.push(child);
  }
}

function readAnnotation(node: SchemaNode, raw: RawElement, isInPlace: boolean, context: ReadingContext): void {
  if (!isInPlace) {
    const message = `${tagOf(node)} can have one <${raw.name.raw}>, as its first child.`;
    context.problems.error("s4s-element", raw.location, message);
  }
  const text = documentationIn(readChild(node, raw, GRAMMAR.annotation, context)!.children.map((note) => note.raw));
  if (text !== "") node.documentation ??= text;
}

function tagsOf({ rules }: Slot, { dialect }: ReadingContext): string[] {
  return [...rules].filter(([, rule]) => dialect.newSyntax || !GRAMMAR[rule].isNew).map(([tag]) => tag);
}

function orderHint(slots: readonly Slot[], context: ReadingContext): string {
  const steps = slots
    .map((slot) => ({ slot, tags: tagsOf(slot, context) }))
    .filter(({ tags }) => tags.length > 0)
    .map(
      ({ slot, tags }) =>
        `${slot.repeats ? "any number of" : "one"} ${listOf(tags, "or")}${slot.closes ? " alone, or else" : ";"}`,
    );
  return `The order is: ${steps.join(" ").replace(/;$/, "")}.`;
}

function reportUnknown(node: SchemaNode, raw: RawElement, slots: readonly Slot[], context: ReadingContext): void {
  const { namespace, local } = raw.name;
  const allowed = slots.flatMap((slot) => tagsOf(slot, context));
  const meant = likelyMeant(local, allowed, String);
  let hint = `It can hold ${allowed.length === 0 ? "only an annotation" : listOf(allowed, "and", 16)}.`;
  if (namespace !== XSD_NAMESPACE) hint = `It is in ${namespaceLabel(namespace)}. Other markup belongs in an appinfo.`;
  else if (meant !== undefined) hint = `Did you mean ${meant}?`;
  context.problems.error("s4s-element", raw.location, `<${raw.name.raw}> is not allowed in ${tagOf(node)} here.`, {
    hint,
  });
}
