/** Recursive descent over XPath 2.0 §A.1, from the loosest operator to the tightest. */
import { quote } from "../../support/index.js";
import { didYouMean, staticError } from "../errors.js";
import {
  AXES,
  type AxisName,
  type Expression,
  type ExpressionOf,
  type Relation,
  type SequenceType,
  type Step,
} from "./ast.js";
import { stringValueOf } from "./lexer.js";
import { atKindTest, parseNodeTest, parseSequenceType, parseTypeName } from "./node-tests.js";
import { FUNCTION_NAMESPACE, type SyntaxContext, Tokens } from "./tokens.js";

type Parse = (tokens: Tokens) => Expression;

const GENERAL_RELATIONS = new Map<string, Relation>([
  ["=", "eq"],
  ["!=", "ne"],
  ["<", "lt"],
  ["<=", "le"],
  [">", "gt"],
  [">=", "ge"],
]);
const RELATIONS = [...GENERAL_RELATIONS.values()];

/** @param texts Is given the text of each path, step, call and comparison. */
export function parseXPath(source: string, context: SyntaxContext, texts?: Map<Expression, string>): Expression {
  const tokens = new Tokens(source, context, texts);
  const expression = parseExpression(tokens);
  if (tokens.peek().kind !== "end") throw tokens.unexpected("an operator or the end");
  return expression;
}

/** A sequence type on its own, as in XSLT's attribute `as`. */
export function parseType(source: string, context: SyntaxContext): SequenceType {
  const tokens = new Tokens(source, context);
  const type = parseSequenceType(tokens);
  if (tokens.peek().kind !== "end") throw tokens.unexpected("the end");
  return type;
}

function parseExpression(tokens: Tokens): Expression {
  const operands = parseList(tokens, ",", parseSingle);
  return operands.length === 1 ? operands[0]! : { kind: "sequence", operands };
}

function parseSingle(tokens: Tokens): Expression {
  const keyword = tokens.peek(1).text === "$" ? acceptOneOf(tokens, ["for", "some", "every"]) : undefined;
  if (keyword) return parseLoop(tokens, keyword);
  tokens.nesting.enter();
  return tokens.nesting.leave(tokens.at("if", "(") ? parseIf(tokens) : parseOr(tokens));
}

/** Several variables are loops within loops (§3.7, §3.9). */
function parseLoop(tokens: Tokens, keyword: ExpressionOf<"loop">["keyword"]): Expression {
  tokens.nesting.enter();
  tokens.expect("$");
  const variable = tokens.reference("the name of a variable", "");
  tokens.expect("in");
  const loop = { kind: "loop", keyword, variable, source: parseSingle(tokens) } as const;
  if (tokens.accept(",")) return { ...loop, body: tokens.nesting.leave(parseLoop(tokens, keyword)) };
  tokens.expect(keyword === "for" ? "return" : "satisfies");
  return { ...loop, body: tokens.nesting.leave(parseSingle(tokens)) };
}

function parseIf(tokens: Tokens): Expression {
  const branches = [];
  while (tokens.accept("if", "(")) {
    const condition = parseExpression(tokens);
    tokens.expect(")");
    tokens.expect("then");
    branches.push({ condition, result: parseSingle(tokens) });
    tokens.expect("else");
  }
  return { kind: "if", branches, otherwise: parseSingle(tokens) };
}

function parseList(tokens: Tokens, separator: string, parse: Parse): Expression[] {
  const operands = [parse(tokens)];
  while (tokens.accept(separator)) operands.push(parse(tokens));
  return operands;
}

function parseOr(tokens: Tokens): Expression {
  const operands = parseList(tokens, "or", parseAnd);
  return operands.length === 1 ? operands[0]! : { kind: "logical", operator: "or", operands };
}

function parseAnd(tokens: Tokens): Expression {
  const operands = parseList(tokens, "and", parseComparison);
  return operands.length === 1 ? operands[0]! : { kind: "logical", operator: "and", operands };
}

function parseComparison(tokens: Tokens): Expression {
  const start = tokens.peek();
  const left = parseRange(tokens);
  const general = GENERAL_RELATIONS.get(tokens.peek().text);
  if (general) {
    tokens.next();
    return tokens.since(start, { kind: "generalComparison", relation: general, left, right: parseRange(tokens) });
  }
  const relation = acceptOneOf(tokens, RELATIONS);
  if (relation) return { kind: "valueComparison", relation, left, right: parseRange(tokens) };
  const operator = acceptOneOf(tokens, ["is", "<<", ">>"]);
  return operator ? { kind: "nodeComparison", operator, left, right: parseRange(tokens) } : left;
}

function parseRange(tokens: Tokens): Expression {
  const left = parseAdditive(tokens);
  return tokens.accept("to") ? { kind: "range", left, right: parseAdditive(tokens) } : left;
}

function acceptOneOf<Operator extends string>(tokens: Tokens, operators: readonly Operator[]): Operator | undefined {
  return operators.includes(tokens.peek().text as Operator) ? (tokens.next().text as Operator) : undefined;
}

