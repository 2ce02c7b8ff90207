/** Node tests (XPath 2.0 §3.2.1.2) and the sequence types that build on them (§2.5.3). */
import { quote, XSI_NAMESPACE } from "../../support/index.js";
import { isNCName } from "../../xml/index.js";
import { staticError } from "../errors.js";
import type { AxisName, ItemType, NodeTest, Reference, SequenceType } from "./ast.js";
import { stringValueOf } from "./lexer.js";
import type { Tokens } from "./tokens.js";

/** Each reads what stands between the parentheses. */
const KIND_TESTS = new Map<string, (tokens: Tokens) => NodeTest>([
  ["node", () => ({ kind: "node" })],
  ["text", () => ({ kind: "text" })],
  ["comment", () => ({ kind: "comment" })],
  ["processing-instruction", parseInstructionTest],
  ["document-node", parseDocumentTest],
  ["element", (tokens) => parseNamedTest(tokens, "element")],
  ["attribute", (tokens) => parseNamedTest(tokens, "attribute")],
  ["schema-element", (tokens) => parseSchemaTest(tokens, "element")],
  ["schema-attribute", (tokens) => parseSchemaTest(tokens, "attribute")],
]);

const BUILT_IN_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

export function atKindTest(tokens: Tokens): boolean {
  return KIND_TESTS.has(tokens.peek().text) && tokens.peek(1).text === "(";
}

export function parseNodeTest(tokens: Tokens, axis: AxisName): NodeTest {
  if (atKindTest(tokens)) return parseKindTest(tokens);
  const kind = axis === "attribute" || axis === "namespace" ? axis : "element";
  if (tokens.accept("*")) return { kind };
  if (tokens.peek().kind !== "wildcard") {
    const { namespace, local } = parseNodeName(tokens, kind);
    return { kind, namespace, local };
  }
  const token = tokens.next();
  const [prefix, local] = token.text.split(":") as [string, string];
  return prefix === "*" ? { kind, local } : { kind, namespace: tokens.namespaceOf(prefix, token) };
}

export function parseSequenceType(tokens: Tokens): SequenceType {
  if (acceptEmptyCall(tokens, "empty-sequence")) return { item: { kind: "item" }, min: 0, max: 0 };
  const item = parseItemType(tokens);
  if (tokens.accept("?")) return { item, min: 0, max: 1 };
  if (tokens.accept("*")) return { item, min: 0, max: Infinity };
  return { item, min: 1, max: tokens.accept("+") ? Infinity : 1 };
}

export function parseTypeName(tokens: Tokens): Reference {
  return tokens.reference("the name of a type", tokens.context.defaultElementNamespace);
}

function acceptEmptyCall(tokens: Tokens, name: string): boolean {
  const found = tokens.accept(name, "(");
  if (found) tokens.expect(")");
  return found;
}

function parseItemType(tokens: Tokens): ItemType {
  if (acceptEmptyCall(tokens, "item")) return { kind: "item" };
  return atKindTest(tokens) ? parseKindTest(tokens) : { kind: "atomic", type: parseTypeName(tokens) };
}

function parseNodeName(tokens: Tokens, kind: NodeTest["kind"]): Reference {
  return tokens.reference("a name", kind === "element" ? tokens.context.defaultElementNamespace : "");
}

function parseKindTest(tokens: Tokens): NodeTest {
  const parseInside = KIND_TESTS.get(tokens.next().text)!;
  tokens.expect("(");
  const test = parseInside(tokens);
  tokens.expect(")");
  return test;
}

function parseInstructionTest(tokens: Tokens): NodeTest {
  const token = tokens.peek();
  if (token.kind === "string" || token.kind === "name") {
    const quoted = tokens.next().kind === "string";
    const target = quoted ? stringValueOf(token).trim() : token.text;
    const problem = `${quote(target)} cannot be the target of a processing instruction`;
    if (!isNCName(target)) throw staticError(quoted ? "XPTY0004" : "XPST0003", token, problem);
    return { kind: "processing-instruction", local: target };
  }
  return { kind: "processing-instruction" };
}

function parseDocumentTest(tokens: Tokens): NodeTest {
  const hasContent = tokens.at("element", "(") || tokens.at("schema-element", "(");
  return { kind: "document-node", content: hasContent ? parseKindTest(tokens) : undefined };
}

function parseNamedTest(tokens: Tokens, kind: "element" | "attribute"): NodeTest {
  if (tokens.at(")")) return { kind };
  const name = tokens.accept("*") ? undefined : parseNodeName(tokens, kind);
  const type = tokens.accept(",") ? parseTypeName(tokens) : undefined;
  const nillable = kind === "element" && type !== undefined && tokens.accept("?");
  return { kind, namespace: name?.namespace, local: name?.local, type, nillable };
}

/** The only declarations in scope are those of the xsi attributes (Structures 1.1 §3.13.6.2, clause 2.2.5). */
function parseSchemaTest(tokens: Tokens, kind: "element" | "attribute"): NodeTest {
  const { namespace, local, raw, position } = parseNodeName(tokens, kind);
  if (kind === "attribute" && namespace === XSI_NAMESPACE && BUILT_IN_ATTRIBUTES.includes(local)) {
    return { kind, namespace, local };
  }
  const problem = `The schema's own declarations, such as ${raw}, are not known inside an expression`;
  throw staticError("XPST0008", position, problem, `To test the name alone, write ${kind}(${raw}).`);
}
