/** A target's key-sequence, and the faults of its fields: cvc-identity-constraint.3, 4.2.1 and 4.2.3. */
import { valueKey, type AtomicValue, type Value } from "../../datatypes/index.js";
import type { IdentityConstraint } from "../../schema/index.js";
import { cached, detach, isLongNamespace, mapKey, qName, quote } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { Problem } from "../report/error-log.js";
import { missingComponent } from "../report/missing-component.js";
import { tagOf } from "../report/names.js";
import type { FieldNode, Target } from "./targets.js";

/** No XML text holds it, and no `valueKey`. */
export const FIELD_END = "\uFFFE";

const SIMPLE_TYPE_HINT = "A field must be declared with a simple type or simple content.";
const LENIENT_HINT =
  "If the schema is not yours to change, the option lenient (--lenient) ignores a field with no type.";

export interface KeySequence {
  /** A string that two sequences share exactly when their values are pairwise equal. */
  readonly hash: string;
  readonly nodes: readonly (FieldNode | undefined)[];
}

export class KeySequences {
  /** Large schemas put one element under many constraints with the same fields, and they can share one sequence. */
  private latest: KeySequence = { hash: "", nodes: [] };

  constructor(private readonly assessment: Assessment) {}

  of(target: Target): KeySequence | "unqualified" | "faulty" {
    const { assessment } = this;
    const { nodes, constraint, frame } = target;
    const problem = fieldProblem(target);
    if (problem !== undefined) {
      // A field that is missing or doubled for a reason already reported is the same mistake.
      if (!assessment.hasErrorsIn(frame)) assessment.report(frame, problem);
      return "faulty";
    }
    if (nodes.some(lacksValue)) return assessment.hasErrorsIn(frame) ? "faulty" : "unqualified";
    if (constraint.missing !== undefined) {
      assessment.report(frame, missingComponent(`Element ${tagOf(frame)}`, constraint.missing));
      return "faulty";
    }
    const { latest } = this;
    if (areSame(latest.nodes, nodes)) return latest;
    return (this.latest = { hash: this.hashOf(nodes), nodes });
  }

  /** It is a copy, so that a table does not keep the document's text alive. */
  private hashOf(nodes: Target["nodes"]): string {
    return mapKey(
      nodes.length === 1 ? detach(this.keyOf(nodes[0])) : nodes.map((node) => this.keyOf(node)).join(FIELD_END),
    );
  }

  private keyOf(node: FieldNode | undefined): string {
    return valueKey(withShortNamespaces(this.assessment, node!.value!));
  }
}

function lacksValue(node: FieldNode | undefined): boolean {
  return node?.value === undefined;
}

function areSame(nodes: KeySequence["nodes"], others: KeySequence["nodes"]): boolean {
  for (let field = 0; field < nodes.length; field++) if (nodes[field] !== others[field]) return false;
  return nodes.length === others.length;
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
