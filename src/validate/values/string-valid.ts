/** String Valid (§3.16.4), and the part that a value plays in the document's IDs. */
import { parseValue, ValueProblem, type AtomicValue, type SimpleType, type Value } from "../../datatypes/index.js";
import { likelyMeant, quote } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import { sentence } from "../report/names.js";
import { IdTable } from "./ids.js";
import { bareNotation } from "./notation.js";
import type { ValueSite } from "./site.js";

const MOST_ENTITIES_COMPARED = 1000;

/** The actual value, or undefined once the fault has been reported. */
export function stringValid(
  assessment: Assessment,
  site: ValueSite,
  type: SimpleType,
  text: string,
  context: { readonly scope: NamespaceScope } = site.frame,
): Value | undefined {
  const value = parseValue(type, text, context);
  if (!(value instanceof ValueProblem)) {
    const problem = assessment.dialect.refusesBareNotation ? bareNotation(site, type, text, value) : undefined;
    if (problem === undefined) return value;
    assessment.reportAt(site.address(), problem);
    return undefined;
  }
  assessment.reportAt(site.address(), {
    code: value.code,
    message: sentence(`${site.subject()}: ${value.message}`),
    hint: value.hint,
    declaration: value.location ?? site.declaration,
  });
  if (type.identity === "ID") idsOf(assessment).invalidKeys.add();
  return undefined;
}

/** Deals with each ID, IDREF and ENTITY in a valid value, whichever list or union it came through. */
export function noteIdentities(assessment: Assessment, site: ValueSite, value: Value): void {
  if (value.kind !== "list") noteIdentity(assessment, site, value);
  else for (const item of value.items) noteIdentity(assessment, site, item);
}

function noteIdentity(assessment: Assessment, site: ValueSite, item: AtomicValue): void {
  if (item.kind !== "string") return;
  if (item.type.identity === "ID") idsOf(assessment).declare(item.value, site);
  else if (item.type.identity === "IDREF") idsOf(assessment).refer(item.value, site);
  else if (item.type.identity === "ENTITY") checkEntityDeclared(assessment, site, item.value);
}

function idsOf(assessment: Assessment): IdTable {
  return (assessment.ids ??= new IdTable(assessment));
}

function checkEntityDeclared(assessment: Assessment, site: ValueSite, name: string): void {
  const declared = assessment.reader.unparsedEntities;
  if (declared.has(name)) return;
  const meant = declared.size > MOST_ENTITIES_COMPARED ? undefined : likelyMeant(name, declared, String);
  assessment.reportAt(site.address(), {
    code: "cvc-simple-type.2",
    message: `${site.subject()}: ${quote(name)} is not an unparsed entity that the document declares.`,
    hint:
      meant === undefined
        ? 'Declare it in the DOCTYPE, as <!ENTITY name SYSTEM "file" NDATA notation>.'
        : `Did you mean ${quote(meant)}?`,
    declaration: site.declaration,
  });
}
