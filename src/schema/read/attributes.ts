/** Checks the attributes of one element of a schema document, and keeps the valid ones. */
import { detach, likelyMeant, listOf, quote, XML_NAMESPACE, XSD_NAMESPACE } from "../../support/index.js";
import type { StartTag, XmlName } from "../../xml/index.js";
import type { ReadingContext } from "./context.js";
import { LANGUAGE, NAMESPACE_NAME, normalized } from "./forms.js";
import type { Form } from "./forms.js";
import type { AttributeName } from "./grammar.js";
import { prefixOf } from "./names.js";
import { at, isTopLevel, tagOf, tokensOf } from "./node.js";
import type { SchemaNode } from "./node.js";
import type { Rule } from "./rules.js";

/** Returns false if a required attribute is missing. */
export function readAttributes(node: SchemaNode, start: StartTag, rule: Rule, context: ReadingContext): boolean {
  const { attributeCount, attributeNames } = start;
  for (let index = 0; index < attributeCount; index++) {
    const name = attributeNames[index]!;
    if (name.namespace === "") readAttribute(node, name, start.attributeValue(index), rule, context);
    else readQualified(node, name, start.attributeValue(index), rule, context);
  }
  const { required } = rule;
  if (required === undefined || node.attributes[required] !== undefined) return true;
  // An attribute that is misspelt, or has a bad value, has been reported as such.
  if (!node.hasErrors) {
    context.problems.error("s4s-attribute", at(node), `${tagOf(node)} needs the attribute ${required} here.`);
  }
  return false;
}

function readAttribute(node: SchemaNode, name: XmlName, written: string, rule: Rule, context: ReadingContext): void {
  const local = name.local as AttributeName;
  const form = rule.forms.get(local);
  const value = form === undefined ? undefined : context.values.read(written, form, node.scope);
  if (value === undefined && form === NAMESPACE_NAME && normalized(written, form) === "" && mayOmitNamespace(node)) {
    // The author plainly means no namespace, which is what leaving the attribute out says.
    context.problems.errorUnlessLenient("s4s-value", at(node, name), valueMessage(name, written, form));
  } else if (value === undefined) {
    refuse(node, name, written, rule, context);
  } else {
    node.attributes[local] = value;
    if (local === "id") claimId(node, value, context);
  }
}

/** src-import, clause 1.2: a document that has no namespace cannot import "no namespace". */
function mayOmitNamespace({ tag, home }: SchemaNode): boolean {
  return tag !== "import" || home.targetNamespace !== "";
}

function readQualified(node: SchemaNode, name: XmlName, written: string, rule: Rule, context: ReadingContext): void {
  if (name.namespace === XML_NAMESPACE && name.local === "lang") {
    const isValid = written === "" || context.values.read(written, LANGUAGE, node.scope) !== undefined;
    if (!isValid) reportValue(node, name, written, LANGUAGE, context);
  } else if (name.namespace === XSD_NAMESPACE) {
    reportUnknown(node, name, rule, context);
  } else {
    (node.foreignAttributes ??= []).push({ name, value: detach(written) });
  }
}

function claimId(node: SchemaNode, id: string, { ids, problems }: ReadingContext): void {
  if (ids.has(id)) problems.error("s4s-value", at(node, "id"), `The id ${quote(id)} is used twice.`);
  ids.add(id);
}

function refuse(node: SchemaNode, name: XmlName, written: string, rule: Rule, context: ReadingContext): void {
  node.hasErrors ||= name.local !== "id";
  const form11 = new Map(Object.entries(rule.production.attributesSince11 ?? {})).get(name.local);
  const form = rule.forms.get(name.local);
  if (form11 && context.values.read(written, form11, node.scope) !== undefined) {
    const construct =
      form === undefined ? `the attribute ${name.raw} on ${tagOf(node)}` : value11Label(node, name, written);
    context.problems.noteXsd11Construct(at(node, name), construct);
  }
  if (form === undefined) reportUnknown(node, name, rule, context);
  else reportValue(node, name, written, form, context);
}

/** Names a value that only XSD 1.1 allows, in an attribute that 1.0 has too. */
function value11Label(node: SchemaNode, { local }: XmlName, written: string): string {
  const parent = node.parent!;
  if (local.endsWith("Occurs") && parent.tag === "all") return `${local} above 1 in ${tagOf(parent)}`;
  return `${local}=${quote(written)} on ${tagOf(node)}`;
}

function reportUnknown(node: SchemaNode, name: XmlName, rule: Rule, { problems }: ReadingContext): void {
  const allowed = [...rule.forms.keys()];
  const meant = likelyMeant(name.local, allowed, String);
  const place = isTopLevel(node) ? "at the top level" : "here";
  problems.error("s4s-attribute", at(node, name), `${tagOf(node)} cannot have the attribute ${name.raw} ${place}.`, {
    hint: meant === undefined ? `It can have ${listOf(allowed, "and", 16)}.` : `Did you mean ${meant}?`,
  });
}

function valueMessage(name: XmlName, written: string, form: Form): string {
  return `${name.raw} is ${quote(written)}, but it must be ${form.description}.`;
}

function reportValue(node: SchemaNode, name: XmlName, written: string, form: Form, { problems }: ReadingContext): void {
  const prefixes = form.qualified ? tokensOf(normalized(written, form)).map(prefixOf) : [];
  const undeclared = prefixes.find((prefix) => node.scope.resolve(prefix) === undefined);
  if (undeclared === undefined) {
    problems.error("s4s-value", at(node, name), valueMessage(name, written, form));
  } else {
    problems.error("src-qname", at(node, name), `The prefix of ${quote(written)} is not declared.`, {
      hint: `Add xmlns:${undeclared}="…" to the schema element.`,
    });
  }
}
