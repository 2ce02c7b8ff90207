import { cachedPair, qName } from "../../support/index.js";
import type { QName } from "../../support/index.js";

/** One `QName` for each name of a schema, so that its expanded form is joined and hashed once. */
export class Names {
  private readonly byNamespace = new Map<string, Map<string, QName>>();

  get(namespace: string, local: string): QName {
    return cachedPair(this.byNamespace, namespace, local, () => qName(namespace, local));
  }
}

/** The prefix of a QName as written, or "" if it has none. */
export function prefixOf(text: string): string {
  const colon = text.indexOf(":");
  return colon < 0 ? "" : text.slice(0, colon);
}

export function localOf(text: string): string {
  return text.slice(text.indexOf(":") + 1);
}
