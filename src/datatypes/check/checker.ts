/**
 * Functions that say whether a text is valid without building its value. The validator calls one for nearly every text
 * and attribute.
 *
 * Most types can be judged from the text alone. A number with bounds is first tried with a quick check, which accepts
 * only valid texts and leaves the rest to `evaluate`. So only invalid or unusual values pay for exact arithmetic.
 */
import { memoize, textLength, unitAt } from "../../support/index.js";
import { base64Length, isHexBinary } from "../lexical/binary.js";
import { countCodePoints } from "../lexical/characters.js";
import { isDateTime } from "../lexical/date-time.js";
import { isDuration } from "../lexical/duration.js";
import { isFloatingPoint } from "../lexical/numbers.js";
import { isBoolean, isQName, isStringOf, type ValueContext } from "../lexical/primitives.js";
import { applyWhiteSpace, collapse, everyItem, whiteSpaceOf } from "../lexical/white-space.js";
import type { ByteCheck } from "../../xml/index.js";
import type { Facets, SimpleType } from "../simple-type.js";
import { acceptsAnything, isConstrained } from "../traits.js";
import { quickDecimalCheck } from "./decimal-checker.js";
import { isValid, validSpellings } from "./evaluate.js";
import { hasBounds, lengthRange, matchesAll } from "./facets.js";
import { quickFloatCheck } from "./float-checker.js";

export type Checker = (text: string, context: ValueContext) => boolean;

/** The checker agrees with `parseValue` on every text, and may throw LimitError as that does. */
export const checkerFor = memoize(buildChecker);

function buildChecker(type: SimpleType): Checker {
  const { facets, itemType, members } = type;
  const fullCheck: Checker = (text, context) => isValid(type, text, context);
  if (acceptsAnything(type)) return () => true;
  if (facets.assertions !== undefined) return fullCheck;
  if (facets.enumeration !== undefined) return enumerationChecker(type);
  if (itemType !== undefined) return listChecker(facets, checkerFor(itemType));
  if (type.variety !== "union") return atomicChecker(type) ?? fullCheck;
  return isConstrained(type) || members.some(({ variety }) => variety === "union") ? fullCheck : unionChecker(members);
}

function enumerationChecker(type: SimpleType): Checker {
  const spellings = new Set(validSpellings(type));
  return (text, context) => spellings.has(text) || isValid(type, text, context);
}

function listChecker(facets: Facets, checkItem: Checker): Checker {
  const [min, max] = lengthRange(facets);
  const { patterns = [] } = facets;
  return (text, context) => {
    const list = collapse(text);
    let count = 0;
    return (
      everyItem(list, (item) => ++count <= max && checkItem(item, context)) &&
      count >= min &&
      matchesAll(patterns, list)
    );
  };
}

function unionChecker(members: readonly SimpleType[]): Checker {
  const memberCheckers = members.map(checkerFor);
  return (text, context) => {
    for (const check of memberCheckers) if (check(text, context)) return true;
    return false;
  };
}

function atomicChecker(type: SimpleType): Checker | undefined {
  if (type.primitive === "string" || type.primitive === "anyURI") return stringChecker(type);
  const check = unpatternedChecker(type);
  const { patterns } = type.facets;
  if (check === undefined || patterns === undefined) return check;
  return (text, context) => check(text, context) && matchesAll(patterns, collapse(text));
}

function stringChecker(type: SimpleType): Checker {
  const [min, max] = lengthRange(type.facets);
  const { patterns } = type.facets;
  const whiteSpace = whiteSpaceOf(type);
  const hasSyntax = type.form !== undefined || type.primitive === "anyURI";
  return (raw) => {
    const text = applyWhiteSpace(whiteSpace, raw);
    // A character is one or two code units, so the characters need counting only near a limit.
    const units = textLength(text);
    if (units > max || units < 2 * min - 1) {
      const length = countCodePoints(text);
      if (length < min || length > max) return false;
    }
    return (!hasSyntax || isStringOf(text, type)) && (patterns === undefined || matchesAll(patterns, text));
  };
}

/** No lexical form starts or ends with white space, so only a text that fails needs collapsing. */
function byForm(type: SimpleType, isOfForm: (text: string, type: SimpleType) => boolean): Checker {
  return (text) => {
    if (isOfForm(text, type)) return true;
    const collapsed = collapse(text);
    return collapsed !== text && isOfForm(collapsed, type);
  };
}

const scratch = new Uint8Array(64);

/** Tries a check for bytes first, on a text that is short and ASCII. */
function withQuickCheck(type: SimpleType, quickCheck: ByteCheck): Checker {
  return (text, context) => {
    const length = textLength(text);
    let copied = 0;
    for (; copied < length && copied < scratch.length && unitAt(text, copied) < 0x80; copied++) {
      scratch[copied] = unitAt(text, copied);
    }
    return (copied === length && quickCheck(scratch, 0, length)) || isValid(type, text, context);
  };
}

/** The checker for an atomic type other than a string, ignoring its patterns. Undefined if the value must be built. */
function unpatternedChecker(type: SimpleType): Checker | undefined {
  const [min, max] = lengthRange(type.facets);
  const fits = (length: number) => length >= min && length <= max;
  const isBounded = hasBounds(type.facets);
  switch (type.primitive) {
    case "boolean":
      return byForm(type, isBoolean);
    case "decimal":
      return withQuickCheck(type, quickDecimalCheck(type));
    case "float":
    case "double":
      return isBounded ? withQuickCheck(type, quickFloatCheck(type)) : byForm(type, isFloatingPoint);
    case "hexBinary":
      return byForm(type, (text) => isHexBinary(text) && fits(text.length / 2));
    case "base64Binary":
      return (text) => fits(base64Length(text));
    case "duration":
      return isBounded ? undefined : byForm(type, isDuration);
    case "QName":
      return (text, context) => isQName(text, context.scope) || isQName(collapse(text), context.scope);
    case "NOTATION":
      return undefined;
    default:
      return isBounded || type.facets.explicitTimezone !== undefined ? undefined : byForm(type, isDateTime);
  }
}
