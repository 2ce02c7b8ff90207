/** Checks the attributes of one element of a schema document, and keeps those that are sound. */
import { likelyMeant, listOf, quote, XML_NAMESPACE, XSD_NAMESPACE } from "../../support/index.js";
import type { SourceLocation } from "../../support/index.js";
import type { ReadingContext } from "./context.js";
import { collapse, LANGUAGE } from "./forms.js";
import type { Form } from "./forms.js";
import type { AttributeName, Rule } from "./grammar.js";
import { isTopLevel, splitQName, tokensOf } from "./node.js";
import type { SchemaNode } from "./node.js";

/** Gives false if the node lacks an attribute that it cannot do without. */
export function readAttributes(node: SchemaNode, rule: Rule, context: ReadingContext): boolean {
  const { attributeNames } = node.raw;
  for (let index = 0; index < attributeNames.length; index++) {
    const { namespace, local } = attributeNames[index]!;
    if (namespace === "") readAttribute(node, index, rule, context);
    else if (namespace === XSD_NAMESPACE) reportUnknown(node, index, rule, context);
    else if (namespace === XML_NAMESPACE && local === "lang") checkLanguage(node, index, context);
  }
  const lacking = rule.required?.find((name) => node.attributes[name] === undefined);
  // An attribute that is misspelt, or has a bad value, has been reported as such.
  if (lacking !== undefined && !node.damaged) {
    context.problems.error("s4s-attribute", node.raw.location, `${tagOf(node)} needs the attribute ${lacking} here.`);
  }
  return lacking === undefined;
}

function readAttribute(node: SchemaNode, index: number, rule: Rule, context: ReadingContext): void {
  const { dialect, problems, ids } = context;
  const name = node.raw.attributeNames[index]!.local as AttributeName;
  const newForm = formOf(rule.newAttributes, name);
  const form = (dialect.newSyntax ? newForm : undefined) ?? formOf(rule.attributes, name);
  const written = node.raw.attributeValues[index]!;
  const value = form?.verbatim ? written : collapse(written);

  if (form?.accepts(value, node.raw.scope, dialect)) {
    node.attributes[name] = value;
    if (name !== "id") return;
    if (ids.has(value)) problems.error("s4s-value", locate(node, index), `The id ${quote(value)} is used twice.`);
    ids.add(value);
    return;
  }
  node.damaged ||= name !== "id";
  if (newForm?.accepts(value, node.raw.scope, dialect)) problems.sawNewSyntax = true;
  if (form === undefined) reportUnknown(node, index, rule, context);
  else reportValue(node, index, form, context);
}

function formOf(forms: Rule["newAttributes"], name: AttributeName): Form | undefined {
  return forms !== undefined && Object.hasOwn(forms, name) ? forms[name] : undefined;
}

function checkLanguage(node: SchemaNode, index: number, context: ReadingContext): void {
  const value = node.raw.attributeValues[index]!;
  if (value !== "" && !LANGUAGE.accepts(value, node.raw.scope, context.dialect)) {
    reportValue(node, index, LANGUAGE, context);
  }
}

function reportUnknown(node: SchemaNode, index: number, rule: Rule, { dialect, problems }: ReadingContext): void {
  const { raw, local } = node.raw.attributeNames[index]!;
  const allowed = Object.keys({ ...rule.attributes, ...(dialect.newSyntax && rule.newAttributes) });
  const meant = likelyMeant(local, allowed, String);
  const place = isTopLevel(node) ? "at the top level" : "here";
  problems.error("s4s-attribute", locate(node, index), `${tagOf(node)} cannot have the attribute ${raw} ${place}.`, {
    hint: meant === undefined ? `It can have ${listOf(allowed, "and", 16)}.` : `Did you mean ${meant}?`,
  });
}

function reportValue(node: SchemaNode, index: number, form: Form, { problems }: ReadingContext): void {
  const { raw } = node.raw.attributeNames[index]!;
  const value = node.raw.attributeValues[index]!;
  const prefixes = form.qualified ? tokensOf(collapse(value)).map((token) => splitQName(token)[0]) : [];
  const undeclared = prefixes.find((prefix) => node.raw.scope.resolve(prefix) === undefined);
  if (undeclared === undefined) {
    problems.error("s4s-value", locate(node, index), `${raw} is ${quote(value)}, but it must be ${form.description}.`);
  } else {
    problems.error("src-qname", locate(node, index), `The prefix of ${quote(value)} is not declared.`, {
      hint: `Add xmlns:${undeclared}="…" to the schema element.`,
    });
  }
}

function locate(node: SchemaNode, index: number): SourceLocation {
  return node.origin.parsed.attributeLocation(node.raw, index);
}

/** The tag as the author wrote it, for messages. */
export function tagOf(node: SchemaNode): string {
  return `<${node.raw.name.raw}>`;
}
