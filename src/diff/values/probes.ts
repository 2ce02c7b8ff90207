/** Candidates for a text that `sub` accepts and `sup` refuses, the most likely first. The caller checks each one. */
import { comparePatterns, type SimpleType } from "../../datatypes/index.js";
import { boundsOf, isTextual, textsAround, type Values } from "../../sample/index.js";
import { atomsOf, isAtomic, lengthRangeOf } from "./traits.js";

const OTHER_VALUES = 20;
/** This many valid texts are also tried in other spellings, such as with a sign, a time zone or padding. */
const MAX_RESPELT = 30;
const LONGEST_PADDING = 100_000;
const MAX_DIGITS = 1000;

/** Edge cases of the lexical spaces. */
const UNUSUAL = [
  ...[
    "0",
    "-1",
    "0.5",
    "1.0",
    "1e3",
    "INF",
    "-INF",
    "+INF",
    "NaN",
    "1e39",
    `1${"0".repeat(20)}`,
    `-1${"0".repeat(20)}`,
  ],
  ...[
    "false",
    "a b",
    "a:b",
    "1a",
    "a_b",
    "abcdefghi",
    "!",
    "%",
    "é",
    "",
    " ",
    "a\tb",
    "a  b",
    "AA==",
    "AA AA",
    "0a",
    "name",
  ],
  ...[
    "P1M",
    "P1D",
    "-P1D",
    "-P1M",
    "PT1S",
    "P9999Y",
    "P9999D",
    "-P9999D",
    "00:00:00.5",
    "24:00:00",
    "23:59:59",
    "--12-31",
    "--12",
    "---31",
  ],
  ...["0000", "0001", "9999", "-0001", "10000"].flatMap((year) => [
    year,
    `${year}-01`,
    `${year}-01-01`,
    `${year}-01-01T00:00:00`,
  ]),
];

export function* probesFor(values: Values, sub: SimpleType, sup: SimpleType, work: number): Generator<string> {
  const valid: string[] = [];
  for (const text of plainProbes(values, sub, sup, work)) {
    if (valid.length < MAX_RESPELT && values.accepts(sub, text)) valid.push(text);
    yield text;
  }
  const lengths = atomsOf(sup)
    .flatMap(lengthRangeOf)
    .filter((length) => length < LONGEST_PADDING);
  for (const text of valid) {
    yield* [
      `${text}Z`,
      `${text}+14:00`,
      `${text}-14:00`,
      `+${text}`,
      `0${text}`,
      `${text}.0`,
      `${text}0`,
      `${text}e0`,
      `${text}+00:00`,
      text.toLowerCase(),
    ];
    yield* [` ${text} `, `\t${text}`, text.replace(" ", "\t"), text.replace(" ", "  ")];
    yield* lengths.flatMap((length) => [
      text.padEnd(length + 1),
      text.padStart(length + 1, "0"),
      " ".repeat(text.length),
    ]);
  }
}

function* plainProbes(values: Values, sub: SimpleType, sup: SimpleType, work: number): Generator<string> {
  if (sub.facets.enumeration !== undefined) return yield* values.candidates(sub);
  const first = values.first(sub);
  if (first !== undefined) yield first;
  if (sub.variety === "union" || sup.variety === "union") {
    const [subs, sups] = [sub, sup].map((type) => (type.variety === "union" ? membersOf(type) : [type]));
    for (const own of subs!)
      for (const other of sups!.length > 0 ? sups! : [own]) yield* plainProbes(values, own, other, work);
  }
  const [[least, most], [min, max]] = [lengthRangeOf(sub), lengthRangeOf(sup)];
  for (const length of new Set([max + 1, min - 1, least, 2, most])) {
    if (length >= least && length <= most) yield* values.textsOfLength(sub, length);
  }
  if (isAtomic(sub)) {
    for (const types of [[sup], [sup, sub]]) yield* textsAround(types.flatMap(boundsOf).reverse());
    yield* digitProbes(sub, sup);
  }
  if (sup.form === "integer") yield "1.0";
  const found = comparePatterns(sub, sup, work, isTextual(sup) ? ["form", "length", "enumeration"] : ["form"]);
  if (found.kind === "counterexample") yield found.text;
  if (sup.itemType !== undefined && max < LONGEST_PADDING) yield "x ".repeat(max + 1).trim();
  if (sub.itemType !== undefined) {
    for (const item of probesFor(values, sub.itemType, sup.itemType ?? sup, work)) {
      if (least < LONGEST_PADDING) yield Array<string>(Math.max(least, 1)).fill(item).join(" ");
    }
  }
  let wanted = OTHER_VALUES + (sup.facets.enumeration?.keys.size ?? 0);
  for (const text of values.distinct(sub)) {
    if (wanted-- === 0) break;
    yield text;
  }
  yield* values.candidates(sub);
  yield* UNUSUAL;
}

/** The members of a union, with nested unions flattened. */
function membersOf(union: SimpleType): SimpleType[] {
  const found = new Set([union]);
  for (const { members } of found) for (const member of members) found.add(member);
  return [...found].filter(({ variety }) => variety !== "union");
}

/** Numbers with one digit more than `sup` allows, before or after the point, and near each bound of `sub`. */
function digitProbes(sub: SimpleType, { facets: { totalDigits, fractionDigits } }: SimpleType): string[] {
  const wholes = ["0", "1", "-1", ...textsAround(boundsOf(sub)).filter((text) => /^-?\d+$/.test(text))];
  const counts = [totalDigits, fractionDigits].flatMap((facet) =>
    facet && facet.value < MAX_DIGITS ? facet.value + 1 : [],
  );
  return counts.flatMap((count) => [
    ...["", "-"].map((sign) => `${sign}1${"0".repeat(count - 1)}`),
    ...wholes.flatMap((whole) =>
      [count, count - whole.replace("-", "").length].map((places) => `${whole}.${"1".padStart(places, "0")}`),
    ),
    ...Array.from({ length: count - 1 }, (_, i) => `${"1".repeat(i + 1)}.${"1".repeat(count - i - 1)}`),
  ]);
}