function parseChain<Operator extends string>(tokens: Tokens, operators: readonly Operator[], parse: Parse) {
  const first = parse(tokens);
  const rest = [];
  for (let operator; (operator = acceptOneOf(tokens, operators));) rest.push({ operator, operand: parse(tokens) });
  return { first, rest };
}

function parseAdditive(tokens: Tokens): Expression {
  const { first, rest } = parseChain(tokens, ["+", "-"], parseMultiplicative);
  return rest.length === 0 ? first : { kind: "arithmetic", first, rest };
}

function parseMultiplicative(tokens: Tokens): Expression {
  const { first, rest } = parseChain(tokens, ["*", "div", "idiv", "mod"], parseUnion);
  return rest.length === 0 ? first : { kind: "arithmetic", first, rest };
}

function parseUnion(tokens: Tokens): Expression {
  const start = tokens.peek();
  const { first, rest } = parseChain(tokens, ["union", "|"], parseIntersection);
  if (rest.length === 0) return first;
  return tokens.since(start, { kind: "set", first, rest: rest.map(({ operand }) => ({ operator: "union", operand })) });
}

function parseIntersection(tokens: Tokens): Expression {
  const { first, rest } = parseChain(tokens, ["intersect", "except"], parseTypeOperators);
  return rest.length === 0 ? first : { kind: "set", first, rest };
}

/** Each may follow once, and in this order (§3.10). */
function parseTypeOperators(tokens: Tokens): Expression {
  let operand = parseSigned(tokens);
  for (const keyword of ["cast", "castable"]) {
    if (!tokens.accept(keyword)) continue;
    tokens.expect("as");
    const type = parseTypeName(tokens);
    operand = { kind: "cast", isCastable: keyword === "castable", operand, type, optional: tokens.accept("?") };
  }
  for (const kind of ["treat", "instance"] as const) {
    if (!tokens.accept(kind)) continue;
    tokens.expect(kind === "treat" ? "as" : "of");
    operand = { kind, operand, type: parseSequenceType(tokens) };
  }
  return operand;
}

function parseSigned(tokens: Tokens): Expression {
  if (!tokens.at("-") && !tokens.at("+")) return parsePath(tokens);
  let negative = false;
  for (let sign; (sign = acceptOneOf(tokens, ["-", "+"]));) negative = negative !== (sign === "-");
  return { kind: "sign", negative, operand: parsePath(tokens) };
}

/** The reserved function names (§A.3), other than those of the kind tests. */
const RESERVED_FUNCTION_NAMES = ["if", "item", "empty-sequence", "typeswitch"];

const ANY_DEPTH: Step = { kind: "step", axis: "descendant-or-self", test: { kind: "node" }, predicates: [] };

/** Paths, steps and primary expressions (XPath 2.0 §3.1, §3.2) are read from here on. */
function parsePath(tokens: Tokens): Expression {
  const start = tokens.peek();
  const steps: Expression[] = [tokens.at("/") || tokens.at("//") ? { kind: "root" } : parseStep(tokens)];
  if (steps[0]!.kind === "root" && tokens.at("/") && !slashHasStep(tokens)) {
    tokens.next();
    return { kind: "root" };
  }
  for (;;) {
    if (tokens.accept("/")) steps.push(parseStep(tokens));
    else if (tokens.accept("//")) steps.push(...parseAtAnyDepth(tokens));
    else return steps.length === 1 ? steps[0]! : tokens.since(start, { kind: "path", steps });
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

const BOOLEAN_FUNCTIONS = ["not", "boolean", "exists", "empty", "contains", "starts-with", "ends-with", "matches"];

export function isNeverNumeric(expression: Expression): boolean {
  const { kind } = expression;
  if (kind === "path") return isNeverNumeric(expression.steps.at(-1)!);
  if (kind === "call")
    return expression.name.namespace === FUNCTION_NAMESPACE && BOOLEAN_FUNCTIONS.includes(expression.name.local);
  return kind === "generalComparison" || kind === "valueComparison" || kind === "logical" || kind === "step";
}

function parseStep(tokens: Tokens): Expression {
  if (tokens.accept("..")) {
    return { kind: "step", axis: "parent", test: { kind: "node" }, predicates: parsePredicates(tokens) };
  }
  const start = tokens.peek();
  const axis = parseAxis(tokens);
  if (axis)
    return tokens.since(start, {
      kind: "step",
      axis,
      test: parseNodeTest(tokens, axis),
      predicates: parsePredicates(tokens),
    });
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
  const start = tokens.peek();
  const name = tokens.reference("the name of a function", FUNCTION_NAMESPACE);
  if (RESERVED_FUNCTION_NAMES.includes(name.raw)) {
    const advice = name.raw === "if" ? "Put the whole if … then … else … in parentheses." : "";
    throw staticError("XPST0003", name.position, `"${name.raw}" is not allowed here`, advice);
  }
  tokens.expect("(");
  const operands: Expression[] = [];
  if (!tokens.at(")")) {
    do operands.push(parseSingle(tokens));
    while (tokens.accept(","));
  }
  tokens.expect(")");
  return tokens.since(start, { kind: "call", name, operands });
}
