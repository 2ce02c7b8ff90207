/** What an element holds (cvc-complex-type.2, cvc-elt.5): its text and its children, which can be compared apart. */
import { builtInTypes, type SimpleType } from "../datatypes/index.js";
import { typeLabel, type ComplexType, type TypeDefinition } from "../schema/index.js";
import { listOf } from "../support/index.js";
import { automatonOf, declarationOf, valueTypeOf, type Governor } from "../sample/index.js";
import { ALWAYS, AS_IT_IS, type Attempt, type Change } from "./change.js";
import { describeNewHome } from "./successors.js";
import { compareChildren, firstRequired, withAnyChild } from "./children/index.js";
import type { Comparison } from "./comparison.js";
import type { Place } from "./graph.js";
import { compareSlots, textsOf, type Slot } from "./slots.js";
import { NO_TEXT, WHITE_SPACE } from "./values/index.js";
import { localOf, subjectOf } from "./wording.js";

type Kind = "simple" | "mixed" | "elements" | "empty";

function kindOf(type: TypeDefinition): Kind {
  if (type.kind === "simple") return "simple";
  return type.content.kind === "elements" && type.content.mixed ? "mixed" : type.content.kind;
}

function needsChildren(type: TypeDefinition): boolean {
  return automatonOf(type)?.start().canEnd() === false;
}

/** Mixed content takes any text. */
function slotOf(comparison: Comparison, governor: Governor, type: TypeDefinition): Slot {
  const declaration = declarationOf(governor);
  const valueType = valueTypeOf(type) ?? builtInTypes(comparison.oldSchema.xsdVersion).get("anySimpleType")!;
  return { type: valueType, constraint: declaration?.valueConstraint, location: declaration?.location };
}

function writing(type: SimpleType, text: string | undefined): Attempt {
  return ({ builder, element }) => {
    const chosen = text ?? element.value?.text ?? "text";
    element.value = builder.literal(chosen, type);
  };
}

type Note = Pick<Change, "message" | "hint" | "risk">;

export function compareContent(comparison: Comparison, place: Place): void {
  const { element, form, newType, types } = place;
  const [old, now] = [slotOf(comparison, element.old, form.type), slotOf(comparison, element.new, newType)];
  if (kindOf(form.type) !== kindOf(newType))
    comparison.readings.shift({ at: types, kind: "structure", name: element.name.local });
  const note = compareModels(comparison, place, old, now) ?? compareTexts(comparison, place, old, now);
  const positions = form.named ? { old: form.type.location, new: newType.location } : {};
  if (note !== undefined) comparison.reportElement(element, { code: "content-kind", ...note, ...positions }, form);
}

/** Gives a note only where children have given way to a value, or a value to children. */
function compareModels(comparison: Comparison, place: Place, old: Slot, now: Slot): Note | undefined {
  const { element, form, newType, types } = place;
  const subject = subjectOf(element);
  // A fixed value leaves no room for children.
  const isFixed = now.constraint?.kind === "fixed";
  const hadModel = automatonOf(form.type) !== undefined && old.constraint?.kind !== "fixed";
  const hasModel = automatonOf(newType) !== undefined && !isFixed;
  const risk = hadModel && !hasModel ? withAnyChild(comparison.guide, form.type as ComplexType) : undefined;
  if (risk !== undefined) {
    const holds =
      kindOf(newType) === "empty" ? "must now be empty" : isFixed ? "now has a fixed value" : "now holds a value";
    return { message: `${subject} ${holds}, and no longer allows child elements.`, risk };
  }
  if (kindOf(form.type) === "simple" && needsChildren(newType)) {
    const hint = describeNewHome(comparison, form.type, newType);
    return { message: `${subject} now holds ${requiredChildren(newType)} instead of a value.`, hint, risk: ALWAYS };
  }
  if (hasModel || (needsChildren(newType) && !needsChildren(form.type))) {
    comparison.once(["children", types, hadModel], () => compareChildren(comparison, place, hadModel));
  }
  return undefined;
}

/** Gives a note only where a side has no text of its own. */
function compareTexts(comparison: Comparison, place: Place, old: Slot, now: Slot): Note | undefined {
  const { element, form, newType } = place;
  const [was, is] = [kindOf(form.type), kindOf(newType)];
  const [name, subject] = [element.name.local, subjectOf(element)];
  if (is === "simple" || is === "mixed") {
    if (was === "empty" || was === "elements") return changeOfBlank(comparison, place, now);
    const write = (text: string | undefined) => writing(old.type, text);
    const defaults = [old.constraint, now.constraint] as const;
    compareSlots(comparison, place, {
      kind: "element",
      name,
      isRoot: element.entry === undefined,
      subject,
      old,
      new: now,
      defaults,
      write,
    });
    return undefined;
  }
  if (now.constraint !== undefined && (old.constraint === undefined || was !== is) && !needsChildren(form.type)) {
    const message = `${subject} can no longer be empty: it would take a default, and its type allows no text.`;
    return { message, risk: { attempts: [AS_IT_IS] } };
  }
  if (was === is || was === "empty") return undefined;
  const texts = was === "elements" ? WHITE_SPACE : textsOf(comparison, old, false);
  const result = comparison.values.compare(texts, is === "elements" ? WHITE_SPACE : NO_TEXT);
  if (result.kind === "included") return undefined;
  if (result.kind === "undecided")
    return { message: `${subject} no longer allows text.`, risk: { attempts: [AS_IT_IS] } };
  const { text } = result;
  const risk = { certain: true, attempts: [writing(old.type, text)], value: text, names: [name, "value"] };
  return { message: `${subject} no longer allows ${text.trim() === "" ? "white space" : "text"}.`, risk };
}

/** For an element that had no text but, if it had a content model, white space. */
function changeOfBlank({ guide, values, translation }: Comparison, { element, form, newType }: Place, now: Slot): Note {
  const subject = subjectOf(element);
  const type = translation.typeToOld(now.type);
  const { constraint } = now;
  const hadSpace = kindOf(form.type) === "elements";
  const refusesEmpty = !guide.values.accepts(type, constraint?.text ?? "");
  const takesSpace = constraint?.kind !== "fixed" && values.includes(WHITE_SPACE, type);
  if (!refusesEmpty && (!hadSpace || takesSpace)) return { message: `${subject} now allows text.` };
  const attempts = [AS_IT_IS, ...(hadSpace ? [" ", "\n  "].map((text) => writing(WHITE_SPACE, text)) : [])];
  return {
    message: `${subject} now needs a value of ${typeLabel(valueTypeOf(newType) ?? newType)}.`,
    risk: { certain: refusesEmpty, attempts },
  };
}

function requiredChildren(type: TypeDefinition): string {
  const names = firstRequired(automatonOf(type)!).map(localOf);
  return names.length === 0 ? "child elements" : `the element ${listOf(names, "or", 5)}`;
}
