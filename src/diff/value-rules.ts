/** Compares the rules for an attribute's value or an element's text: the type, the fixed value and the default. */
import { valueKey, type SimpleType } from "../datatypes/index.js";
import type { ValueConstraint } from "../schema/index.js";
import { quote, type SourceLocation } from "../support/index.js";
import { causeOfValues } from "./causes.js";
import { UNDECIDED, type Attempt, type Cause, type Change } from "./change.js";
import type { Comparison, Occurrence } from "./comparison.js";
import type { TypedPair } from "./graph.js";
import { compareIds } from "./ids.js";
import { describeDifferences, fixedAt, withAssertionsOf } from "./values/index.js";

export interface ValueRule {
  readonly type: SimpleType;
  readonly constraint: ValueConstraint | undefined;
  /** The location of the declaration. */
  readonly location: SourceLocation | undefined;
}

export interface ValueRulePair {
  readonly kind: "attribute" | "element";
  readonly name: string;
  /** It is the text of an element that can be the root. */
  readonly isRoot?: boolean;
  /** The attribute or element, worded to start a sentence. */
  readonly subject: string;
  /** Absent for an attribute that was not allowed. */
  readonly old: ValueRule | undefined;
  readonly new: ValueRule;
  /** What the old and the new schema supply where a document gives no value. */
  readonly defaults: readonly [ValueConstraint | undefined, ValueConstraint | undefined];
  /** Makes an attempt that sets the value to this text; or, without one, to any valid text. */
  readonly write: (text: string | undefined) => Attempt;
  /** The edits that gave it another type, if no simple type was itself edited. */
  readonly causesOfType: () => readonly Cause[];
  /** The edit, if the change of values only follows from it. */
  readonly summary?: string | undefined;
}

export function compareValueRules(comparison: Comparison, typed: TypedPair, rules: ValueRulePair): void {
  const { kind, name, old, new: now } = rules;
  const owner = kind === "attribute" ? typed.types : typed.element;
  const step = kind === "attribute" ? `@${name}` : undefined;
  const causesOf = (isOfConstraint: boolean): readonly Cause[] => {
    const constraint = isOfConstraint ? (old?.constraint ?? now.constraint) : undefined;
    const cause: Cause | undefined = constraint
      ? ["value constraint", constraint]
      : old && causeOfValues(comparison, old.type, now.type);
    return cause && old ? [cause] : rules.causesOfType();
  };
  const occurrenceOf = (change: Change): Occurrence => ({
    change: {
      step,
      summary: rules.summary,
      old: old?.location,
      new: now.location,
      causes: causesOf(change.code === "fixed" || change.code === "default"),
      ...change,
    },
    element: typed.element,
    choice: typed.choice,
    owner,
  });
  const changes = old ? changesOfValues(comparison, rules, old) : [];
  const isRefused = changes.some(({ risk }) => risk?.certain);
  const [was, is] = rules.defaults.map((constraint, side) => constraint && keyOf(comparison, constraint, side === 1));
  if (was !== is && old && !isRefused) changes.push(changeOfDefault(rules));
  comparison.occurrences.push(...changes.map(occurrenceOf));
  if (!isRefused) compareIds(comparison, rules, was !== is, occurrenceOf);

  const meaningChange =
    was !== is
      ? "value"
      : old && comparison.values.changeOfMeaning(old.type, comparison.translation.typeToOld(now.type));
  if (meaningChange === undefined) return;
  const causes = causesOf(was !== is);
  comparison.indirectEffects.addChange({
    at: owner,
    kind: was !== is && kind === "element" ? "structure" : meaningChange,
    name,
    causes,
  });
  // The assertions of the element's own type read its value without naming it.
  if (kind === "element" && typed.newType.kind === "complex" && typed.newType.assertions.length > 0) {
    comparison.indirectEffects.addChange({ at: typed.types, kind: "structure", name, causes });
  }
}

function keyOf({ translation }: Comparison, { value, text }: ValueConstraint, isNew: boolean): string {
  return value === undefined ? text : valueKey(isNew ? translation.valueToOld(value) : value);
}

