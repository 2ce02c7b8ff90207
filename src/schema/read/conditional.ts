/** Conditional inclusion (1.1 §4.2.2), which the Recommendation invites 1.0 processors to honour too. */
import { builtInTypes } from "../../datatypes/index.js";
import { quote, XSD_NAMESPACE } from "../../support/index.js";
import type { Dialect } from "../dialect.js";
import type { ReadingContext } from "./context.js";
import { collapse, DECIMAL, QNAMES } from "./forms.js";
import type { Form } from "./forms.js";
import { FACETS, GRAMMAR } from "./grammar.js";
import { splitQName, tokensOf } from "./node.js";
import type { ParsedDocument } from "./parse.js";
import type { RawElement } from "./tree.js";

const VERSIONING_NAMESPACE = "http://www.w3.org/2007/XMLSchema-versioning";

interface Condition {
  readonly form: Form;
  readonly holds: (value: string, element: RawElement, dialect: Dialect) => boolean;
}

function available(isKnown: (local: string, dialect: Dialect) => boolean, wanted: boolean): Condition {
  const allKnown: Condition["holds"] = (value, { scope }, dialect) =>
    tokensOf(value)
      .map(splitQName)
      .every(([prefix, local]) => scope.resolve(prefix) === XSD_NAMESPACE && isKnown(local, dialect));
  return { form: QNAMES, holds: (value, element, dialect) => allKnown(value, element, dialect) === wanted };
}

function isType(local: string, { version }: Dialect): boolean {
  return local === "anyType" || builtInTypes(version).has(local);
}

function isFacet(local: string, { newSyntax }: Dialect): boolean {
  return Object.hasOwn(FACETS, local) && (newSyntax || !GRAMMAR[FACETS[local]!].isNew);
}

const CONDITIONS = new Map<string, Condition>([
  ["minVersion", { form: DECIMAL, holds: (value, _, { version }) => Number(version) >= Number(value) }],
  ["maxVersion", { form: DECIMAL, holds: (value, _, { version }) => Number(version) < Number(value) }],
  ["typeAvailable", available(isType, true)],
  ["typeUnavailable", available(isType, false)],
  ["facetAvailable", available(isFacet, true)],
  ["facetUnavailable", available(isFacet, false)],
]);

export function isIncluded(element: RawElement, parsed: ParsedDocument, context: ReadingContext): boolean {
  const { attributeNames } = element;
  for (let index = 0; index < attributeNames.length; index++) {
    if (attributeNames[index]!.namespace === VERSIONING_NAMESPACE && !holds(element, index, parsed, context))
      return false;
  }
  return true;
}

/** A condition that makes no sense is reported, and ignored. */
function holds(element: RawElement, index: number, parsed: ParsedDocument, context: ReadingContext): boolean {
  const { dialect, problems } = context;
  const name = element.attributeNames[index]!;
  const condition = CONDITIONS.get(name.local);
  const value = collapse(element.attributeValues[index]!);
  if (condition?.form.accepts(value, element.scope, dialect)) return condition.holds(value, element, dialect);

  const location = parsed.attributeLocation(element, index);
  if (condition === undefined) {
    problems.warn("src-cip", location, `${name.raw} is no known condition, and is ignored.`);
    return true;
  }
  const message = `${name.raw} is ${quote(value)}, but it must be ${condition.form.description}.`;
  // To XSD 1.0 itself these are foreign attributes, which cannot make a schema wrong.
  problems[dialect.newSyntax ? "error" : "warn"]("src-cip", location, message);
  return true;
}

/** Whether a root says `vc:minVersion="1.1"`. */
export function asksForVersion11(root: RawElement): boolean {
  return root.attributeNames.some(
    ({ namespace, local }, index) =>
      namespace === VERSIONING_NAMESPACE && local === "minVersion" && Number(root.attributeValues[index]) === 1.1,
  );
}
