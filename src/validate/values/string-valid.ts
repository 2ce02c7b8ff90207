/** String Valid (§3.16.4), and the part that a value plays in the document's IDs. */
import { parseValue, ValueProblem, type AtomicValue, type SimpleType, type Value } from "../../datatypes/index.js";
import { likelyMeant, quote } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { Episode } from "../episode.js";
import { sentence } from "../report/names.js";
import { IdTable } from "./ids.js";
import { bareNotation } from "./notation.js";
import type { ValueSite } from "./site.js";

const MOST_ENTITIES_COMPARED = 1000;

/** The actual value, or undefined once the fault has been reported. */
export function stringValid(
  episode: Episode,
  site: ValueSite,
  type: SimpleType,
  text: string,
  context: { readonly scope: NamespaceScope } = site.frame,
): Value | undefined {
  const value = parseValue(type, text, context);
  if (!(value instanceof ValueProblem)) {
    const problem = episode.dialect.refusesBareNotation ? bareNotation(site, type, text, value) : undefined;
    if (problem === undefined) return value;
    episode.reportAt(site.place(), problem);
    return undefined;
  }
  episode.reportAt(site.place(), {
    code: value.code,
    message: sentence(`${site.subject()}: ${value.message}`),
    hint: value.hint,
    declaration: value.location ?? site.declaration,
  });
  if (type.identity === "ID") idsOf(episode).spoiled.add();
  return undefined;
}

/** Deals with each ID, IDREF and ENTITY in a valid value, whichever list or union it came through. */
export function noteIdentities(episode: Episode, site: ValueSite, value: Value): void {
  if (value.kind !== "list") noteIdentity(episode, site, value);
  else for (const item of value.items) noteIdentity(episode, site, item);
}

function noteIdentity(episode: Episode, site: ValueSite, item: AtomicValue): void {
  if (item.kind !== "string") return;
  if (item.type.identity === "ID") idsOf(episode).declare(item.value, site);
  else if (item.type.identity === "IDREF") idsOf(episode).refer(item.value, site);
  else if (item.type.identity === "ENTITY") checkEntityDeclared(episode, site, item.value);
}

function idsOf(episode: Episode): IdTable {
  return (episode.ids ??= new IdTable(episode));
}

function checkEntityDeclared(episode: Episode, site: ValueSite, name: string): void {
  const declared = episode.reader.unparsedEntities;
  if (declared.has(name)) return;
  const meant = declared.size > MOST_ENTITIES_COMPARED ? undefined : likelyMeant(name, declared, String);
  episode.reportAt(site.place(), {
    code: "cvc-simple-type.2",
    message: `${site.subject()}: ${quote(name)} is not an unparsed entity that the document declares.`,
    hint:
      meant === undefined
        ? 'Declare it in the DOCTYPE, as <!ENTITY name SYSTEM "file" NDATA notation>.'
        : `Did you mean ${quote(meant)}?`,
    declaration: site.declaration,
  });
}
