/** Hints on how to correct an invalid value. A spelling is suggested only after it has been found valid. */
import {
  compositionHint,
  describeCharacter,
  firstInvisible,
  likelyMeant,
  LimitError,
  listOf,
  quote,
} from "../../support/index.js";
import { evaluate, isValid, type Refusal } from "../check/evaluate.js";
import type { ValueContext } from "../lexical/primitives.js";
import { collapse } from "../lexical/white-space.js";
import { constituentsOf } from "../traits.js";
import { compareValues, isDateTimeValue, valueKey } from "../values/index.js";
import { enumeratedIn, lettersAndDigits } from "./enumerated.js";
import { calendarFault, formAdvice } from "./form-advice.js";
import { respell } from "./respell.js";

/** No correction is guessed for a longer value: it is unlikely to be a typing mistake, and guessing would be costly. */
const LONGEST_GUESSED = 200;

type Guess = (refusal: Refusal, accepts: (text: string) => boolean, context: ValueContext) => string | undefined;

const straySpace: Guess = ({ text }, accepts) => {
  const collapsed = collapse(text);
  if (collapsed === text || !accepts(collapsed)) return undefined;
  return `White space counts in this value: write ${quote(collapsed)}.`;
};

const invisibleCharacter: Guess = ({ text }, accepts) => {
  const character = firstInvisible(text);
  if (character === undefined) return undefined;
  const replacedBy = (replacement: string) =>
    Array.from(text, (each) => (firstInvisible(each) === undefined ? each : replacement)).join("");
  const corrected = ["", " "].map(replacedBy).find(accepts);
  if (corrected === undefined) return undefined;
  const advice = corrected === "" ? "remove it" : `write ${quote(corrected)}`;
  return `It holds the invisible character ${describeCharacter(character)}: ${advice}.`;
};

const otherComposition: Guess = ({ text }, accepts) => {
  const corrected = [text.normalize("NFC"), text.normalize("NFD")].find((form) => form !== text && accepts(form));
  return corrected === undefined ? undefined : compositionHint(text, corrected);
};

const listSeparator: Guess = ({ type, text }, accepts) =>
  type.variety === "list" && /[,;|]/.test(text) && accepts(text.replace(/[,;|]/g, " "))
    ? "Separate the items with spaces alone."
    : undefined;

const wrongCase: Guess = ({ type, text }, accepts) => {
  const corrected = [...enumeratedIn(type).ignoringCase(text), text.toUpperCase(), text.toLowerCase()].find(accepts);
  return corrected === undefined ? undefined : `Case matters: write ${quote(corrected)}.`;
};

const localSpelling: Guess = ({ type, text }, _accepts, context) => {
  const primitives = new Set(constituentsOf(type).map(({ primitive }) => primitive));
  const byValue = new Map<string, string>();
  const spellings = [...primitives].flatMap((primitive) => respell(primitive, collapse(text)));
  for (const spelling of spellings) {
    // In a union of date and gYear, a date is not corrected by cutting it down to its year.
    if (spellings.some((other) => other.startsWith(`${spelling}-`))) continue;
    const outcome = evaluate(type, spelling, context);
    if (outcome.kind !== "refusal" && spelling !== "") byValue.set(valueKey(outcome), quote(spelling));
  }
  if (byValue.size === 0) return undefined;
  const correction = `${listOf([...byValue.values()], "or")}${byValue.size > 1 ? ", whichever is meant" : ""}.`;
  if (type.primitive === "dateTime" && !/:|\d{6}$/.test(text))
    return `A time of day is needed too, as in ${correction}`;
  return type.primitive === "date" && text.includes(":")
    ? `Leave out the time of day: write ${correction}`
    : `Write ${correction}`;
};

const otherNamespace: Guess = (refusal) => {
  if (refusal.reason !== "facet" || (refusal.value.kind !== "QName" && refusal.value.kind !== "NOTATION")) return;
  const found = refusal.value.value;
  const place = (namespace: string) => (namespace === "" ? "no namespace" : `the namespace ${quote(namespace, 200)}`);
  const allowed = enumeratedIn(refusal.type).namespaceOf(found.local);
  if (allowed === undefined || allowed === found.namespace) return undefined;
  return `This name is in ${place(found.namespace)}, and the allowed one is in ${place(allowed)}.`;
};

