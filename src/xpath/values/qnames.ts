import type { QNameValue } from "../../datatypes/index.js";
import { quote } from "../../support/index.js";
import { isNCName } from "../../xml/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import { qNameItem } from "./items.js";

function split(text: string): [prefix: string, local: string] {
  const colon = text.indexOf(":");
  return [text.slice(0, Math.max(0, colon)), text.slice(colon + 1)];
}

export function isLexicalQName(text: string): boolean {
  const [prefix, local] = split(text);
  return isNCName(local) && (local === text || isNCName(prefix));
}

/** @param malformed The error code for a text that is no QName. */
export function resolveQName(
  text: string,
  resolve: (prefix: string) => string | undefined,
  run: Run,
  malformed = "FOCA0002",
): QNameValue {
  run.allocate(2);
  run.chargeText(text.length);
  if (!isLexicalQName(text)) throw new XPathError(malformed, `${quote(text)} is not a QName.`);
  const [prefix, local] = split(text);
  const namespace = resolve(prefix);
  if (namespace === undefined) throw new XPathError("FONS0004", `The prefix ${quote(prefix)} is not declared.`);
  return qNameItem(prefix, namespace, local);
}
