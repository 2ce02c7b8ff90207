/** Compares one element in both schemas (§3.3.4.3): first its declarations, and then each type that it can have. */
import { isAnyType } from "../schema/index.js";
import { qName } from "../support/index.js";
import { declarationOf } from "../sample/index.js";
import { compareAttributes } from "./attributes.js";
import { ALWAYS_BREAKS, LEAVE_UNCHANGED, type Attempt, type Cause, type Change } from "./change.js";
import type { Comparison } from "./comparison.js";
import { compareAssertions, compareIdentityConstraints } from "./constraints.js";
import { compareContent } from "./content.js";
import { canOccur, typedPairsOf } from "./type-choices.js";
import type { ElementPair, TypedPair } from "./graph.js";
import { nameOf, subjectOf } from "./wording.js";

export function compareElement(comparison: Comparison, element: ElementPair): void {
  if (!canOccur(comparison, element.old)) return;
  const assessment = changeOfAssessment(comparison, element);
  if (assessment !== undefined) comparison.reportElement(element, assessment);
  if (assessment?.risk !== undefined) return;
  if (element.old.kind !== element.new.kind) {
    comparison.indirectEffects.addChange({
      at: element,
      kind: "structure",
      name: declarationOf(element.old)?.name.local,
      causes: [["particle", element.link?.leaf.label]],
    });
  }
  compareIdentityConstraints(comparison, element);
  for (const typed of typedPairsOf(comparison, element)) {
    if (typed.choice.usesXsiType) comparison.overridden.push(typed);
    else compareTyped(comparison, typed);
  }
}

export function compareTyped(comparison: Comparison, typed: TypedPair): void {
  compareNil(comparison, typed);
  comparison.once(["attributes", typed.types], () => {
    compareAttributes(comparison, typed);
    compareAssertions(comparison, typed);
  });
  if (typed.choice.nil !== true) compareContent(comparison, typed);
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
function changeOfAssessment({ components }: Comparison, element: ElementPair): Change | undefined {
  const { old, new: now, link, name } = element;
  if (now.kind === "element" && now.missing !== undefined) {
    const message = `${name.local} now needs ${now.missing.description}, which the schema lacks.`;
    return { code: "missing-component", message, causes: [["missing", now.missing.description]], risk: ALWAYS_BREAKS };
  }
  if (link === undefined) return undefined;
  const parent = subjectOf(link.parent.element, link.parent.choice);
  const wildcards = { old: link.leaf.label.location, new: link.newLeaf.label.location };
  const [was, is] = [link.leaf.label.term, link.newLeaf.label.term];
  const isStricter = (old.kind === "skip" && now.kind !== "skip") || (old.kind === "lax" && now.kind === "strict");
  if (isStricter && was.kind === "wildcard" && is.kind === "wildcard") {
    const message = `The wildcard in ${nameOf(link.parent.element, link.parent.choice)} is now ${is.process}; it was ${was.process}.`;
    const attempts = [LEAVE_UNCHANGED, now.kind === "element" ? withText : withUnknownType];
    return {
      code: "process-contents",
      message,
      ...wildcards,
      causes: [["particle", link.leaf.label]],
      risk: { certain: true, attempts },
    };
  }
  if (old.kind !== "element" && now.kind === "element") {
    const asNewGlobal = now.global ? components.causesIfNew("element", now.name) : [];
    const message =
      is.kind === "wildcard"
        ? `${name.local} is now a global element, so it is checked where a lax wildcard used to let it through with any content.`
        : `${parent} now declares ${name.local}, which its wildcard used to let through with any content.`;
    const causes: Cause[] = is.kind === "wildcard" ? asNewGlobal : [["particle", link.newLeaf.label], ...asNewGlobal];
    const risk = { certain: true, attempts: [LEAVE_UNCHANGED, withText, withNilAndText], names: [name.local] };
    return { code: "element-declared", message, old: wildcards.old, causes, risk };
  }
  if (now.kind === "element" && now.abstract) {
    return {
      code: "element-removed",
      message: `${parent} no longer allows ${name.local}, which is now abstract.`,
      causes: [components.causeOfOld("element", name)],
      isImplied: true,
      risk: ALWAYS_BREAKS,
    };
  }
  if (old.kind === "element" && now.kind === "strict") {
    const message = `${parent} no longer allows ${name.local}: it has no global declaration, and the wildcard is strict.`;
    return { code: "element-removed", message, new: wildcards.new, isImplied: true, risk: ALWAYS_BREAKS };
  }
  return undefined;
}

function compareNil(comparison: Comparison, { element, choice, newType }: TypedPair): void {
  const [old, now] = [declarationOf(element.old), declarationOf(element.new)];
  const { local } = element.name;
  if (old === undefined || element.new.kind === "skip") return;
  if (!old.nillable) {
    if (now?.nillable !== true) return;
    const causes: Cause[] = [["nillable", old]];
    comparison.indirectEffects.addChange({ at: element, kind: "nillable", name: local, causes });
    comparison.reportElement(element, { code: "nillable", message: `${local} is now nillable.`, causes });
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
