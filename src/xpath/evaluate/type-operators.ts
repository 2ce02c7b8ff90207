/** Node tests, and `instance of`, `treat as`, `cast as` and `castable as` (XPath 2.0 §2.5.4, §3.10). */
import { intern } from "../../support/index.js";
import type { Evaluate, Run } from "../run.js";
import type { ExpressionOf, ItemType, NodeTest, SequenceType } from "../syntax/ast.js";
import { isNilled, typeAnnotation } from "../tree/accessors.js";
import type { AttributeNode, ElementNode, Node } from "../tree/nodes.js";
import { cast, tryCast } from "../values/cast.js";
import { EMPTY, isNode, type Item, type Sequence, booleanSequence } from "../values/items.js";
import { isLexicalQName, resolveQName } from "../values/qnames.js";
import { atomize, mismatch } from "../values/sequences.js";
import { collapseSpace } from "../values/text.js";
import { derivesFrom, typeOf } from "../values/types.js";
import { compile, type Condition } from "./compile.js";
import type { Scope } from "./scope.js";
import { resolveAnyType, resolveAtomicType, resolveCastTarget } from "./type-names.js";

export type NodeMatcher = (node: Node, run: Run) => boolean;

export function compileNodeTest(test: NodeTest, scope: Scope): NodeMatcher {
  const { kind, nillable } = test;
  // A document's names are interned too, so that comparing is quick.
  const [namespace, local] = [test.namespace, test.local].map((part) => part && intern(part));
  if (kind === "node") return () => true;
  if (test.content) return compileDocumentTest(compileNodeTest(test.content, scope));
  if (kind === "text" || kind === "comment" || kind === "document-node") return (node) => node.kind === kind;
  const isNamed = (node: Node) =>
    node.kind === kind &&
    (local === undefined || node.name.local === local) &&
    (namespace === undefined || node.name.namespace === namespace);
  if (!test.type) return isNamed;
  const type = resolveAnyType(test.type, scope);
  return (node, run) =>
    isNamed(node) &&
    derivesFrom(typeAnnotation(node as ElementNode | AttributeNode, run), type) &&
    (nillable === true || node.kind !== "element" || !isNilled(node, run));
}

function compileDocumentTest(matchesRoot: NodeMatcher): NodeMatcher {
  return (node, run) => {
    if (node.kind !== "document-node") return false;
    const content: Node[] = [];
    for (let child = node.firstChild; child; child = child.next) {
      run.charge(1);
      if (child.kind === "element" || child.kind === "text") content.push(child);
    }
    return content.length === 1 && matchesRoot(content[0]!, run);
  };
}

function compileItemType(itemType: ItemType, scope: Scope): (item: Item, run: Run) => boolean {
  if (itemType.kind === "item") return () => true;
  if (itemType.kind === "atomic") {
    const type = resolveAtomicType(itemType.type, scope);
    return (item) => !isNode(item) && derivesFrom(typeOf(item), type);
  }
  const matches = compileNodeTest(itemType, scope);
  return (item, run) => isNode(item) && matches(item, run);
}

export function compileSequenceType(
  { item, min, max }: SequenceType,
  scope: Scope,
): (items: Sequence, run: Run) => boolean {
  const matches = compileItemType(item, scope);
  return (items, run) => {
    run.charge(1 + items.length);
    return items.length >= min && items.length <= max && items.every((each) => matches(each, run));
  };
}

export function compileInstance({ operand, type }: ExpressionOf<"instance">, scope: Scope): Condition {
  const evaluate = compile(operand, scope);
  const matches = compileSequenceType(type, scope);
  return (run) => matches(evaluate(run), run);
}

export function compileTreat({ operand, type }: ExpressionOf<"treat">, scope: Scope): Evaluate {
  const evaluate = compile(operand, scope);
  const matches = compileSequenceType(type, scope);
  return (run) => {
    const items = evaluate(run);
    if (!matches(items, run)) throw mismatch('The operand of "treat as"', "of the type named", items, "XPDY0050");
    return items;
  };
}

export function compileCast({ isCastable, operand, type, optional }: ExpressionOf<"cast">, scope: Scope): Evaluate {
  const target = resolveCastTarget(type, scope);
  if (target.primitive === "QName" && operand.kind === "literal" && operand.type === "string") {
    return compileQNameLiteral(collapseSpace(operand.text), isCastable, scope);
  }
  const evaluate = compile(operand, scope);
  const casting: Evaluate = (run) => {
    run.charge(1);
    const values = atomize(evaluate(run), run);
    if (values.length === 1) {
      return isCastable
        ? booleanSequence(typeof tryCast(values[0]!, target, run) !== "string")
        : [cast(values[0]!, target, run)];
    }
    const allowed = optional && values.length === 0;
    if (isCastable) return booleanSequence(allowed);
    if (!allowed) throw mismatch(`What is cast to ${type.raw}`, "a single value", values);
    return EMPTY;
  };
  return operand.kind === "literal" ? constant(casting) : casting;
}

/** `xs:date('2024-01-01')` is read once. Not at compile time, though: if it fails, that is a dynamic error. */
export function constant(evaluate: Evaluate): Evaluate {
  let result: Sequence | undefined;
  return (run) => (result ??= evaluate(run));
}

/**
 * Casts a string literal to a QName, with the prefixes that are in scope in the schema (Functions and Operators §5.3).
 */
function compileQNameLiteral(text: string, isCastable: boolean, { context }: Scope): Evaluate {
  const resolve = (prefix: string) => (prefix === "" ? context.defaultElementNamespace : context.scope.resolve(prefix));
  if (!isCastable) return constant((run) => [resolveQName(text, resolve, run, "FORG0001")]);
  const castable = booleanSequence(
    isLexicalQName(text) && resolve(text.slice(0, Math.max(0, text.indexOf(":")))) !== undefined,
  );
  return () => castable;
}