function changeOfDefault({ subject, defaults: [was, is] }: ValueRulePair): Change {
  const from = was ? `; it was ${quote(was.text)}` : "";
  const message = is
    ? `${subject} now defaults to ${quote(is.text)}${from}.`
    : `${subject} no longer has a default${from}.`;
  return {
    code: "default",
    message,
    hint: "Documents stay valid, but one that leaves the value out now means something else.",
  };
}

/** The texts that a rule accepts, as one type with any fixed value folded in. */
export function textsOf(comparison: Comparison, { type, constraint }: ValueRule, isNew: boolean): SimpleType {
  const { translation, analysis } = comparison;
  const own = isNew ? translation.typeToOld(type) : type;
  if (constraint?.kind !== "fixed") return own;
  return comparison.once(["fixed", own, constraint, isNew], () => {
    const { value = analysis.values.read(own, constraint.text), text } = constraint;
    return fixedAt(own, value && isNew ? translation.valueToOld(value) : value, text);
  });
}

function changesOfValues(comparison: Comparison, rules: ValueRulePair, old: ValueRule): Change[] {
  const { values, analysis } = comparison;
  const { kind, name, subject, new: now, write } = rules;
  const was = textsOf(comparison, old, false);
  const whole = textsOf(comparison, now, true);
  const is = comparison.once(["unasserted", was, whole], () => withAssertionsOf(was, whole));
  const [wasFixed, isFixed] = [old, now].map(({ constraint }) =>
    constraint?.kind === "fixed" ? constraint.text : undefined,
  );
  const isSameType = !now.type.builtIn && old.type.name?.local === now.type.name?.local && wasFixed === isFixed;
  const locations = isSameType ? { old: old.type.location ?? old.location, new: now.type.location } : {};

  // An empty element takes its default or fixed value, whatever its type says of an empty text (cvc-elt.5.1).
  const takesEmpty = ({ constraint }: ValueRule, type: SimpleType, isNew: boolean) => {
    if (kind === "attribute" || constraint === undefined) return analysis.values.accepts(type, "");
    const { value, text } = constraint;
    return analysis.values.accepts(
      type,
      analysis.values.spell(value && isNew ? comparison.translation.valueToOld(value) : value, text),
    );
  };
  const keepsEmpty = takesEmpty(now, is, true);
  const forward = values.compare(was, is, keepsEmpty);
  const text =
    forward.kind === "counterexample" ? forward.text : takesEmpty(old, was, false) && !keepsEmpty ? "" : undefined;
  const isWider = () => values.compare(is, was).kind !== "included";
  const changes = is === whole ? [] : [changeOfAssertions(subject, whole, is)];
  if (text === undefined && forward.kind === "included" && (changes.length > 0 || !isWider())) return changes;

  const differences = describeDifferences(old.type, now.type, wasFixed, isFixed);
  const change = { code: wasFixed === isFixed ? "value" : "fixed", ...locations } as const;
  const because = differences === "" ? "." : `: ${differences}.`;
  if (text !== undefined) {
    const risk = { certain: true, attempts: [write(text)], value: text, names: [name, "value"] };
    if (text === "" && forward.kind !== "counterexample") {
      return [
        ...changes,
        {
          code: "default",
          message: `${subject} can no longer be empty: it has no default that its type accepts.`,
          risk,
        },
      ];
    }
    return [
      ...changes,
      {
        ...change,
        message: `${subject} no longer accepts ${text === "" ? "an empty value" : quote(text, 40)}${because}`,
        risk,
      },
    ];
  }
  if (forward.kind === "included")
    return [{ ...change, message: `${subject} still accepts every value that it did${because}` }];
  const hint = "No value was found that only the old type accepts, nor a proof that there is none.";
  return [...changes, { ...change, message: `${subject} has changed${because}`, hint, risk: UNDECIDED }];
}

function changeOfAssertions(subject: string, whole: SimpleType, unasserted: SimpleType): Change {
  const { source, location } = whole.facets.assertions!.find(
    (assertion) => !unasserted.facets.assertions?.includes(assertion),
  )!;
  return {
    code: "assertion",
    message: `${subject} must now meet the assertion ${quote(source, 120)}.`,
    new: location,
    risk: UNDECIDED,
  };
}
