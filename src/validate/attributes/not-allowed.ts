/** cvc-complex-type.3.2 and cvc-type.3.1.1: an attribute for which the type has no place. */
import { closestFirst, groupBy, likelyMeant, listOf, memoize, XSI_NAMESPACE } from "../../support/index.js";
import type { DiagnosticCode } from "../../support/index.js";
import type { StartTag, XmlName } from "../../xml/index.js";
import { excuseNamespace, isExcused } from "../content/mistaken-namespace.js";
import { modelOf } from "../content/model.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { isInstanceAttribute, type AttributePlan, type TypePlan } from "../plans.js";
import { showAttribute, showElement, showNamespace, showWildcard, tagOf } from "../report/names.js";
import { attributeNamespaceHint } from "../report/namespace-hints.js";

const localName = (plan: AttributePlan) => plan.declaration.name.local;
const usesByLocalName = memoize((plan: TypePlan) => groupBy(plan.attributes.values(), localName));

/** Reports the attribute, and returns the one that was evidently meant. */
export function refuseAttribute(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  index: number,
): AttributePlan | undefined {
  const name = tag.attributeNames[index]!;
  const present = presentAttributes(frame, tag);
  const isAbsent = (use: AttributePlan) => !present.has(use);
  let meant = usesByLocalName(frame.plan).get(name.local)?.find(isAbsent);
  // An excused name gives no error, so `maxErrors` would not bound the search for a similar one.
  if (!isExcused(frame, name.namespace) || !isMisdeclared(assessment, name, meant)) {
    meant ??= likelyMeant(name.local, [...frame.plan.attributes.values()].filter(isAbsent), localName);
    reportNotAllowed(assessment, frame, tag, index, meant);
    if (isMisdeclared(assessment, name, meant)) excuseNamespace(assessment, frame, undefined, name);
  }
  return meant;
}

function presentAttributes(frame: Frame, tag: StartTag): ReadonlySet<AttributePlan> {
  const names = () => tag.attributeNames.slice(0, tag.attributeCount);
  return (frame.ensureExtras().presentAttributes ??= new Set(
    names().flatMap((name, index) => frame.plan.attributeAt(index, name) ?? []),
  ));
}

function reportNotAllowed(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  index: number,
  meant: AttributePlan | undefined,
): void {
  const name = tag.attributeNames[index]!;
  const { type, attributes, attributeWildcard } = frame.plan;
  const allowed = closestFirst(name.local, attributes.values(), localName).map((use) =>
    showAttribute(use.declaration.name, frame.scope),
  );
  if (attributeWildcard?.names.isEmpty() === false) allowed.push(showWildcard(attributeWildcard.names, "attribute"));
  const allowance = allowed.length === 0 ? ", which takes no attributes" : `. It takes ${listOf(allowed, "and")}`;
  assessment.reportAttribute(frame, tag, index, {
    code: codeFor(frame),
    message: `Attribute "${name.raw}" is not allowed on ${tagOf(frame)}${allowance}.`,
    hint: meant === undefined ? hintWithoutMatch(assessment, frame, name) : hintFor(assessment, meant, name, frame),
    declaration: type?.location ?? frame.declaration?.location,
  });
}

function codeFor({ plan }: Frame): DiagnosticCode {
  if (plan.type?.kind === "simple") return "cvc-type.3.1.1";
  return plan.attributeWildcard === undefined ? "cvc-complex-type.3.2.1" : "cvc-complex-type.3.2.2";
}

/** The prefix is right, but is bound to a namespace that the schema has never heard of. */
function isMisdeclared({ schema }: Assessment, found: XmlName, meant: AttributePlan | undefined): boolean {
  if (found.namespace === "" || found.namespace === XSI_NAMESPACE || schema.namespaces.has(found.namespace))
    return false;
  if (found.prefix === "xsi") return true;
  return meant !== undefined && localName(meant) === found.local && meant.declaration.name.namespace !== "";
}

function hintFor(assessment: Assessment, meant: AttributePlan, found: XmlName, { scope }: Frame): string {
  const { name } = meant.declaration;
  if (name.local !== found.local) return `Did you mean ${showAttribute(name, scope)}?`;
  return isMisdeclared(assessment, found, meant) &&
    name.namespace !== "" &&
    scope.prefixFor(name.namespace) === undefined
    ? `Change the namespace declaration to xmlns:${found.prefix}="${name.namespace}".`
    : attributeNamespaceHint(found, meant.declaration, scope);
}

function hintWithoutMatch(assessment: Assessment, frame: Frame, name: XmlName): string {
  const { automaton, attributes } = frame.plan;
  const present = likelyMeant(name.local, attributes.values(), localName);
  if (present !== undefined)
    return `Remove it. If ${showAttribute(present.declaration.name, frame.scope)} was meant, the element has that already.`;

  const [child] = (automaton && modelOf(automaton).byLocalName.get(name.local)) ?? [];
  if (child !== undefined) return `Write it as a child element, ${showElement(child, frame.scope)}.`;

  const instanceNames = Array.from(assessment.schema.attributes.values(), (global) => global.name).filter(
    isInstanceAttribute,
  );
  const meant = likelyMeant(name.local, instanceNames, ({ local }) => local);
  if (meant !== undefined && name.namespace === XSI_NAMESPACE)
    return `Did you mean ${showAttribute(meant, frame.scope)}?`;
  if (meant?.local === name.local && (name.prefix !== "" || name.local !== "type")) {
    return `For xsi:${name.local}, its prefix must be declared as xmlns:xsi="${XSI_NAMESPACE}".`;
  }
  const isForeign =
    name.namespace !== "" && name.namespace !== XSI_NAMESPACE && !assessment.schema.namespaces.has(name.namespace);
  return isForeign ? `Remove it: the schema makes no room here for ${showNamespace(name.namespace)}.` : "Remove it.";
}
