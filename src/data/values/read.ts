/** From a value's text to its data. A reader never throws, but only for a valid text does its result mean anything. */
import {
  applyWhiteSpace,
  collapse,
  normalizeSpace,
  tryParseValue,
  valuesEqual,
  whiteSpaceOf,
  type SimpleType,
} from "../../datatypes/index.js";
import { expandName, memoize } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { Data } from "../data.js";
import { formOf, mayHoldName } from "./form.js";
import { NO_NAMES, writerFor } from "./write.js";

export type ValueReader = (text: string, scope: NamespaceScope) => Data;

export const readerFor = memoize((type: SimpleType): ValueReader => {
  switch (formOf(type)) {
    case "boolean":
      return readBoolean;
    case "float":
      return readFloat;
    case "integer":
      return readInteger;
    case "name":
      return readName;
    case "list":
      return listReader(readerFor(type.itemType!));
    case "union":
      return unionReader(type);
    case "text":
      return textReader(type);
  }
});

function readBoolean(text: string): boolean {
  const word = collapse(text);
  return word === "true" || word === "1";
}

/** JSON has no infinities, no NaN and no negative zero. */
function readFloat(text: string): number | string {
  const number = Number(text);
  if (Number.isFinite(number)) return Object.is(number, -0) ? "-0" : number;
  return text.includes("NaN") ? "NaN" : collapse(text).startsWith("-") ? "-INF" : "INF";
}

function readInteger(text: string): number | string {
  const number = Number(text);
  if (Number.isSafeInteger(number)) return number === 0 ? 0 : number;
  return collapse(text).replace(/^(?:\+|(-))?0*/, "$1");
}

/** The expanded name that a prefixed one stands for. */
export function readName(text: string, scope: NamespaceScope): string {
  const written = collapse(text);
  const colon = written.indexOf(":");
  return expandName(scope.resolve(written.slice(0, Math.max(colon, 0))) ?? "", written.slice(colon + 1));
}

function listReader(readItem: ValueReader): ValueReader {
  return (text, scope) => {
    const list = collapse(text);
    return list === "" ? [] : list.split(" ").map((item) => readItem(item, scope));
  };
}

function textReader(type: SimpleType): ValueReader {
  if (type.variety === "union")
    return (text, scope) => normalizeSpace(tryParseValue(type, text, { scope })?.type ?? type, text);
  const whiteSpace = whiteSpaceOf(type);
  return (text) => applyWhiteSpace(whiteSpace, text);
}

/** The value of the member that takes the text, unless that would be written as a text that means another value. */
function unionReader(type: SimpleType): ValueReader {
  const holdsName = memoize(mayHoldName);
  return (text, scope) => {
    const value = tryParseValue(type, text, { scope });
    if (value === undefined) return text;
    const data = readerFor(value.type)(text, scope);
    if (data === text || holdsName(value.type)) return data;
    const means = (other: unknown) => {
      const reread = typeof other === "string" ? tryParseValue(type, other, { scope }) : undefined;
      return reread?.type === value.type && valuesEqual(reread, value);
    };
    const written = writerFor(type)(data, NO_NAMES);
    if (written === text || means(written)) return data;
    const normalized = normalizeSpace(value.type, text);
    return means(normalized) ? normalized : text;
  };
}
