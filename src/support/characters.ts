/** Characters that a reader cannot see, which messages therefore show by name. */

/** Controls, format characters, separators and fillers, but for the four that XML calls white space. */
const INVISIBLE = /(?![ \t\n\r])[\p{Cc}\p{Cf}\p{Z}\u115F\u1160\u2800\u3164\uFFA0]/gu;

/** The ones that word processors, web pages and keyboards put into text. */
const NAMES = new Map([
  [0x0000, "null"],
  [0x000b, "vertical tab"],
  [0x000c, "form feed"],
  [0x001a, "substitute"],
  [0x001b, "escape"],
  [0x007f, "delete"],
  [0x0085, "next line"],
  [0x00a0, "no-break space"],
  [0x00ad, "soft hyphen"],
  [0x2002, "en space"],
  [0x2003, "em space"],
  [0x2007, "figure space"],
  [0x2009, "thin space"],
  [0x200a, "hair space"],
  [0x200b, "zero-width space"],
  [0x200c, "zero-width non-joiner"],
  [0x200d, "zero-width joiner"],
  [0x200e, "left-to-right mark"],
  [0x200f, "right-to-left mark"],
  [0x2028, "line separator"],
  [0x2029, "paragraph separator"],
  [0x202f, "narrow no-break space"],
  [0x2060, "word joiner"],
  [0x3000, "ideographic space"],
  [0xfeff, "byte-order mark"],
]);

function nameOf(character: string): string | undefined {
  if (firstInvisible(character) === undefined) return undefined;
  const named = NAMES.get(character.codePointAt(0)!);
  if (named !== undefined) return named;
  if (/\p{Cc}/u.test(character)) return "control character";
  if (/\p{Bidi_Control}/u.test(character)) return "text direction control";
  return /\p{Zs}/u.test(character) ? "typographic space" : "invisible character";
}

/** "U+00A0". */
export function codePointOf(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function firstInvisible(text: string): string | undefined {
  const index = text.search(INVISIBLE);
  return index < 0 ? undefined : String.fromCodePoint(text.codePointAt(index)!);
}

/** "U+00A0 (no-break space)", or the code point alone for a character that can be seen. */
export function describeCharacter(character: string): string {
  const name = nameOf(character);
  return name === undefined ? codePointOf(character) : `${codePointOf(character)} (${name})`;
}

/** The text with each invisible character spelt out, as "12[U+00A0 no-break space]000". */
export function revealInvisible(text: string): string {
  return text.replace(INVISIBLE, (character) => `[${codePointOf(character)} ${nameOf(character)!}]`);
}

/** A hint for a text that looks like the right one, and differs only in how its accented letters are composed. */
export function compositionHint(text: string, right: string): string | undefined {
  // No character decomposes into more than four, and a long run of accents is slow to normalise.
  if (text.length > 4 * right.length) return undefined;
  if (text === right || text.normalize() !== right.normalize()) return undefined;
  const form = right === right.normalize("NFC") ? "NFC" : right === right.normalize("NFD") ? "NFD" : undefined;
  const mend = form === undefined ? "Copy the value from the schema." : `Convert it to Unicode's form ${form}.`;
  return `It looks right, but a letter with its accent as one character differs from the two written apart. ${mend}`;
}
