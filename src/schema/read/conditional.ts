/** Conditional inclusion (1.1 §4.2.2), which the Recommendation invites 1.0 processors to honour too. */
import { builtInTypes, collapse } from "../../datatypes/index.js";
import { quote, XSD_NAMESPACE } from "../../support/index.js";
import type { Position } from "../../support/index.js";
import type { NamespaceScope, StartTag, XmlName } from "../../xml/index.js";
import type { Dialect } from "../dialect.js";
import type { ReadingContext } from "./context.js";
import { DECIMAL, QNAMES } from "./forms.js";
import type { Form } from "./forms.js";
import { FACETS, GRAMMAR } from "./grammar.js";
import { localOf, prefixOf } from "./names.js";
import { at, tokensOf } from "./node.js";
import type { SchemaDocument, SchemaNode } from "./node.js";

const VERSIONING_NAMESPACE = "http://www.w3.org/2007/XMLSchema-versioning";

interface Condition {
  readonly form: Form;
  readonly holds: (value: string, scope: NamespaceScope, dialect: Dialect) => boolean;
}

function available(isKnown: (local: string, dialect: Dialect) => boolean, wanted: boolean): Condition {
  const allKnown: Condition["holds"] = (value, scope, dialect) =>
    tokensOf(value).every((name) => scope.resolve(prefixOf(name)) === XSD_NAMESPACE && isKnown(localOf(name), dialect));
  return { form: QNAMES, holds: (value, scope, dialect) => allKnown(value, scope, dialect) === wanted };
}

function isType(local: string, { version }: Dialect): boolean {
  return local === "anyType" || builtInTypes(version).has(local);
}

function isFacet(local: string, { has11Syntax }: Dialect): boolean {
  return Object.hasOwn(FACETS, local) && (has11Syntax || !GRAMMAR[FACETS[local]!].since11);
}

const CONDITIONS = new Map<string, Condition>([
  ["minVersion", { form: DECIMAL, holds: (value, _, { version }) => Number(version) >= Number(value) }],
  ["maxVersion", { form: DECIMAL, holds: (value, _, { version }) => Number(version) < Number(value) }],
  ["typeAvailable", available(isType, true)],
  ["typeUnavailable", available(isType, false)],
  ["facetAvailable", available(isFacet, true)],
  ["facetUnavailable", available(isFacet, false)],
]);

export function isIncluded(node: SchemaNode, start: StartTag, context: ReadingContext): boolean {
  for (let index = 0; index < start.attributeCount; index++) {
    const name = start.attributeNames[index]!;
    if (name.namespace !== VERSIONING_NAMESPACE) continue;
    if (!holds(node, name, collapse(start.attributeValue(index)), context)) return false;
  }
  return true;
}

/** Whether the position lies in an element of the document that a condition excluded. */
export function isExcluded({ exclusions }: SchemaDocument, position: Position): boolean {
  const precedes = ({ line, column }: Position): boolean => (position.line - line || position.column - column) < 0;
  return exclusions.some(({ from, to }) => !precedes(from) && (to === undefined || precedes(to)));
}

/** A condition that makes no sense is reported, and ignored. */
function holds(node: SchemaNode, name: XmlName, value: string, { dialect, problems }: ReadingContext): boolean {
  const condition = CONDITIONS.get(name.local);
  if (condition?.form.accepts(value, node.scope, dialect)) return condition.holds(value, node.scope, dialect);

  const location = at(node, name);
  if (condition === undefined) {
    problems.warn("src-cip", location, `${name.raw} is no known condition, and is ignored.`);
    return true;
  }
  const message = `${name.raw} is ${quote(value)}, but it must be ${condition.form.description}.`;
  // To XSD 1.0 itself these are foreign attributes, which cannot make a schema wrong.
  problems[dialect.has11Syntax ? "error" : "warn"]("src-cip", location, message);
  return true;
}

/** The attribute `vc:minVersion="1.1"`, if a root has it. */
export function demandForVersion11(start: StartTag): XmlName | undefined {
  const { attributeCount, attributeNames } = start;
  return attributeNames
    .slice(0, attributeCount)
    .find(
      ({ namespace, local }, index) =>
        namespace === VERSIONING_NAMESPACE && local === "minVersion" && Number(start.attributeValue(index)) === 1.1,
    );
}