const misspelling: Guess = ({ type, text }, accepts) => {
  const meant = likelyMeant(collapse(text), enumeratedIn(type).near(collapse(text)), String);
  return meant !== undefined && accepts(meant) ? `Did you mean ${quote(meant)}?` : undefined;
};

/** "app" for "application", "autobus" for "bus": one allowed value alone begins with the text, or lies within it. */
const abbreviation: Guess = ({ type, text }, accepts) => {
  const enumerated = enumeratedIn(type);
  const found = lettersAndDigits(text);
  if (!/\p{L}/u.test(found)) return undefined;
  const [meant, other] = new Set(
    enumerated.near(text).filter((value) => {
      const allowed = enumerated.lettersAndDigitsOf(value);
      return (
        allowed.startsWith(found) || (allowed.length >= 3 && (found.startsWith(allowed) || found.endsWith(allowed)))
      );
    }),
  );
  return meant !== undefined && other === undefined && accepts(meant) ? `Did you mean ${quote(meant)}?` : undefined;
};

/** Codes such as an IBAN are often written in groups. */
const separators: Guess = (refusal, accepts) => {
  const joined = refusal.text.replace(/[ -]/g, "");
  const isCode = refusal.reason === "facet" && refusal.facet === "pattern" && refusal.value.kind === "string";
  return isCode && joined !== "" && accepts(joined) ? `Write it without separators: ${quote(joined)}.` : undefined;
};

const GUESSES = [
  straySpace,
  invisibleCharacter,
  otherComposition,
  listSeparator,
  wrongCase,
  localSpelling,
  otherNamespace,
  misspelling,
  abbreviation,
  separators,
];

function facetAdvice(refusal: Refusal & { reason: "facet" }, accepts: (text: string) => boolean): string | undefined {
  const { type, facet, value } = refusal;
  const isShort = refusal.text.length <= LONGEST_GUESSED;
  if (isShort && facet === "fractionDigits" && value.kind === "decimal") {
    const rounded = value.value.round(type.facets.fractionDigits!.value, "half-ceiling").toString();
    return accepts(rounded) ? `Rounded, it is ${quote(rounded)}.` : undefined;
  }
  if (isShort && facet === "pattern" && accepts(`^${refusal.text}$`)) {
    return "The fault may be the schema's: a pattern always matches the whole value, and ^ and $ are ordinary characters.";
  }
  if (!isDateTimeValue(value)) return undefined;
  const isLocal = value.value.timezone === undefined;
  if (facet === "explicitTimezone") return isLocal ? "Add Z for UTC, or an offset such as +01:00." : undefined;
  const bound = type.facets[facet as "minInclusive"]?.value;
  if (!facet.endsWith("clusive") || bound === undefined || compareValues(value, bound) !== undefined) return undefined;
  return `${isLocal ? "It" : "The limit"} has no timezone, so it could be on either side by up to 14 hours.`;
}

/** A well-formed number that is only too large or too precise is not a spelling mistake. */
function isWorthGuessing(refusal: Refusal): boolean {
  if (refusal.text.length > LONGEST_GUESSED) return false;
  return refusal.reason !== "facet" || !["decimal", "float", "double"].includes(refusal.value.kind);
}

export function hintFor(refusal: Refusal, context: ValueContext): string | undefined {
  try {
    return findHint(refusal, context);
  } catch (error) {
    // A guess that runs a pattern or an assertion into its limit says nothing about the value that was given.
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function findHint(refusal: Refusal, context: ValueContext): string | undefined {
  const accepts = (text: string) => isValid(refusal.type, text, context);
  for (const guess of isWorthGuessing(refusal) ? GUESSES : []) {
    const hint = guess(refusal, accepts, context);
    if (hint !== undefined) return hint;
  }
  if (refusal.reason === "lexical") return formAdvice(refusal.type, refusal.text, context);
  if (refusal.reason === "members" && constituentsOf(refusal.type).some(({ primitive }) => primitive === "date")) {
    return calendarFault(refusal.text);
  }
  return refusal.reason === "facet" ? facetAdvice(refusal, accepts) : undefined;
}
