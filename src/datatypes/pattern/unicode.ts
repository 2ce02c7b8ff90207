/** The named sets of characters (Datatypes §G.4.2). Categories follow the engine's version of Unicode. */
import { cached } from "../../support/index.js";
import { isName, isNmtoken } from "../../xml/index.js";
import type { Dialect } from "../dialect.js";
import { BLOCK_TABLE } from "./block-table.js";
import { CharSet, type CodePointRange } from "./char-set.js";

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** Names from Unicode 3.1, which XSD 1.0 cites, and the blocks that they have become. */
const FORMER_BLOCKS = {
  Greek: ["GreekandCoptic"],
  CombiningMarksforSymbols: ["CombiningDiacriticalMarksforSymbols"],
  PrivateUse: ["PrivateUseArea", "SupplementaryPrivateUseArea-A", "SupplementaryPrivateUseArea-B"],
};

/** The Unicode 3.1 ranges of the blocks whose ends have moved since. */
const FORMER_RANGES = new Map<string, CodePointRange[]>([
  ["CJKUnifiedIdeographsExtensionA", [[0x3400, 0x4db5]]],
  ["HangulSyllables", [[0xac00, 0xd7a3]]],
  ["ArabicPresentationForms-B", [[0xfe70, 0xfefe]]],
  [
    "Specials",
    [
      [0xfeff, 0xfeff],
      [0xfff0, 0xfffd],
    ],
  ],
]);

const categories = new Map<string, CharSet>();
const escapes = new Map<string, CharSet | undefined>();
let blocks: Map<string, CharSet> | undefined;

function charactersWhere(test: (character: string) => boolean): CharSet {
  return CharSet.where((codePoint) => test(String.fromCodePoint(codePoint)));
}

export function categoryNamed(name: string): CharSet | undefined {
  if (!CATEGORY.test(name)) return undefined;
  return cached(categories, name, () => {
    let expression: RegExp | undefined;
    return charactersWhere((character) => (expression ??= new RegExp(`\\p{${name}}`, "u")).test(character));
  });
}

export function unicodeBlocks(): ReadonlyMap<string, CharSet> {
  if (blocks !== undefined) return blocks;
  const table = new Map<string, CharSet>();
  for (const [, name, first, last] of BLOCK_TABLE.matchAll(/(\S+):(\w+):(\w+)/g)) {
    table.set(name!, CharSet.ofRanges([[parseInt(first!, 16), parseInt(last!, 16)]]));
  }
  for (const [name, successors] of Object.entries(FORMER_BLOCKS)) {
    table.set(name, CharSet.unionOf(successors.map((successor) => table.get(successor)!)));
  }
  return (blocks = table);
}

export function blockNamed(name: string, { formerBlockRanges }: Dialect): CharSet | undefined {
  const former = formerBlockRanges ? FORMER_RANGES.get(name) : undefined;
  return former === undefined ? unicodeBlocks().get(name) : CharSet.ofRanges(former);
}

function charactersOf(text: string): CharSet {
  return CharSet.unionOf(Array.from(text, (character) => CharSet.of(character.codePointAt(0)!)));
}

function defineEscape(letter: string): CharSet | undefined {
  switch (letter) {
    case ".":
      return charactersOf("\n\r").complement();
    case "s":
      return charactersOf(" \t\n\r");
    case "i":
      return charactersWhere(isName);
    case "c":
      return charactersWhere(isNmtoken);
    case "d":
      return categoryNamed("Nd");
    case "W":
      return CharSet.unionOf(["P", "Z", "C"].map((name) => categoryNamed(name)!));
    case "w":
      return multiCharEscape("W")?.complement();
    default:
      return multiCharEscape(letter.toLowerCase())?.complement();
  }
}

/** The set of `\d`, `\S` and their like by the letter, and of the wildcard by ".". */
export function multiCharEscape(letter: string): CharSet | undefined {
  return /^[.sSiIcCdDwW]$/.test(letter) ? cached(escapes, letter, defineEscape) : undefined;
}

/** Above this there is no character with a case. */
const LAST_CASED = 0x1ffff;
let caseFamilies: number[][] | undefined;

function findCaseFamilies(): number[][] {
  const families = new Map<string, number[]>();
  for (let codePoint = 0; codePoint <= LAST_CASED; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
    if (lower === upper) continue;
    for (const key of [lower, upper]) families.set(key, [...(families.get(key) ?? []), codePoint]);
  }
  return [...families.values()];
}

/**
 * The set, plus every character that shares a lower or an upper case with a member (Functions and Operators §7.6.1.1).
 */
export function withCaseVariants(set: CharSet): CharSet {
  const variants = (caseFamilies ??= findCaseFamilies()).filter((family) => family.some(set.has)).flat();
  return CharSet.unionOf([set, CharSet.ofRanges(variants.map((codePoint): CodePointRange => [codePoint, codePoint]))]);
}
