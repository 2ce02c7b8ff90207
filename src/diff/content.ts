/**
 * Compares what an element holds (cvc-complex-type.2, cvc-elt.5). Its text and its children are compared separately.
 */
import { builtInTypes, type SimpleType } from "../datatypes/index.js";
import { typeLabel, type ComplexType, type TypeDefinition } from "../schema/index.js";
import { listOf } from "../support/index.js";
import { automatonOf, declarationOf, valueTypeOf, type Governor } from "../sample/index.js";
import { ALWAYS_BREAKS, LEAVE_UNCHANGED, type Attempt, type Cause, type Change } from "./change.js";
import { causeOfRebasing, causeOfTextType } from "./causes.js";
import { describeMovedValue } from "./successors.js";
import { compareChildren, firstRequired, withAnyChild } from "./children/index.js";
import type { Comparison } from "./comparison.js";
import type { TypedPair } from "./graph.js";
import { compareValueRules, textsOf, type ValueRule } from "./value-rules.js";
import { NO_TEXT, WHITE_SPACE } from "./values/index.js";
import { localOf, subjectOf } from "./wording.js";

type Kind = "simple" | "mixed" | "elements" | "empty";

export function kindOf(type: TypeDefinition): Kind {
  if (type.kind === "simple") return "simple";
  return type.content.kind === "elements" && type.content.mixed ? "mixed" : type.content.kind;
}

function needsChildren(type: TypeDefinition): boolean {
  return automatonOf(type)?.start().canEnd() === false;
}

/**
 * The rule for an element's text. Without simple content it is xs:anySimpleType, since mixed content takes any text.
 */
function valueRuleOf(comparison: Comparison, governor: Governor, type: TypeDefinition): ValueRule {
  const declaration = declarationOf(governor);
  const valueType = valueTypeOf(type) ?? builtInTypes(comparison.oldSchema.xsdVersion).get("anySimpleType")!;
  return { type: valueType, constraint: declaration?.valueConstraint, location: declaration?.location };
}

function settingText(type: SimpleType, text: string | undefined): Attempt {
  return ({ builder, element }) => {
    const chosen = text ?? element.value?.text ?? "text";
    element.value = builder.literal(chosen, type);
  };
}

/** A change in the kind of content. */
type Note = Pick<Change, "message" | "hint" | "risk">;

export function compareContent(comparison: Comparison, typed: TypedPair): void {
  const { element, choice, newType, types } = typed;
  const [old, now] = [valueRuleOf(comparison, element.old, choice.type), valueRuleOf(comparison, element.new, newType)];
  const causesOf = () => [causeOfRebasing(comparison, choice.type, newType) ?? causeOfKind(choice.type, newType)];
  if (kindOf(choice.type) !== kindOf(newType))
    comparison.indirectEffects.addChange({
      at: types,
      kind: "structure",
      name: element.name.local,
      causes: causesOf(),
    });
  const note = compareModels(comparison, typed, old, now) ?? compareTexts(comparison, typed, old, now);
  if (note === undefined) return;
  const locations = choice.usesXsiType ? { old: choice.type.location, new: newType.location } : {};
  comparison.reportElement(element, { code: "content-kind", ...note, ...locations, causes: causesOf() }, choice);
}

/** A type's kind of content follows that of its base, so the edit is to the first ancestor whose kind has changed. */
function causeOfKind(old: TypeDefinition, now: TypeDefinition): Cause {
  const [was, is] = [old.base, now.base];
  const isInherited = was?.kind === "complex" && is?.kind === "complex" && kindOf(was) !== kindOf(is);
  return isInherited ? causeOfKind(was, is) : ["content", old, now];
}

