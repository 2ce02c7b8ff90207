/** Picks names and literals out of the text of an XPath test, without parsing it. The results are approximate. */

const STRING = /"([^"]*)"|'([^']*)'/g;
const NUMBER = /(?<![\w.])\d+(?:\.\d+)?/g;
const NAME = /[\p{L}_][\p{L}\p{N}_.-]*/gu;

/** The test's strings, and its numbers together with the numbers next to them. */
export function literalsIn(source: string): string[] {
  const strings = Array.from(source.matchAll(STRING), (match) => match[1] ?? match[2]!);
  const numbers = Array.from(source.replace(STRING, "").matchAll(NUMBER), Number);
  return [...strings, ...numbers.flatMap((number) => [number, number + 1, number - 1, -number - 1].map(String))];
}

/** Every word that could be the local name of an element or an attribute. */
export function namesIn(source: string): string[] {
  return source.replace(STRING, "").match(NAME) ?? [];
}

/** Whether the test can reach nodes without naming them. */
export function hasWildcardStep(source: string): boolean {
  return /(^|[@/(:[,|]|\b(?:in|and|or|satisfies))\s*\*|\b(?:node|element|attribute)\(\s*\)/.test(
    source.replace(STRING, ""),
  );
}
