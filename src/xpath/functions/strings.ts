/** Functions and Operators §7.2 to §7.5, and `fn:string`. */
import { quote } from "../../support/index.js";
import { XPathError } from "../errors.js";
import type { Run } from "../run.js";
import { EMPTY, integerItem, stringItem, booleanSequence } from "../values/items.js";
import { stringOf } from "../values/sequences.js";
import { collapseSpace, compareStrings, countCodePoints, skipCodePoints } from "../values/text.js";
import { define, type Definition, type Definitions, type Parameter } from "./definition.js";
import {
  collation,
  double,
  integers,
  optionalItem,
  optionalString,
  optionalValue,
  orContext,
  orElse,
  string,
  strings,
  text,
} from "./parameters.js";
import { selectedSpan } from "./sequences.js";

export function stringFunctions(): Definitions {
  const textOrContext = orContext(text, (item, run) => stringItem(stringOf(item, run)));
  return {
    string: define([orContext(optionalItem)], ([item], run) => [stringItem(item ? stringOf(item, run) : "")]),
    "codepoints-to-string": define([integers], ([codePoints]) => [stringItem(codePoints.map(characterOf).join(""))]),
    "string-to-codepoints": define([text], ([given], run) => {
      run.allocate(given.length);
      return Array.from(given, (character) => integerItem(character.codePointAt(0)!));
    }),
    compare: define([optionalString, optionalString, collation], ([a, b]) =>
      a === undefined || b === undefined ? EMPTY : [integerItem(compareStrings(a, b))],
    ),
    "codepoint-equal": define([optionalString, optionalString], ([a, b]) =>
      a === undefined || b === undefined ? EMPTY : booleanSequence(a === b),
    ),
    concat: {
      ...define([optionalValue, optionalValue], (parts, run) => {
        let joined = "";
        for (const part of parts) if (part) joined += stringOf(part, run);
        return [stringItem(joined)];
      }),
      variadic: true,
    },
    "string-join": define([strings, string], ([parts, separator], run) => {
      run.chargeText(parts.length * separator.length);
      return [stringItem(parts.join(separator))];
    }),
    substring: define([text, double, orElse(double, undefined)], ([given, start, length]) => {
      const { skip, take } = selectedSpan(start, length);
      const from = skipCodePoints(given, 0, skip);
      return [stringItem(given.slice(from, skipCodePoints(given, from, take)))];
    }),
    "string-length": define([textOrContext], ([given]) => [integerItem(countCodePoints(given))]),
    "normalize-space": rewriting(textOrContext, collapseSpace),
    "normalize-unicode": define([text, orElse(string, "NFC")], ([given, form], run) => [
      stringItem(normalizeUnicode(given, collapseSpace(form).toUpperCase(), run)),
    ]),
    "upper-case": rewriting(text, (given) => given.toUpperCase()),
    "lower-case": rewriting(text, (given) => given.toLowerCase()),
    translate: define([text, string, string], ([given, from, to], run) => [
      stringItem(translate(given, from, to, run)),
    ]),
    contains: {
      ...define([text, text, collation], ([whole, part], run) => booleanSequence(find(whole, part, run) >= 0)),
      specialize: ([whole]) =>
        whole?.kind === "literal" && whole.text.length > SHORT_PART ? containsInList() : undefined,
    },
    "starts-with": define([text, text, collation], ([whole, part]) => booleanSequence(whole.startsWith(part))),
    "ends-with": define([text, text, collation], ([whole, part]) => booleanSequence(whole.endsWith(part))),
    "substring-before": around((whole, start) => whole.slice(0, start)),
    "substring-after": around((whole, _start, end) => whole.slice(end)),
  };
}

/** Defines a function from text to text whose work is in proportion to the length: `steps` for each character. */
export function rewriting(parameter: Parameter<string>, rewrite: (given: string) => string, steps = 0.25): Definition {
  return define([parameter], ([given], run) => {
    run.charge(steps * given.length);
    return [stringItem(rewrite(given))];
  });
}

function around(cut: (whole: string, start: number, end: number) => string): Definition {
  return define([text, text, collation], ([whole, part], run) => {
    const start = find(whole, part, run);
    return [stringItem(start < 0 ? "" : cut(whole, start, start + part.length))];
  });
}

/** For `contains(' AED AFN … ', concat(' ', $code, ' '))`, which is how XPath 1.0 looks a code up in a list. */
function containsInList(): Definition {
  let words: ReadonlySet<string> | undefined;
  return define([text, text, collation], ([list, part], run) => {
    const isWord = part.startsWith(" ") && part.length > 1 && part.indexOf(" ", 1) === part.length - 1;
    if (!isWord) return booleanSequence(find(list, part, run) >= 0);
    words ??= new Set(list.split(" ").slice(1, -1));
    return booleanSequence(words.has(part.slice(1, -1)));
  });
}

/** Engines search for a part of up to this length in linear time; a longer one can cost the product of the lengths. */
const SHORT_PART = 200;

function find(whole: string, part: string, run: Run): number {
  if (part.length <= SHORT_PART) return whole.indexOf(part);
  const head = part.slice(0, SHORT_PART);
  let start = whole.indexOf(head);
  for (; start >= 0 && !whole.startsWith(part, start); start = whole.indexOf(head, start + 1))
    run.chargeText(part.length);
  return start;
}

/** The characters of XML 1.1. */
function characterOf(codePoint: number): string {
  const excluded = (codePoint >= 0xd800 && codePoint <= 0xdfff) || codePoint === 0xfffe || codePoint === 0xffff;
  if (codePoint >= 1 && codePoint <= 0x10ffff && !excluded) return String.fromCodePoint(codePoint);
  throw new XPathError("FOCH0001", `${codePoint} is not the code point of an XML character.`);
}

function normalizeUnicode(given: string, form: string, run: Run): string {
  if (form === "") return given;
  if (!/^NFK?[CD]$/.test(form)) throw new XPathError("FOCH0003", `There is no normalization form ${quote(form)}.`);
  // One character can become eighteen, and a run of combining marks is sorted in quadratic time.
  run.charge(2 * given.length);
  for (const [marks] of given.matchAll(/[\p{M}\uFF9E\uFF9F]+/gu)) run.chargeText(marks.length ** 2 / 8);
  return given.normalize(form);
}

function translate(given: string, from: string, to: string, run: Run): string {
  run.charge(given.length + 2 * (from.length + to.length));
  const targets = Array.from(to);
  const replacements = new Map<string, string>();
  Array.from(from).forEach((character, index) => {
    if (!replacements.has(character)) replacements.set(character, targets[index] ?? "");
  });
  return Array.from(given, (character) => replacements.get(character) ?? character).join("");
}
