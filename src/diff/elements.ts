/** Compares one element in both schemas (§3.3.4.3): first its declarations, and then each type that it can have. */
import { isAnyType } from "../schema/index.js";
import { qName } from "../support/index.js";
import { declarationOf } from "../sample/index.js";
import { compareAttributes } from "./attributes.js";
import { ALWAYS_BREAKS, LEAVE_UNCHANGED, type Attempt, type Change } from "./change.js";
import type { Comparison } from "./comparison.js";
import { compareAssertions, compareIdentityConstraints } from "./constraints.js";
import { compareContent } from "./content.js";
import { canOccur, typedPairsOf } from "./type-choices.js";
import type { ElementPair, TypedPair } from "./graph.js";
import { subjectOf } from "./wording.js";

export function compareElement(comparison: Comparison, element: ElementPair): void {
  if (!canOccur(comparison, element.old)) return;
  const assessment = changeOfAssessment(element);
  if (assessment !== undefined) comparison.reportElement(element, assessment);
  if (assessment?.risk !== undefined) return;
  if (element.old.kind !== element.new.kind) {
    comparison.indirectEffects.addChange({
      at: element,
      kind: "structure",
      name: declarationOf(element.old)?.name.local,
    });
  }
  compareIdentityConstraints(comparison, element);
  for (const typed of typedPairsOf(comparison, element)) {
    compareNil(comparison, typed);
    comparison.once(["attributes", typed.types], () => {
      compareAttributes(comparison, typed);
      compareAssertions(comparison, typed);
    });
    if (typed.choice.nil !== true) compareContent(comparison, typed);
  }
}

const withText: Attempt = ({ builder, element }) => {
  element.value = builder.literal("text");
};

const withUnknownType: Attempt = ({ element }) => {
  element.xsiType = qName("urn:example:other", "Unknown");
};

/** Without a declaration, xsi:nil has no effect. With one, either xsi:nil or the text is refused. */
const withNilAndText: Attempt = (witnessDraft) => {
  if (witnessDraft.element.value === undefined) withText(witnessDraft);
  witnessDraft.element.nil = true;
};

/** A change in whether or how strictly the element is validated at all. After one, its content is not compared. */
function changeOfAssessment(element: ElementPair): Change | undefined {
  const { old, new: now, link, name } = element;
  if (now.kind === "element" && now.missing !== undefined) {
    const message = `${name.local} now needs ${now.missing.description}, which the schema lacks.`;
    return { code: "missing-component", message, risk: ALWAYS_BREAKS };
  }
  if (link === undefined) return undefined;
  const parent = subjectOf(link.parent.element);
  const wildcards = { old: link.leaf.label.location, new: link.newLeaf.label.location };
  const [was, is] = [link.leaf.label.term, link.newLeaf.label.term];
  const isStricter = (old.kind === "skip" && now.kind !== "skip") || (old.kind === "lax" && now.kind === "strict");
  if (isStricter && was.kind === "wildcard" && is.kind === "wildcard") {
    const message = `The wildcard in ${link.parent.element.name.local} is now ${is.process}; it was ${was.process}.`;
    const attempts = [LEAVE_UNCHANGED, now.kind === "element" ? withText : withUnknownType];
    return { code: "process-contents", message, ...wildcards, risk: { certain: true, attempts } };
  }
  if (old.kind !== "element" && now.kind === "element") {
    const message = `${parent} took any ${name.local} through a wildcard, and now checks it against a declaration.`;
    const risk = { certain: true, attempts: [LEAVE_UNCHANGED, withText, withNilAndText], names: [name.local] };
    return { code: "element-declared", message, old: wildcards.old, grouped: is.kind === "wildcard", risk };
  }
  if (now.kind === "element" && now.abstract) {
    return {
      code: "element-removed",
      message: `${parent} no longer allows ${name.local}, which is now abstract.`,
      risk: ALWAYS_BREAKS,
    };
  }
  if (old.kind === "element" && now.kind === "strict") {
    const message = `${parent} no longer allows ${name.local}: it has no global declaration, and the wildcard is strict.`;
    return { code: "element-removed", message, new: wildcards.new, risk: ALWAYS_BREAKS };
  }
  return undefined;
}

function compareNil(comparison: Comparison, { element, choice, newType }: TypedPair): void {
  const [old, now] = [declarationOf(element.old), declarationOf(element.new)];
  const { local } = element.name;
  if (old === undefined || element.new.kind === "skip") return;
  if (!old.nillable) {
    if (now?.nillable !== true) return;
    comparison.indirectEffects.addChange({ at: element, kind: "nillable", name: local });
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
      choice,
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
