/** Where assessment starts (§5.2): which elements may be the root, and what to say of one that may not. */
import type { CompiledSchema, ElementDeclaration } from "../../schema/index.js";
import {
  closestFirst,
  groupBy,
  likelyMeant,
  listOf,
  memoize,
  parseExpandedName,
  type QName,
} from "../../support/index.js";
import { htmlPageHint, isNCName, type StartTag } from "../../xml/index.js";
import { excuseNamespace } from "../content/mistaken-namespace.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { Problem } from "../report/error-log.js";
import { showElement, showNamespace, tagOf } from "../report/names.js";
import { areVersions, elementNamespaceHint } from "../report/namespace-hints.js";
import { namesBuiltInType } from "./xsi-type.js";

const SHOWN_ROOTS = 5;
const SOAP_NAMESPACES = ["http://schemas.xmlsoap.org/soap/envelope/", "http://www.w3.org/2003/05/soap-envelope"];

const localName = ({ name }: ElementDeclaration) => name.local;

/** `local` or `{namespace}local`. */
export function isRootName(value: unknown): value is string {
  return typeof value === "string" && isNCName(parseExpandedName(value).local);
}

const globalsByLocalName = memoize(({ elements }: CompiledSchema) => groupBy(elements.values(), localName));

/**
 * The names that one value of the option `root` stands for. A bare local name means the schema's elements of that name:
 * those of the entry files if there are any, since an imported vocabulary may use the same word for something else.
 */
export function namesMeantBy(schema: CompiledSchema, root: string): QName[] {
  const declared = root.startsWith("{") ? undefined : globalsByLocalName(schema).get(root);
  if (declared === undefined) return [parseExpandedName(root)];
  const own = declared.filter((element) => schema.entryElements.includes(element));
  return (own.length > 0 ? own : declared).map(({ name }) => name);
}

function requiredRoots({ schema, roots }: Assessment): QName[] | undefined {
  return roots?.flatMap((root) => namesMeantBy(schema, root));
}

/**
 * Whether an undeclared root takes a built-in type from xsi:type, so that the schema would have no say. The exception is
 * a schema that is empty on purpose, since validating against that can only mean to use the built-in types.
 */
export function bypassesSchema(assessment: Assessment, tag: StartTag): boolean {
  if (!namesBuiltInType(assessment, tag)) return false;
  const { elements, types, excludedEntries } = assessment.schema;
  return elements.size > 0 || excludedEntries.length > 0 || [...types.values()].some(({ location }) => location);
}

export function isAllowedRoot(assessment: Assessment, name: QName): boolean {
  return requiredRoots(assessment)?.some(({ expanded }) => expanded === name.expanded) ?? true;
}

/** The declarations that a root may have. The `likeliest` are those that the caller named, or else the entry files' own. */
interface Candidates {
  readonly likeliest: readonly ElementDeclaration[];
  readonly others: readonly ElementDeclaration[];
}

function candidatesFor(assessment: Assessment): Candidates {
  const { elements, entryElements } = assessment.schema;
  const required = requiredRoots(assessment)?.flatMap(({ expanded }) => elements.get(expanded) ?? []) ?? [];
  if (required.length > 0) return { likeliest: [...new Set(required)], others: [] };
  const own = new Set(entryElements.filter((element) => !element.abstract));
  const others = [...elements.values()].filter((element) => !element.abstract && !own.has(element));
  return own.size === 0 ? { likeliest: others, others: [] } : { likeliest: [...own], others };
}

interface Refusal {
  /** Follows "The root element <x>". */
  readonly fault: string;
  readonly hint: string;
  /** The declaration that was evidently meant. */
  readonly meant?: ElementDeclaration | undefined;
}

/**
 * Reports a root that is not declared (cvc-elt.1), or is not one that the caller allows. Returns the declaration to check
 * its content against, if that is evident.
 */
export function refuseRoot(assessment: Assessment, frame: Frame, tag: StartTag): ElementDeclaration | undefined {
  const candidates = candidatesFor(assessment);
  const { likeliest, others } = candidates;
  const report = (code: Problem["code"], { fault, hint, meant }: Refusal) =>
    assessment.report(frame, {
      code,
      message: `The ${frame.parent.address === undefined ? "root" : "selected"} element ${tagOf(frame)} ${fault}.`,
      expected: likeliest.concat(others).map(({ name }) => name.expanded),
      hint,
      declaration: meant?.location,
    });

  const isDeclared = ({ expanded }: QName) => assessment.schema.elements.has(expanded);
  if (
    !isAllowedRoot(assessment, frame.name) &&
    (isDeclared(frame.name) || !requiredRoots(assessment)!.some(isDeclared))
  ) {
    report("wrong-root", notTheRequiredRoot(assessment, frame));
    return undefined;
  }
  const twin = twinOf(assessment.schema, frame.name, candidates);
  const version = forAnotherVersion(assessment.schema, frame.name, twin);
  if (version !== undefined) {
    report("cvc-elt.1", version);
    // Another version has other rules, so errors in the content would mean little.
    return undefined;
  }
  const refusal =
    twin === undefined ? notDeclared(assessment, frame, tag, candidates) : inAnotherNamespace(frame, twin);
  report("cvc-elt.1", refusal);
  if (twin !== undefined) excuseNamespace(assessment, frame);
  return refusal.meant;
}

