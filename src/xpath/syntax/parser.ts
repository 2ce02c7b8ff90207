/** Recursive descent over XPath 2.0 §A.1, from the loosest operator to the tightest. */
import type { Expression, ExpressionOf, Relation } from "./ast.js";
import { parseSequenceType, parseTypeName } from "./node-tests.js";
import { parsePath } from "./paths.js";
import { type SyntaxContext, Tokens } from "./tokens.js";

type Parse = (tokens: Tokens) => Expression;

const RELATIONS: readonly (readonly [Relation, general: string])[] = [
  ["eq", "="],
  ["ne", "!="],
  ["lt", "<"],
  ["le", "<="],
  ["gt", ">"],
  ["ge", ">="],
];

export function parseXPath(source: string, context: SyntaxContext): Expression {
  const tokens = new Tokens(source, context);
  const expression = parseExpression(tokens);
  if (tokens.peek().kind !== "end") throw tokens.unexpected("an operator or the end");
  return expression;
}

export function parseExpression(tokens: Tokens): Expression {
  const operands = parseList(tokens, ",", parseSingle);
  return operands.length === 1 ? operands[0]! : { kind: "sequence", operands };
}

export function parseSingle(tokens: Tokens): Expression {
  const keyword = (["for", "some", "every"] as const).find((word) => tokens.at(word, "$"));
  if (keyword && tokens.accept(keyword)) return parseLoop(tokens, keyword);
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
  const left = parseRange(tokens);
  for (const [relation, general] of RELATIONS) {
    if (tokens.accept(general)) return { kind: "generalComparison", relation, left, right: parseRange(tokens) };
    if (tokens.accept(relation)) return { kind: "valueComparison", relation, left, right: parseRange(tokens) };
  }
  const operator = acceptOneOf(tokens, ["is", "<<", ">>"]);
  return operator ? { kind: "nodeComparison", operator, left, right: parseRange(tokens) } : left;
}

function parseRange(tokens: Tokens): Expression {
  const left = parseAdditive(tokens);
  return tokens.accept("to") ? { kind: "range", left, right: parseAdditive(tokens) } : left;
}

function acceptOneOf<Operator extends string>(tokens: Tokens, operators: readonly Operator[]): Operator | undefined {
  return operators.find((operator) => tokens.accept(operator));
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
  const { first, rest } = parseChain(tokens, ["union", "|"], parseIntersection);
  if (rest.length === 0) return first;
  return { kind: "set", first, rest: rest.map(({ operand }) => ({ operator: "union", operand })) };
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
    operand = { kind: "cast", trial: keyword === "castable", operand, type, optional: tokens.accept("?") };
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
