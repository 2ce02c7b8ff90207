/**
 * Compares assertions and identity constraints. Whether one implies another cannot be decided, so a constraint is
 * compatible only if it is unchanged or removed.
 */
import type { Assertion, IdentityConstraint, IdentityExpression, NameTest, TypeDefinition } from "../schema/index.js";
import { quote } from "../support/index.js";
import type { CompiledXPath } from "../xpath/index.js";
import { declarationOf, hasWildcardStep, namesIn } from "../sample/index.js";
import { causeOfRebasing } from "./causes.js";
import { UNDECIDED, type Cause } from "./change.js";
import type { Comparison } from "./comparison.js";
import type { ElementPair, TypedPair } from "./graph.js";
import type { DependsOn } from "./indirect-effects.js";
import { subjectOf } from "./wording.js";

const SHOWN_SOURCE = 120;

/** Whether two tests have the same text, apart from white space, and their names resolve to the same namespaces. */
export function isSameTest({ translation }: Comparison, old: CompiledXPath, now: CompiledXPath): boolean {
  if (normalizeSpace(old.source) !== normalizeSpace(now.source)) return false;
  const resolved = now.namespaces();
  return old
    .namespaces()
    .every(
      ({ namespace, ofAttribute }, i) =>
        translation[ofAttribute ? "attributes" : "elements"].namespace(namespace) === resolved[i]?.namespace,
    );
}

function normalizeSpace(source: string): string {
  if (source.includes("(:")) return source;
  return source.replace(/("[^"]*"|'[^']*')|[ \t\n\r]+/g, (_, literal?: string) => literal ?? " ").trim();
}

export function assertionsOf(type: TypeDefinition) {
  return type.kind === "complex" ? type.assertions : [];
}

/** Matches literals, attributes, operators and calls with arguments. A test made only of those cannot read content. */
const NOT_CONTENT =
  /"[^"]*"|'[^']*'|@[\w.:-]+|\b\d+(\.\d+)?|[\w:-]+\s*\((?!\s*\))|(?<=[\w)'"]\s+)(and|or|eq|ne|lt|le|gt|ge|then|else)(?=\s)/g;