function notTheRequiredRoot(assessment: Assessment, { name: found, scope }: Frame): Refusal {
  const { elements } = assessment.schema;
  const required = requiredRoots(assessment)!;
  const isTwin = required.some(({ local }) => local === found.local);
  const shown = required.map((name) => (isTwin ? `<${name.expanded}>` : showElement(name, scope)));
  const fault = `is not allowed: the root must be ${listOf(shown, "or", SHOWN_ROOTS)}`;
  const unknown = required.find(({ expanded }) => !elements.has(expanded));
  if (unknown === undefined) {
    return {
      fault,
      hint: "It is another kind of document, or only a part of one.",
      meant: elements.get(required[0]!.expanded),
    };
  }
  const similar = likelyMeant(unknown.local, elements.values(), localName);
  const advice = similar ? `Did you mean "${similar.name.expanded}"?` : "Is it the right schema?";
  return {
    fault,
    hint: `The option "root" (--root) names "${unknown.expanded}", which the schema does not declare. ${advice}`,
  };
}

/** A candidate that has the root's local name in another namespace. */
function twinOf(
  schema: CompiledSchema,
  found: QName,
  { likeliest, others }: Candidates,
): ElementDeclaration | undefined {
  const isTwin = ({ name }: ElementDeclaration) => name.local === found.local;
  // A document of a foreign vocabulary shares a name with an imported one by chance.
  const isForeign = found.namespace !== "" && !schema.namespaces.has(found.namespace);
  const twins = likeliest.concat(others).filter(isTwin);
  const version = twins.find(({ name }) => areVersions(name.namespace, found.namespace));
  return version ?? (isForeign ? likeliest.find(isTwin) : twins[0]);
}

function forAnotherVersion(
  schema: CompiledSchema,
  found: QName,
  twin: ElementDeclaration | undefined,
): Refusal | undefined {
  const known = schema.namespaces;
  const namespaces = twin ? [twin.name.namespace] : known.has(found.namespace) ? [] : [...known.keys()];
  const version = namespaces.find((namespace) => areVersions(namespace, found.namespace));
  if (version === undefined) return undefined;
  return {
    fault: `is in ${showNamespace(found.namespace)}, but the schema is for "${version}"`,
    hint: `The document seems to be for another version of the schema. Validate it against that version, or convert it to "${version}".`,
    meant: twin,
  };
}

function inAnotherNamespace(frame: Frame, twin: ElementDeclaration): Refusal {
  return {
    fault: `is in ${showNamespace(frame.name.namespace)}, but the schema declares it in ${showNamespace(twin.name.namespace)}`,
    hint: elementNamespaceHint(frame, twin),
    meant: twin,
  };
}

function notDeclared(
  assessment: Assessment,
  { name: found, scope }: Frame,
  tag: StartTag,
  { likeliest, others }: Candidates,
): Refusal {
  const isNeighbour = ({ name }: ElementDeclaration) => name.namespace === found.namespace;
  const meant = likelyMeant(found.local, likeliest.concat(others).filter(isNeighbour), localName);
  const nearby = likeliest.some(isNeighbour) ? likeliest.filter(isNeighbour) : likeliest;
  const ranked = [nearby, others.filter(isNeighbour)].flatMap((group) => closestFirst(found.local, group, localName));
  const show = ({ name }: ElementDeclaration) => showElement(name, scope);
  const allowed =
    ranked.length === 0
      ? "The schema declares no global element"
      : `Expected ${listOf(ranked.map(show), "or", SHOWN_ROOTS)}`;
  return {
    fault: `is not declared by the schema. ${allowed}`,
    hint: meant ? `Did you mean ${show(meant)}?` : hintForUnknownRoot(assessment, tag),
    meant,
  };
}

function hintForUnknownRoot(assessment: Assessment, tag: StartTag): string {
  const { name } = tag;
  if (namesBuiltInType(assessment, tag)) {
    return "A built-in xsi:type cannot stand in for the root's declaration, since nothing of the schema would be checked.";
  }
  if (name.local === "Envelope" && SOAP_NAMESPACES.includes(name.namespace)) {
    return `To validate the message in it, use the option select: "Envelope/Body/*" (--select).`;
  }
  const page = htmlPageHint(name.local);
  if (page !== undefined) return page;
  return assessment.schema.namespaces.has(name.namespace)
    ? "Only an element declared at the top level of the schema can be the root."
    : `The schema has nothing in ${showNamespace(name.namespace)}. Is it the right schema for this document?`;
}
