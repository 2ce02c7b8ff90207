/** How each built-in type is written, for a value that is not even of the right form. */
import { quote } from "../../support/index.js";
import { isName, isNmtoken } from "../../xml/index.js";
import { isValid } from "../check/evaluate.js";
import { prefixOf, type ValueContext } from "../lexical/primitives.js";
import { uriFault } from "../lexical/uri.js";
import type { LexicalForm, SimpleType } from "../simple-type.js";
import { daysInMonth, type PrimitiveName } from "../values/index.js";

const FLOAT_ADVICE = "Write a number such as 1234.5 or 1.2345E3, or INF, -INF or NaN.";
const QNAME_ADVICE = "Write a name, or a prefix, a colon and a name.";

const ADVICE: Partial<Record<PrimitiveName | LexicalForm, string>> = {
  boolean: "Write true, false, 1 or 0.",
  decimal: "A decimal is written as in -1234.56: with a point, and with no separators, unit or exponent.",
  integer: "An integer is written as in -1234: with no point, separators or unit.",
  float: FLOAT_ADVICE,
  double: FLOAT_ADVICE,
  dateTime: "The form is YYYY-MM-DDThh:mm:ss, which a timezone such as Z or +01:00 may follow.",
  date: "The form is YYYY-MM-DD.",
  time: "The form is hh:mm:ss, which a timezone such as Z or +01:00 may follow.",
  gYearMonth: "The form is YYYY-MM.",
  gYear: "The form is YYYY.",
  gMonthDay: "The form is --MM-DD.",
  gMonth: "The form is --MM.",
  gDay: "The form is ---DD.",
  duration: "The form is PnYnMnDTnHnMnS, less any parts that are not needed: P3D is three days, PT90M ninety minutes.",
  yearMonthDuration: "The form is PnYnM, as in P1Y6M.",
  dayTimeDuration: "The form is PnDTnHnMnS, as in P1DT12H.",
  hexBinary: "Write two hexadecimal digits for each byte, with nothing between them.",
  base64Binary: 'Base64 comes in groups of four characters, the last padded with "=". This may have been cut short.',
  language: "Write a language tag such as en or pt-BR.",
  QName: QNAME_ADVICE,
  NOTATION: QNAME_ADVICE,
};

/** The search for a bad character in a name gives up after this many characters. */
const LONGEST_SEARCHED_NAME = 10_000;

function nameFault(text: string, form: LexicalForm): string | undefined {
  let searched = 0;
  for (const character of text) {
    if (++searched > LONGEST_SEARCHED_NAME) break;
    if (isNmtoken(character) && !(character === ":" && form === "NCName")) continue;
    return `It cannot contain ${character === " " ? "a space" : quote(character)}.`;
  }
  const [first] = text;
  if (first === undefined || isName(first)) return undefined;
  return `It must start with a letter or "_", not ${quote(first)}.`;
}

export function calendarFault(text: string): string | undefined {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(text)?.map(Number) ?? [];
  if (year === undefined || month === undefined || day === undefined) return undefined;
  if (month < 1 || month > 12) return `There is no month ${month}: the form is YYYY-MM-DD.`;
  const days = daysInMonth(year, month);
  if (day < 1 || day > days) return `The days of ${text.slice(0, 7)} run from 01 to ${days}.`;
  if (/[+-](?:14:(?!00)|1[5-9]:|[2-9]\d:)\d\d$/.test(text)) return "A timezone runs from -14:00 to +14:00.";
  return /T(?:2[4-9]|[3-9]\d|\d\d:(?:\d\d:)?[6-9])/.test(text) ? "The time of day runs up to 23:59:59." : undefined;
}

function particularFault({ form, primitive }: SimpleType, text: string): string | undefined {
  if (form === "NCName" || form === "Name" || form === "NMTOKEN") return nameFault(text, form);
  if (primitive === "anyURI") return uriFault(text);
  if (primitive === "date" || primitive === "dateTime") return calendarFault(text);
  if (primitive === "base64Binary") {
    const badCharacter = /[^A-Za-z0-9+/= ]/u.exec(text);
    return badCharacter === null
      ? undefined
      : `Base64 has no ${quote(badCharacter[0])} (character ${badCharacter.index + 1}).`;
  }
  const prefix = primitive === "QName" || primitive === "NOTATION" ? prefixOf(text) : undefined;
  return prefix === undefined
    ? undefined
    : `The prefix ${quote(prefix)} is not declared: add an xmlns attribute for it.`;
}

export function formAdvice(type: SimpleType, text: string, context: ValueContext): string | undefined {
  const fault = particularFault(type, text);
  if (type.version === "1.0" && isValid({ ...type, version: "1.1" }, text, context)) {
    return `${fault ?? ""} XSD 1.1 allows this value, but XSD 1.0 does not.`.trimStart();
  }
  return fault ?? ADVICE[type.form ?? type.primitive ?? "string"];
}
