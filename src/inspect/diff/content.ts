/** What an element holds (cvc-complex-type.2, cvc-elt.5): its text and its children, which can be compared apart. */
import { builtInTypes, type SimpleType } from "../../datatypes/index.js";
import { typeLabel, type ComplexType, type TypeDefinition } from "../../schema/index.js";
import { listOf } from "../../support/index.js";
import { automatonOf, declarationOf, valueTypeOf, type Governor } from "../sample/index.js";
import { ALWAYS, AS_IT_IS, type Attempt, type Change, type Risk } from "./change.js";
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

export function compareContent(comparison: Comparison, place: Place): void {
  const { element, form, newType, types } = place;
  const [was, is] = [kindOf(form.type), kindOf(newType)];
  const [old, now] = [slotOf(comparison, element.old, form.type), slotOf(comparison, element.new, newType)];
  const [wasFixed, isFixed] = [old, now].map(({ constraint }) => constraint?.kind === "fixed");
  const subject = subjectOf(element);
  const report = (message: string, risk?: Risk, hint?: string) => {
    const positions = form.named ? { old: form.type.location, new: newType.location } : {};
    comparison.reportElement(element, { code: "content-kind", message, hint, ...positions, risk }, form);
  };
  if (was !== is) comparison.readings.shift({ at: types, kind: "structure", name: element.name.local });

  // A fixed value leaves no room for children.
  const hadModel = automatonOf(form.type) !== undefined && !wasFixed;
  const hasModel = automatonOf(newType) !== undefined && !isFixed;
  const loss = hadModel && !hasModel ? withAnyChild(comparison.guide, form.type as ComplexType) : undefined;
  if (loss !== undefined) {
    const holds = is === "empty" ? "must now be empty" : isFixed ? "now has a fixed value" : "now holds a value";
    return report(`${subject} ${holds}, and no longer allows child elements.`, loss);
  }
  if (was === "simple" && needsChildren(newType)) {
    const hint = describeNewHome(comparison, form.type, newType);
    return report(`${subject} now holds ${requiredChildren(newType)} instead of a value.`, ALWAYS, hint);
  }
  if (hasModel || (needsChildren(newType) && !needsChildren(form.type))) {
    comparison.once(["children", types, hadModel], () => compareChildren(comparison, place, hadModel));
  }

  if (is === "simple" || is === "mixed") {
    if (was === "simple" || was === "mixed") {
      const write = (text: string | undefined) => writing(old.type, text);
      const defaults = [old.constraint, now.constraint] as const;
      return compareSlots(comparison, place, {
        kind: "element",
        name: element.name.local,
        subject,
        old,
        new: now,
        defaults,
        write,
      });
    }
    const change = changeOfBlank(comparison, place, now);
    return report(change.message, change.risk);
  }
  if (now.constraint !== undefined && (old.constraint === undefined || was !== is) && !needsChildren(form.type)) {
    return report(`${subject} can no longer be empty: it would take a default, and its type allows no text.`, {
      attempts: [AS_IT_IS],
    });
  }
  if (was === is || was === "empty") return;
  const texts = was === "elements" ? WHITE_SPACE : textsOf(comparison, old, false);
  const result = comparison.values.compare(texts, is === "elements" ? WHITE_SPACE : NO_TEXT);
  if (result.kind === "included") return;
  if (result.kind === "undecided") return report(`${subject} no longer allows text.`, { attempts: [AS_IT_IS] });
  const { text } = result;
  const risk = {
    certain: true,
    attempts: [writing(old.type, text)],
    value: text,
    names: [element.name.local, "value"],
  };
  report(`${subject} no longer allows ${text.trim() === "" ? "white space" : "text"}.`, risk);
}

/** For an element that had no text but, if it had a content model, white space. */
function changeOfBlank(
  { guide, values, translation }: Comparison,
  { element, form, newType }: Place,
  now: Slot,
): Pick<Change, "message" | "risk"> {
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
