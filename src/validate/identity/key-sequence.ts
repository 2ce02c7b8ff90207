/** A target's key-sequence, and the faults of its fields: cvc-identity-constraint.3, 4.2.1 and 4.2.3. */
import { valueKey, type AtomicValue, type Value } from "../../datatypes/index.js";
import type { IdentityConstraint } from "../../schema/index.js";
import { cached, detach, isLongNamespace, mapKey, qName, quote } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { Problem } from "../report/error-log.js";
import { missingComponent } from "../report/missing-component.js";
import { tagOf } from "../report/names.js";
import type { Target } from "./targets.js";

/** No XML text holds it, and no `valueKey`. */
export const FIELD_END = "\uFFFE";

const SIMPLE_TYPE_HINT = "A field must be declared with a simple type or simple content.";
const LENIENT_HINT =
  "If the schema is not yours to change, the option lenient (--lenient) ignores a field with no type.";

/** `hash` is a string that two sequences share exactly when their values are pairwise equal. */
export function keySequenceOf(
  assessment: Assessment,
  target: Target,
): { readonly hash: string } | "unqualified" | "faulty" {
  const { nodes, constraint } = target;
  const problem = fieldProblem(target);
  if (problem !== undefined) {
    // A field that is missing or doubled for a reason already reported is the same mistake.
    if (!assessment.hasErrorsIn(target.frame)) assessment.report(target.frame, problem);
    return "faulty";
  }
  let hash: string | undefined;
  for (const node of nodes) {
    if (node?.value === undefined) return assessment.hasErrorsIn(target.frame) ? "faulty" : "unqualified";
    const key = valueKey(withShortNamespaces(assessment, node.value));
    hash = hash === undefined ? key : hash + FIELD_END + key;
  }
  if (constraint.missing === undefined) return { hash: mapKey(detach(hash!)) };
  assessment.report(target.frame, missingComponent(`Element ${tagOf(target.frame)}`, constraint.missing));
  return "faulty";
}

/** A table would keep a copy of a long namespace with each QName, so a number stands for it. No namespace holds U+0000. */
function withShortNamespaces(assessment: Assessment, value: Value): Value {
  if (value.kind === "list")
    return { ...value, items: value.items.map((item) => withShortNamespace(assessment, item)) };
  return withShortNamespace(assessment, value);
}

function withShortNamespace({ longNamespaces }: Assessment, value: AtomicValue): AtomicValue {
  if ((value.kind !== "QName" && value.kind !== "NOTATION") || !isLongNamespace(value.value.namespace)) return value;
  const { namespace, local } = value.value;
  const number = cached(longNamespaces, namespace, () => longNamespaces.size);
  return { ...value, value: { ...value.value, ...qName(`\0${number}`, local) } };
}

function fieldProblem(target: Target): Problem | undefined {
  const { nodes, constraint, ambiguousField } = target;
  if (ambiguousField >= 0) return problem(target, ambiguousField, "3", "has more than one", "Keep only one.");
  for (let field = 0; field < nodes.length; field++) {
    const node = nodes[field];
    if (node?.kind === "complex" || node?.kind === "untyped") {
      const hint = node.kind === "untyped" ? `${SIMPLE_TYPE_HINT} ${LENIENT_HINT}` : SIMPLE_TYPE_HINT;
      return problem(target, field, "3", "has no simple type for its", hint);
    }
    if (constraint.kind !== "key") continue;
    if (node === undefined)
      return problem(target, field, "4.2.1", "has no", "Add it: every field of a key is required.");
    if (node.nillable) {
      return problem(
        target,
        field,
        "4.2.3",
        "has a nillable",
        "In the schema, drop nillable from the field or use xs:unique.",
      );
    }
  }
  return undefined;
}

function problem(
  { frame, constraint }: Target,
  field: number,
  clause: "3" | "4.2.1" | "4.2.3",
  fault: string,
  hint: string,
): Problem {
  return {
    code: `cvc-identity-constraint.${clause}`,
    message: `Element ${tagOf(frame)} ${fault} ${quote(constraint.fields[field]!.source)}, which is a field of ${showConstraint(constraint)}.`,
    hint,
    declaration: constraint.location,
  };
}

export function showConstraint({ kind, name }: IdentityConstraint): string {
  return `the ${kind === "unique" ? "unique constraint" : kind} "${name.local}"`;
}

/** The fields' texts in one string, which is small enough to keep for every reference. */
export function fieldTexts({ nodes }: Target): string {
  return nodes.length === 1 ? nodes[0]!.text : nodes.map((node) => node!.text).join(FIELD_END);
}

/** `@id = "a", @version = "1"`. */
export function showFields({ fields }: IdentityConstraint, texts: string): string {
  return texts
    .split(FIELD_END)
    .map((text, field) => `${fields[field]!.source.trim().replace(/^\.$/, "value")} = ${quote(text.trim())}`)
    .join(", ");
}
