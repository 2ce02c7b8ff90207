/**
 * Documents whose root a vc: condition excludes. Such a document is valid and empty (1.1 §4.2.2), so compiling only
 * warns of it. But an entry that is excluded was meant to be the schema, and whatever judges the schema must refuse it.
 */
import type { Diagnostic, XsdVersion } from "../../support/index.js";
import { diagnosticAt } from "../problems.js";
import type { Problems } from "../problems.js";
import { isExcluded } from "../read/conditional.js";
import { at } from "../read/node.js";
import type { Assembly } from "./assemble.js";

/** Warns of each excluded document. Returns the warnings for the entries that no other document includes or imports. */
export function reportExcludedDocuments(assembly: Assembly, version: XsdVersion, problems: Problems): Diagnostic[] {
  const { documents, entries, imported, targets } = assembly;
  const named = new Set([...imported, ...targets.values()].map(({ source }) => source.uri));
  const message = `Under XSD ${version}, its vc: attributes exclude this document.`;
  const ofEntries: Diagnostic[] = [];
  for (const document of documents) {
    const location = at(document.root);
    if (!isExcluded(document, location)) continue;
    const isEntry = entries.has(document) && !named.has(document.source.uri);
    const hint = "Nothing in it is read. Use the XSD version that its conditions ask for, or leave the document out.";
    problems.warn("src-cip", location, message, isEntry ? { hint } : {});
    if (isEntry) ofEntries.push(diagnosticAt("src-cip", location, message, { hint }));
  }
  return ofEntries;
}
