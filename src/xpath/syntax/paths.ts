/** Paths, steps and primary expressions (XPath 2.0 §3.1, §3.2). */
import { quote } from "../../support/index.js";
import { didYouMean, staticError } from "../errors.js";
import { AXES, type AxisName, type Expression, type Step } from "./ast.js";
import { stringValueOf } from "./lexer.js";
import { atKindTest, parseNodeTest } from "./node-tests.js";
import { parseExpression, parseSingle } from "./parser.js";
import { FUNCTION_NAMESPACE, type Tokens } from "./tokens.js";

/** The reserved function names (§A.3), other than those of the kind tests. */
const RESERVED_FUNCTION_NAMES = ["if", "item", "empty-sequence", "typeswitch"];

const ANY_DEPTH: Step = { kind: "step", axis: "descendant-or-self", test: { kind: "node" }, predicates: [] };

export function parsePath(tokens: Tokens): Expression {
  const steps: Expression[] = [tokens.at("/") || tokens.at("//") ? { kind: "root" } : parseStep(tokens)];
  if (steps[0]!.kind === "root" && tokens.at("/") && !slashHasStep(tokens)) {
    tokens.next();
    return { kind: "root" };
  }
  for (;;) {
    if (tokens.accept("/")) steps.push(parseStep(tokens));
    else if (tokens.accept("//")) steps.push(...parseAtAnyDepth(tokens));
    else return steps.length === 1 ? steps[0]! : { kind: "path", steps };
  }
}

/** §A.1.2, leading-lone-slash. */
function slashHasStep(tokens: Tokens): boolean {
  const { kind, text } = tokens.peek(1);
  return kind === "symbol" ? ["*", "@", ".", "..", "$", "("].includes(text) : kind !== "end";
}

/**
 * Parses the step after `//`. `//a` becomes `descendant::a`, unless a predicate might depend on the position among
 * siblings.
 */
function parseAtAnyDepth(tokens: Tokens): Expression[] {
  const start = tokens.peek();
  const step = parseStep(tokens);
  const counts = /position|last/.test(start.source.slice(start.offset, tokens.peek().offset));
  const plain = step.kind === "step" && step.axis === "child";
  const merges = plain && step.predicates.every((predicate) => !counts && isNeverNumeric(predicate));
  return merges ? [{ ...step, axis: "descendant" }] : [ANY_DEPTH, step];
}

function isNeverNumeric({ kind }: Expression): boolean {
  return kind === "generalComparison" || kind === "valueComparison" || kind === "logical" || kind === "step";
}

function parseStep(tokens: Tokens): Expression {
  if (tokens.accept("..")) {
    return { kind: "step", axis: "parent", test: { kind: "node" }, predicates: parsePredicates(tokens) };
  }
  const axis = parseAxis(tokens);
  if (axis) return { kind: "step", axis, test: parseNodeTest(tokens, axis), predicates: parsePredicates(tokens) };
  const operand = parsePrimary(tokens);
  const predicates = parsePredicates(tokens);
  return predicates.length === 0 ? operand : { kind: "filter", operand, predicates };
}

/** The axis, written or implied; nothing if no axis step starts here. */
function parseAxis(tokens: Tokens): AxisName | undefined {
  if (tokens.accept("@")) return "attribute";
  const token = tokens.peek();
  if (atKindTest(tokens)) return token.text.endsWith("attribute") ? "attribute" : "child";
  if (token.kind === "wildcard" || token.text === "*") return "child";
  if (token.kind !== "name" || tokens.peek(1).text === "(") return undefined;
  if (!tokens.accept(token.text, "::")) return "child";
  const axis = AXES.find((name) => name === token.text);
  if (axis) return axis;
  throw staticError("XPST0003", token, `There is no axis ${quote(token.text)}`, didYouMean(token.text, AXES, quote));
}

function parsePredicates(tokens: Tokens): Expression[] {
  const predicates: Expression[] = [];
  while (tokens.accept("[")) {
    predicates.push(parseExpression(tokens));
    tokens.expect("]");
  }
  return predicates;
}

function parsePrimary(tokens: Tokens): Expression {
  const { kind } = tokens.peek();
  if (kind === "name") return parseCall(tokens);
  if (kind === "string") return { kind: "literal", type: kind, text: stringValueOf(tokens.next()) };
  if (kind === "integer" || kind === "decimal" || kind === "double") {
    return { kind: "literal", type: kind, text: tokens.next().text };
  }
  if (tokens.accept(".")) return { kind: "context" };
  if (tokens.accept("$")) return { kind: "variable", name: tokens.reference("the name of a variable", "") };
  if (tokens.accept("(", ")")) return { kind: "sequence", operands: [] };
  if (!tokens.accept("(")) throw tokens.unexpected("a value or a path");
  const inner = parseExpression(tokens);
  tokens.expect(")");
  return inner;
}

function parseCall(tokens: Tokens): Expression {
  const name = tokens.reference("the name of a function", FUNCTION_NAMESPACE);
  if (RESERVED_FUNCTION_NAMES.includes(name.raw)) {
    const advice = name.raw === "if" ? "Put the whole if … then … else … in parentheses." : "";
    throw staticError("XPST0003", name.place, `"${name.raw}" is not allowed here`, advice);
  }
  tokens.expect("(");
  const operands: Expression[] = [];
  if (!tokens.at(")")) {
    do operands.push(parseSingle(tokens));
    while (tokens.accept(","));
  }
  tokens.expect(")");
  return { kind: "call", name, operands };
}
