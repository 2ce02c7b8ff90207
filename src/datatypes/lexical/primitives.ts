/** From a normalised text to a value of a primitive type: the lexical mappings, before any facet. */
import { expandName } from "../../support/index.js";
import { isName, isNCName, isNmtoken, isQualifiedName, type NamespaceScope } from "../../xml/index.js";
import { dialectOf } from "../dialect.js";
import type { SimpleType } from "../simple-type.js";
import { Decimal, type AtomicValue, type PrefixedName } from "../values/index.js";
import { base64Length, isHexBinary } from "./binary.js";
import { readDateTime } from "./date-time.js";
import { readDuration } from "./duration.js";
import { isFloatingPoint, isInteger, readDouble, readFloat } from "./numbers.js";
import { uriFault } from "./uri.js";
import { replaceSpace } from "./white-space.js";

/** What a value's meaning can depend on, besides its text. */
export interface ValueContext {
  readonly scope: NamespaceScope;
}

/** Written without a repeated group, which on a long enough text overflows the RegExp engine's stack. */
function isLanguage(text: string): boolean {
  return /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9-]+)?$/.test(text) && !/--|-$|[^-]{9}/.test(text);
}

/** Whether the text is in the lexical space of a string type or of anyURI. */
export function isStringOf(text: string, type: SimpleType): boolean {
  switch (type.form) {
    case "NCName":
      return isNCName(text);
    case "NMTOKEN":
      return isNmtoken(text);
    case "Name":
      return isName(text);
    case "language":
      return isLanguage(text);
    default:
      return type.primitive !== "anyURI" || !dialectOf(type.version).uriSyntax || uriFault(text) === undefined;
  }
}

export function isBoolean(text: string): boolean {
  return text === "true" || text === "false" || text === "1" || text === "0";
}

/** The prefix, or "" for none. Undefined if the text is not a qualified name. */
export function prefixOf(text: string): string | undefined {
  return isQualifiedName(text) ? text.slice(0, Math.max(0, text.indexOf(":"))) : undefined;
}

export function isQName(text: string, scope: NamespaceScope): boolean {
  const prefix = prefixOf(text);
  return prefix !== undefined && scope.resolve(prefix) !== undefined;
}

function readQName(text: string, scope: NamespaceScope): PrefixedName | undefined {
  const prefix = prefixOf(text);
  const namespace = prefix === undefined ? undefined : scope.resolve(prefix);
  if (prefix === undefined || namespace === undefined) return undefined;
  const local = text.slice(text.indexOf(":") + 1);
  return { namespace, local, expanded: expandName(namespace, local), prefix };
}

function valueOf<Kind, Data>(kind: Kind, type: SimpleType, value: Data | undefined) {
  return value === undefined ? undefined : { kind, type, value };
}

/** Undefined if the text is outside the lexical space of the type's primitive, or of its built-in form. */
export function readAtomic(type: SimpleType, text: string, context: ValueContext): AtomicValue | undefined {
  const kind = type.primitive ?? "string";
  switch (kind) {
    case "string":
    case "anyURI":
      return isStringOf(text, type) ? { kind, type, value: text } : undefined;
    case "boolean":
      return isBoolean(text) ? { kind, type, value: text === "true" || text === "1" } : undefined;
    case "decimal":
      return type.form === "integer" && !isInteger(text) ? undefined : valueOf(kind, type, Decimal.parse(text));
    case "float":
      return isFloatingPoint(text, type) ? { kind, type, value: readFloat(text) } : undefined;
    case "double":
      return isFloatingPoint(text, type) ? { kind, type, value: readDouble(text) } : undefined;
    case "duration":
      return valueOf(kind, type, readDuration(text, type));
    case "hexBinary":
      return isHexBinary(text) ? { kind, type, value: text.toUpperCase() } : undefined;
    case "base64Binary":
      return base64Length(text) < 0 ? undefined : { kind, type, value: replaceSpace(text, / /g, "") };
    case "QName":
    case "NOTATION":
      return valueOf(kind, type, readQName(text, context.scope));
    default:
      return valueOf(kind, type, readDateTime(text, type));
  }
}
