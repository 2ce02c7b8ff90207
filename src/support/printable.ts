/** Keeps text from documents, schemas and file names from acting on the terminal or the CI log that shows it. */

/** Controls, bidirectional overrides, line separators, invisible spaces, and what XML cannot carry at all. */
const ACTIVE_CHARACTERS = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u200B\uFEFF\uFFFE\uFFFF]/gu;

/** The bracket of `##[`, `##vso[` or `##teamcity[`: CI runners obey those anywhere in a line. */
const RUNNER_BRACKET = /(?<=##(?:vso|teamcity)?)\[/gi;

const SHORT_ESCAPES = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** The text on one line, with whatever could act replaced by a visible escape. */
export function printable(text: string): string {
  return text
    .replace(ACTIVE_CHARACTERS, (character) => SHORT_ESCAPES.get(character) ?? unicodeEscape(character))
    .replace(RUNNER_BRACKET, "\\[");
}

/** Ends a printable line. GitHub obeys one that starts with `::`, even after white space. */
export function logLine(line: string): string {
  return `${line.replace(/^(\s*)::/, "$1\\::")}\n`;
}

/** JSON on one line that parses to the same value, and is as safe to print as `printable` text. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(ACTIVE_CHARACTERS, unicodeEscape).replace(RUNNER_BRACKET, unicodeEscape);
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
