/** One element under its two governors (§3.3.4.3): what the declarations say, and then each type that it can have. */
import { isAnyType } from "../schema/index.js";
import { qName } from "../support/index.js";
import { declarationOf } from "../sample/index.js";
import { compareAttributes } from "./attributes.js";
import { ALWAYS, AS_IT_IS, type Attempt, type Change } from "./change.js";
import type { Comparison } from "./comparison.js";
import { compareAssertions, compareIdentityConstraints } from "./constraints.js";
import { compareContent } from "./content.js";
import { hasForms, placesOf } from "./forms.js";
import type { ElementPair, Place } from "./graph.js";
import { subjectOf } from "./wording.js";

export function compareElement(comparison: Comparison, element: ElementPair): void {
  if (!hasForms(comparison, element.old)) return;
  const assessment = changeOfAssessment(element);
  if (assessment !== undefined) comparison.reportElement(element, assessment);
  if (assessment?.risk !== undefined) return;
  if (element.old.kind !== element.new.kind) {
    comparison.readings.shift({ at: element, kind: "structure", name: declarationOf(element.old)?.name.local });
  }
  compareIdentityConstraints(comparison, element);
  for (const place of placesOf(comparison, element)) {
    compareNil(comparison, place);
    comparison.once(["attributes", place.types], () => {
      compareAttributes(comparison, place);
      compareAssertions(comparison, place);
    });
    if (place.form.nil !== true) compareContent(comparison, place);
  }
}

const withText: Attempt = ({ builder, element }) => {
  element.value = builder.literal("text");
};

const withUnknownType: Attempt = ({ element }) => {
  element.xsiType = qName("urn:example:other", "Unknown");
};

/** Without a declaration xsi:nil means nothing. With one, it is either refused or forbids the text. */
const withNilAndText: Attempt = (scene) => {
  if (scene.element.value === undefined) withText(scene);
  scene.element.nil = true;
};

/** An element that is checked for the first time, or can no longer be. What it holds is then beside the point. */
function changeOfAssessment(element: ElementPair): Change | undefined {
  const { old, new: now, entry, name } = element;
  if (now.kind === "element" && now.missing !== undefined) {
    const message = `${name.local} now needs ${now.missing.description}, which the schema lacks.`;
    return { code: "missing-component", message, risk: ALWAYS };
  }
  if (entry === undefined) return undefined;
  const parent = subjectOf(entry.parent.element);
  const wildcards = { old: entry.leaf.label.location, new: entry.newLeaf.label.location };
  const [was, is] = [entry.leaf.label.term, entry.newLeaf.label.term];
  const isStricter = (old.kind === "skip" && now.kind !== "skip") || (old.kind === "lax" && now.kind === "strict");
  if (isStricter && was.kind === "wildcard" && is.kind === "wildcard") {
    const message = `The wildcard in ${entry.parent.element.name.local} is now ${is.process}; it was ${was.process}.`;
    const attempts = [AS_IT_IS, now.kind === "element" ? withText : withUnknownType];
    return { code: "process-contents", message, ...wildcards, risk: { certain: true, attempts } };
  }
  if (old.kind !== "element" && now.kind === "element") {
    const message = `${parent} took any ${name.local} through a wildcard, and now checks it against a declaration.`;
    const risk = { certain: true, attempts: [AS_IT_IS, withText, withNilAndText], names: [name.local] };
    return { code: "element-declared", message, old: wildcards.old, grouped: is.kind === "wildcard", risk };
  }
  if (now.kind === "element" && now.abstract) {
    return {
      code: "element-removed",
      message: `${parent} no longer allows ${name.local}, which is now abstract.`,
      risk: ALWAYS,
    };
  }
  if (old.kind === "element" && now.kind === "strict") {
    const message = `${parent} no longer allows ${name.local}: it has no global declaration, and the wildcard is strict.`;
    return { code: "element-removed", message, new: wildcards.new, risk: ALWAYS };
  }
  return undefined;
}

function compareNil(comparison: Comparison, { element, form, newType }: Place): void {
  const [old, now] = [declarationOf(element.old), declarationOf(element.new)];
  const { local } = element.name;
  if (old === undefined || element.new.kind === "skip") return;
  if (!old.nillable) {
    if (now?.nillable !== true) return;
    comparison.readings.shift({ at: element, kind: "nillable", name: local });
    comparison.reportElement(element, { code: "nillable", message: `${local} is now nillable.` });
    return;
  }
  const couldBeNil = old.valueConstraint?.kind !== "fixed";
  const nil: Attempt = ({ element: draft }) => {
    Object.assign(draft, couldBeNil ? { nil: true, value: undefined, children: [] } : { nil: false });
  };
  const report = (message: string, certain: boolean) =>
    comparison.reportElement(
      element,
      { code: "nillable", message, risk: { certain, attempts: [nil], names: [local] } },
      form,
    );
  if (now === undefined) {
    if (couldBeNil && !isAnyType(newType))
      report(`${local} has no declaration now, so xsi:nil does not excuse its content.`, false);
  } else if (!now.nillable) {
    report(`${local} is no longer nillable.`, true);
  } else if (couldBeNil && now.valueConstraint?.kind === "fixed") {
    report(`${local} can no longer be nil, because its value is now fixed.`, true);
  }
}
