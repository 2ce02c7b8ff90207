/** The TypeScript types of values. They must cover all that `values/read.ts` gives. */
import { canonicalText, type SimpleType, type Value } from "../../datatypes/index.js";
import { EMPTY_SCOPE } from "../../xml/index.js";
import { basicMembersOf, formOf } from "../values/form.js";
import { readerFor } from "../values/read.js";
import { takesDate } from "../values/write.js";
import { arrayOf, literal, type Union } from "./syntax.js";

/** @param reference Gives the type of an item or a member, by its name if it has one. */
export function valueType(type: SimpleType, reference: (type: SimpleType) => Union): Union {
  const { enumeration } = type.facets;
  const literals = enumeration?.values.map((value) => literalOf(type, value));
  if (literals?.every((each) => each !== undefined) === true) return literals;
  switch (formOf(type)) {
    case "boolean":
      return ["boolean"];
    case "float":
      return ["xsdfa.Float"];
    case "integer":
      return [isAlwaysSafe(type) ? "number" : "xsdfa.Integer"];
    case "name":
      return ["string"];
    case "list":
      return [arrayOf(reference(type.itemType!))];
    case "union":
      return unionType(type, reference);
    case "text":
      // Each of these values has other spellings, and the data keeps the document's.
      return enumeration ? [...enumeration.texts.map(literal), textType(type, "(string & {})")] : [textType(type)];
  }
}

/** The data of a value, if every spelling of it gives the same. */
export function literalOf(type: SimpleType, value: Value): string | undefined {
  if (value.kind === "string" || value.kind === "anyURI") return literal(value.value);
  if (value.kind === "QName" || value.kind === "NOTATION") return literal(value.value.expanded);
  const isExact =
    ["integer", "boolean"].includes(formOf(type)) || (formOf(type) === "float" && value.kind === "double");
  // Zero equals negative zero, whose data is a string.
  if (!isExact || (value.kind === "double" && value.value === 0)) return undefined;
  return literal(readerFor(type)(canonicalText(value), EMPTY_SCOPE));
}

function textType(type: SimpleType, otherwise = "string"): string {
  if (type.primitive === "decimal") return "xsdfa.Decimal";
  if (type.primitive === "hexBinary" || type.primitive === "base64Binary") return "xsdfa.Binary";
  return takesDate(type) ? "xsdfa.DateText" : otherwise;
}

function isAlwaysSafe({ facets }: SimpleType): boolean {
  const isSafe = (bound: { readonly text: string } | undefined) => Number.isSafeInteger(Number(bound?.text));
  const hasSafeBounds =
    (isSafe(facets.minInclusive) || isSafe(facets.minExclusive)) &&
    (isSafe(facets.maxInclusive) || isSafe(facets.maxExclusive));
  return hasSafeBounds || (facets.totalDigits?.value ?? Infinity) < String(Number.MAX_SAFE_INTEGER).length;
}

function unionType(type: SimpleType, reference: (type: SimpleType) => Union): Union {
  const basic = basicMembersOf(type);
  // The member that takes a text decides its data, so the pattern of a union within a union does not.
  const members = type.members.some((member) => member.variety === "union" && formOf(member) === "text")
    ? basic
    : type.members;
  const lastRespelt = basic.findLastIndex((member) => !["text", "name"].includes(formOf(member)));
  const mayStayText = basic.slice(0, Math.max(lastRespelt, 0)).some((member) => !holdsOnlyWords(member));
  return [...members.flatMap(reference), ...(mayStayText ? ["string"] : [])];
}

/** Whether the type takes no text that is the usual spelling of a number or a boolean. */
function holdsOnlyWords({ primitive, facets }: SimpleType): boolean {
  const isWord = (text: string) => !/^(?:[-\d]|true|false|INF|NaN|$)/.test(text.trim());
  return primitive === "string" && facets.enumeration?.texts.every(isWord) === true;
}