/** Which changes of meaning could alter the result of an XPath test. In doubt, it says that one could. */
export function dependenciesOfTest(source: string): DependsOn {
  const names = new Set(namesIn(source));
  const readsUnnamed = hasWildcardStep(source) || names.has("deep-equal");
  const readsTypes = names.has("instance") || names.has("treat") || /\b(element|attribute)\s*\(/.test(source);
  const readsContent = readsTypes || /[^\s()=!<>+,|-]/.test(source.replace(NOT_CONTENT, ""));
  return ({ kind, name }) => {
    if (kind === "key" || kind === "nillable" || (kind === "annotation" && !readsTypes)) return false;
    return kind === "structure" ? readsContent : readsUnnamed || name === undefined || names.has(name);
  };
}

export function compareAssertions(comparison: Comparison, typed: TypedPair): void {
  const { element, choice, newType, types } = typed;
  const [was, is] = [assertionsOf(choice.type), assertionsOf(newType)];
  const causesOf = (assertion: Assertion, { base }: TypeDefinition): Cause[] => {
    const isInherited = base !== undefined && assertionsOf(base).includes(assertion);
    const rebasing = isInherited ? causeOfRebasing(comparison, choice.type, newType) : undefined;
    return [rebasing ?? ["assertion", assertion]];
  };
  const gone = was.filter((old) => !is.some((now) => isSameTest(comparison, old.test, now.test)));
  for (const now of is) {
    const { test, location } = now;
    const shown = quote(test.source, SHOWN_SOURCE);
    const kept = was.find((old) => isSameTest(comparison, old.test, test));
    if (kept !== undefined) {
      const dependsOn = dependenciesOfTest(test.source);
      comparison.indirectEffects.addRule(element, types, dependsOn, {
        code: "assertion",
        subject: `The assertion ${shown}`,
        old: kept.location,
        new: location,
      });
      continue;
    }
    const former = gone.shift();
    const message = `${subjectOf(element, choice)} must now meet the assertion ${shown}${former ? `, in place of ${quote(former.test.source, SHOWN_SOURCE)}` : ""}.`;
    comparison.reportType(typed, {
      code: "assertion",
      message,
      old: former?.location,
      new: location,
      causes: causesOf(now, newType),
      risk: UNDECIDED,
    });
  }
  for (const old of gone) {
    const { test, location } = old;
    const message = `${subjectOf(element, choice)} no longer has the assertion ${quote(test.source, SHOWN_SOURCE)}.`;
    comparison.reportType(typed, { code: "assertion", message, old: location, causes: causesOf(old, choice.type) });
  }
}

export function dependenciesOfConstraint({ kind: own, selector, fields, refer }: IdentityConstraint): DependsOn {
  // A field of "." is the selected element, and a selector of "." is one whose name is not written here.
  const lastTests = ({ paths }: IdentityExpression) => paths.map(({ steps, attribute }) => attribute ?? steps.at(-1));
  const tests = fields.flatMap(lastTests).flatMap((test) => (test ? [test] : lastTests(selector)));
  const names = new Set(tests.map((test) => test?.local));
  const steps = new Set(
    [selector, ...fields].flatMap(({ paths }) => paths.flatMap((path) => path.steps.map(({ local }) => local))),
  );
  const has = (locals: ReadonlySet<string | undefined>, name?: string) =>
    name === undefined || locals.has(name) || locals.has(undefined);
  const dependsOnKey = refer && dependenciesOfConstraint(refer);
  return (change) => {
    const { kind, name, key } = change;
    if (kind === "key") return key === refer;
    if (kind === "annotation" || (kind === "nillable" && own !== "key")) return false;
    return has(names, name) || (kind === "structure" && has(steps, name)) || dependsOnKey?.(change) === true;
  };
}

export function compareIdentityConstraints(comparison: Comparison, element: ElementPair): void {
  const [was = [], is = []] = [element.old, element.new].map((side) => declarationOf(side)?.identityConstraints);
  const signatures = new Map(was.map((old) => [old, signatureOf(old, was, comparison)]));
  const bySignature = new Map(Array.from(signatures, ([old, signature]) => [signature, old]));
  const { local } = element.name;
  const survivors = new Set<string | undefined>();
  for (const now of is) {
    const signature = signatureOf(now, is);
    // A key requires all that a unique constraint does, so turning it into one is compatible.
    const kept = bySignature.get(signature) ?? bySignature.get(signature.replace(/^unique/, "key"));
    const old = kept ?? was.find(({ name }) => name.local === now.name.local);
    const rule = { code: "identity-constraint", old: old?.location, new: now.location } as const;
    survivors.add(old && signatures.get(old));
    if (kept !== undefined) {
      comparison.indirectEffects.addRule(element, element, dependenciesOfConstraint(kept), {
        ...rule,
        subject: `The ${labelOf(now)}`,
      });
      if (kept.kind === now.kind) continue;
      comparison.reportElement(element, { ...rule, message: `The ${labelOf(kept)} of ${local} is now only unique.` });
    } else {
      const message = old ? `The ${labelOf(old)} of ${local} has changed.` : `${local} has a new ${labelOf(now)}.`;
      comparison.reportElement(element, { ...rule, message, risk: UNDECIDED });
    }
  }
  for (const old of was.filter((constraint) => !survivors.has(signatures.get(constraint)))) {
    const causes: Cause[] = [["constraint", old]];
    comparison.indirectEffects.addChange({ at: element, kind: "key", name: old.name.local, key: old, causes });
    const message = `${local} no longer has the ${labelOf(old)}.`;
    comparison.reportElement(element, { code: "identity-constraint", message, old: old.location, causes });
  }
}

function labelOf({ kind, name }: IdentityConstraint): string {
  return `${kind === "unique" ? "unique constraint" : kind} ${quote(name.local)}`;
}

/**
 * A string that is equal for constraints that require the same, whatever their names.
 * @param comparison Given for a constraint of the old schema, whose namespaces must be translated.
 */
function signatureOf(
  constraint: IdentityConstraint,
  siblings: readonly IdentityConstraint[],
  comparison?: Comparison,
): string {
  const { elements, attributes } = comparison?.translation ?? {};
  const show = ({ namespace, local }: NameTest, map: typeof elements) => [
    namespace === undefined ? 0 : (map?.namespace(namespace) ?? namespace),
    local,
  ];
  const pathsOf = ({ paths }: IdentityExpression) =>
    paths
      .map(({ anyDepth, steps, attribute }) =>
        JSON.stringify([anyDepth, steps.map((step) => show(step, elements)), attribute && show(attribute, attributes)]),
      )
      .sort();
  const pathsOfConstraint = ({ selector, fields }: IdentityConstraint) => [selector, ...fields].map(pathsOf);
  const { kind, refer } = constraint;
  // A key of another element is known only by its name.
  const referent = refer && [pathsOfConstraint(refer), siblings.includes(refer) || refer.name.local];
  return kind + JSON.stringify([pathsOfConstraint(constraint), referent]);
}