/** Compares the children. It returns a note only if children were replaced by a value, or a value by children. */
function compareModels(comparison: Comparison, typed: TypedPair, old: ValueRule, now: ValueRule): Note | undefined {
  const { element, choice, newType, types } = typed;
  const subject = subjectOf(element, choice);
  // A fixed value leaves no room for children.
  const isFixed = now.constraint?.kind === "fixed";
  const hadModel = automatonOf(choice.type) !== undefined && old.constraint?.kind !== "fixed";
  const hasModel = automatonOf(newType) !== undefined && !isFixed;
  const risk = hadModel && !hasModel ? withAnyChild(comparison.analysis, choice.type as ComplexType) : undefined;
  if (risk !== undefined) {
    const holds =
      kindOf(newType) === "empty" ? "must now be empty" : isFixed ? "now has a fixed value" : "now holds a value";
    return { message: `${subject} ${holds}, and no longer allows child elements.`, risk };
  }
  if (kindOf(choice.type) === "simple" && needsChildren(newType)) {
    const hint = describeMovedValue(comparison, choice.type, newType);
    return {
      message: `${subject} now holds ${requiredChildren(newType)} instead of a value.`,
      hint,
      risk: ALWAYS_BREAKS,
    };
  }
  if (hasModel || (needsChildren(newType) && !needsChildren(choice.type))) {
    comparison.once(["children", types, hadModel], () => compareChildren(comparison, typed, hadModel));
  }
  return undefined;
}

/** Compares the text. It returns a note only if one of the types has empty or element-only content. */
function compareTexts(comparison: Comparison, typed: TypedPair, old: ValueRule, now: ValueRule): Note | undefined {
  const { element, choice, newType } = typed;
  const [was, is] = [kindOf(choice.type), kindOf(newType)];
  const [name, subject] = [element.name.local, subjectOf(element, choice)];
  if (is === "simple" || is === "mixed") {
    if (was === "empty" || was === "elements") return changeFromNoText(comparison, typed, now);
    const write = (text: string | undefined) => settingText(old.type, text);
    const defaults = [old.constraint, now.constraint] as const;
    compareValueRules(comparison, typed, {
      kind: "element",
      name,
      isRoot: element.link === undefined,
      subject,
      old,
      new: now,
      defaults,
      write,
      causesOfType: () => [causeOfTextType(comparison, typed)],
    });
    return undefined;
  }
  if (now.constraint !== undefined && (old.constraint === undefined || was !== is) && !needsChildren(choice.type)) {
    const message = `${subject} can no longer be empty: it would take a default, and its type allows no text.`;
    return { message, risk: { attempts: [LEAVE_UNCHANGED] } };
  }
  if (was === is || was === "empty") return undefined;
  const texts = was === "elements" ? WHITE_SPACE : textsOf(comparison, old, false);
  const result = comparison.values.compare(texts, is === "elements" ? WHITE_SPACE : NO_TEXT);
  if (result.kind === "included") return undefined;
  if (result.kind === "undecided")
    return { message: `${subject} no longer allows text.`, risk: { attempts: [LEAVE_UNCHANGED] } };
  const { text } = result;
  const risk = { certain: true, attempts: [settingText(old.type, text)], value: text, names: [name, "value"] };
  return { message: `${subject} no longer allows ${text.trim() === "" ? "white space" : "text"}.`, risk };
}

/** The note for an element that had empty or element-only content, and now has simple or mixed content. */
function changeFromNoText(
  { analysis, values, translation }: Comparison,
  { element, choice, newType }: TypedPair,
  now: ValueRule,
): Note {
  const subject = subjectOf(element, choice);
  const type = translation.typeToOld(now.type);
  const { constraint } = now;
  const hadSpace = kindOf(choice.type) === "elements";
  const refusesEmpty = !analysis.values.accepts(type, constraint?.text ?? "");
  const takesSpace = constraint?.kind !== "fixed" && values.includes(WHITE_SPACE, type);
  if (!refusesEmpty && (!hadSpace || takesSpace)) return { message: `${subject} now allows text.` };
  const attempts = [LEAVE_UNCHANGED, ...(hadSpace ? [" ", "\n  "].map((text) => settingText(WHITE_SPACE, text)) : [])];
  return {
    message: `${subject} now needs a value of ${typeLabel(valueTypeOf(newType) ?? newType)}.`,
    risk: { certain: refusesEmpty, attempts },
  };
}

function requiredChildren(type: TypeDefinition): string {
  const names = firstRequired(automatonOf(type)!).map(localOf);
  return names.length === 0 ? "child elements" : `the element ${listOf(names, "or", 5)}`;
}
