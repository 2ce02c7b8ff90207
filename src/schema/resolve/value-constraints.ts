/** `default` and `fixed` (cos-valid-default, a-props-correct, e-props-correct). */
import { parseValue, ValueProblem, valuesEqual } from "../../datatypes/index.js";
import type { SimpleType } from "../../datatypes/index.js";
import type { TypeDefinition, ValueConstraint } from "../components.js";
import { typeLabel } from "../labels.js";
import { isEmptiable } from "../particles.js";
import { at } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import type { BuildContext } from "./context.js";

const ELEMENT_CODES = { invalid: "e-props-correct.2", id: "e-props-correct.5" } as const;
const ATTRIBUTE_CODES = { invalid: "a-props-correct.2", id: "a-props-correct.3" } as const;

export function valueConstraintOf(
  node: SchemaNode,
  type: TypeDefinition,
  context: BuildContext,
): ValueConstraint | undefined {
  const { fixed } = node.attributes;
  const text = fixed ?? node.attributes.default;
  if (text === undefined) return undefined;
  const kind = fixed === undefined ? "default" : "fixed";
  const constraint: ValueConstraint = { kind, text, value: undefined, scope: node.scope };
  if (type.missing !== undefined) return constraint;
  if (type.kind === "simple") return withValue(constraint, node, type, context);
  const { content } = type;
  if (content.kind === "simple") return withValue(constraint, node, content.type, context);
  if (content.kind === "empty" || !content.mixed || !isEmptiable(content.particle)) {
    const message = `An element with a ${kind} value must allow text alone as its content, and ${typeLabel(type)} does not.`;
    context.problems.error("cos-valid-default.2", at(node, kind), message);
  }
  return constraint;
}

function withValue(
  constraint: ValueConstraint,
  node: SchemaNode,
  type: SimpleType,
  { dialect, problems }: BuildContext,
): ValueConstraint {
  if (type.missing !== undefined) return constraint;
  const { kind, text } = constraint;
  const codes = node.tag === "element" ? ELEMENT_CODES : ATTRIBUTE_CODES;
  if (dialect.idsAsInDtds && type.identity === "ID") {
    problems.error(codes.id, at(node, kind), `An ID cannot have a ${kind} value.`);
    return constraint;
  }
  const value = parseValue(type, text, constraint);
  if (!(value instanceof ValueProblem)) return { ...constraint, value };
  problems.error(codes.invalid, at(node, kind), `The ${kind} value does not fit the type: ${value.message}.`, {
    hint: value.hint,
    declaration: value.location,
  });
  return constraint;
}

/** Whether `own` is fixed at the same value, if `base` is fixed at all. */
export function keepsFixedValue(own: ValueConstraint | undefined, base: ValueConstraint | undefined): boolean {
  if (base?.kind !== "fixed") return true;
  if (own?.kind !== "fixed") return false;
  return (
    own.text === base.text ||
    (own.value !== undefined && base.value !== undefined && valuesEqual(own.value, base.value))
  );
}
