/**
 * The syntax tree of XPath 2.0 (§A.1), with prefixes resolved and abbreviations written out.
 * Chains (`a or b or c`, `a/b/c`, `else if`) are flat lists, so that only true nesting makes the tree deep.
 */
import type { QName } from "../../support/index.js";
import type { SourcePosition } from "../errors.js";

/** The name of a function, variable or type, with what a message about it needs. */
export interface Reference extends QName {
  readonly raw: string;
  readonly position: SourcePosition;
}

export const AXES = [
  "ancestor",
  "ancestor-or-self",
  "attribute",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "namespace",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
] as const;

export type AxisName = (typeof AXES)[number];

/** A name test or a kind test. An absent part matches anything. */
export interface NodeTest {
  readonly kind:
    "node" | "element" | "attribute" | "text" | "namespace" | "comment" | "processing-instruction" | "document-node";
  readonly namespace?: string;
  readonly local?: string;
  readonly type?: Reference;
  /** The `?` of `element(name, type?)`. */
  readonly nillable?: boolean;
  /** The test inside `document-node(…)`. */
  readonly content?: NodeTest;
}

export type ItemType = NodeTest | { readonly kind: "item" } | { readonly kind: "atomic"; readonly type: Reference };

export interface SequenceType {
  readonly item: ItemType;
  readonly min: number;
  readonly max: number;
}

export type Relation = "eq" | "ne" | "lt" | "le" | "gt" | "ge";
export type ArithmeticOperator = "+" | "-" | "*" | "div" | "idiv" | "mod";
export type SetOperator = "union" | "intersect" | "except";

interface Chain<Kind, Operator> {
  readonly kind: Kind;
  readonly first: Expression;
  readonly rest: readonly { readonly operator: Operator; readonly operand: Expression }[];
}

interface Pair {
  readonly left: Expression;
  readonly right: Expression;
}

export interface Step {
  readonly kind: "step";
  readonly axis: AxisName;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

export type Expression =
  | { readonly kind: "literal"; readonly type: "string" | "integer" | "decimal" | "double"; readonly text: string }
  | { readonly kind: "variable"; readonly name: Reference }
  | { readonly kind: "context" }
  | { readonly kind: "root" }
  | { readonly kind: "call"; readonly name: Reference; readonly operands: readonly Expression[] }
  | { readonly kind: "sequence"; readonly operands: readonly Expression[] }
  | { readonly kind: "logical"; readonly operator: "and" | "or"; readonly operands: readonly Expression[] }
  | {
      readonly kind: "loop";
      readonly keyword: "for" | "some" | "every";
      readonly variable: Reference;
      readonly source: Expression;
      readonly body: Expression;
    }
  | {
      readonly kind: "if";
      readonly branches: readonly { readonly condition: Expression; readonly result: Expression }[];
      readonly otherwise: Expression;
    }
  | ({ readonly kind: "generalComparison"; readonly relation: Relation } & Pair)
  | ({ readonly kind: "valueComparison"; readonly relation: Relation } & Pair)
  | ({ readonly kind: "nodeComparison"; readonly operator: "is" | "<<" | ">>" } & Pair)
  | ({ readonly kind: "range" } & Pair)
  | Chain<"arithmetic", ArithmeticOperator>
  | Chain<"set", SetOperator>
  | { readonly kind: "sign"; readonly negative: boolean; readonly operand: Expression }
  | { readonly kind: "instance"; readonly operand: Expression; readonly type: SequenceType }
  | { readonly kind: "treat"; readonly operand: Expression; readonly type: SequenceType }
  | {
      readonly kind: "cast";
      /** `castable as` rather than `cast as`. */
      readonly isCastable: boolean;
      readonly operand: Expression;
      readonly type: Reference;
      readonly optional: boolean;
    }
  | { readonly kind: "path"; readonly steps: readonly Expression[] }
  | { readonly kind: "filter"; readonly operand: Expression; readonly predicates: readonly Expression[] }
  | Step;

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;
