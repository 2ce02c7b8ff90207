/** `matches`, `replace` and `tokenize` (Functions and Operators §7.6). */
import { quote } from "../../support/index.js";
import { XPathError } from "../errors.js";
import { regexFor } from "../regex/cache.js";
import { capturedText, type Captures, type Regex, Search } from "../regex/search.js";
import type { Run } from "../run.js";
import { EMPTY, stringItem, booleanSequence } from "../values/items.js";
import { define, type Definitions } from "./definition.js";
import { orElse, string, text } from "./parameters.js";

export function patternFunctions(): Definitions {
  const flagLetters = orElse(string, "");
  return {
    matches: define([text, string, flagLetters], ([input, pattern, flags], run, context) =>
      booleanSequence(hasMatch(regexFor(pattern, flags, context, run), input, run)),
    ),
    replace: define([text, string, string, flagLetters], ([input, pattern, replacement, flags], run, context) => {
      const regex = regexFor(pattern, flags, context, run);
      const template = parseReplacement(replacement, regex.program.groupCount, run);
      const pieces = split(regex, input, regex.program.groupCount + 1, run, (captures) => {
        const parts = template.map((part) => (typeof part === "string" ? part : capturedText(input, captures, part)));
        for (const part of parts) run.chargeText(1 + part.length);
        return parts.join("");
      });
      return [stringItem(pieces.join(""))];
    }),
    tokenize: define([text, string, flagLetters], ([input, pattern, flags], run, context) => {
      const tokens = split(regexFor(pattern, flags, context, run), input, 1, run);
      return input === "" ? EMPTY : tokens.map((token) => stringItem(token));
    }),
  };
}

function hasMatch(regex: Regex, input: string, run: Run): boolean {
  return new Search(regex, input, 0, run).find(0) !== undefined;
}

/** The texts between the matches, and with `substitute`, what takes each match's place. */
function split(
  regex: Regex,
  input: string,
  groups: number,
  run: Run,
  substitute?: (match: Captures) => string,
): string[] {
  if (hasMatch(regex, "", run)) {
    throw new XPathError("FORX0003", "The pattern of replace() or tokenize() must not match the empty string.");
  }
  const search = new Search(regex, input, groups, run);
  const pieces: string[] = [];
  let offset = 0;
  for (let match; (match = search.find(offset)); offset = match[1]!) {
    run.charge(4);
    pieces.push(input.slice(offset, match[0]));
    if (substitute) pieces.push(substitute(match));
  }
  pieces.push(input.slice(offset));
  return pieces;
}

/** Literal texts and the numbers of groups. */
function parseReplacement(replacement: string, groupCount: number, run: Run): (string | number)[] {
  run.charge(replacement.length);
  return Array.from(replacement.matchAll(/[^\\$]+|\\[\\$]?|\$\d*/g)).flatMap<string | number>(([token]) => {
    if (token === "\\" || token === "$") {
      throw new XPathError(
        "FORX0004",
        `In the replacement ${quote(replacement)}, "${token}" must be written "\\${token}".`,
      );
    }
    if (!token.startsWith("$")) return token.startsWith("\\") ? token.slice(1) : token;
    // Digits belong to the number for as long as it names a group, or is at most 9.
    let end = 2;
    let group = Number(token[1]);
    while (end < token.length && group * 10 + Number(token[end]) <= Math.max(9, groupCount)) {
      group = group * 10 + Number(token[end++]);
    }
    return [group, token.slice(end)];
  });
}
