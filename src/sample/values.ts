/** Valid texts for simple types. Candidates are derived from the facets, and then checked against the type. */
import { checkerFor, tryParseValue, samplePattern, valueKey } from "../datatypes/index.js";
import type { LexicalForm, PrimitiveName, SimpleType, Value } from "../datatypes/index.js";
import { cached, LimitError } from "../support/index.js";
import type { NamespaceScope, Prefixes } from "../xml/index.js";
import { literalsIn } from "./xpath-terms.js";
import { boundsOf, FAR_DATES, textAbove, textsAround } from "./boundary-values.js";

const PLAIN: Partial<Record<PrimitiveName | LexicalForm, string>> = {
  language: "en",
  boolean: "true",
  decimal: "1",
  float: "1",
  double: "1",
  duration: "P1D",
  yearMonthDuration: "P1M",
  dateTime: "2000-01-01T00:00:00",
  date: "2000-01-01",
  time: "00:00:00",
  gYearMonth: "2000-01",
  gYear: "2000",
  gMonthDay: "--01-01",
  gMonth: "--01",
  gDay: "---01",
  hexBinary: "00",
  base64Binary: "AAAA",
  anyURI: "urn:example",
  QName: "ex:name",
};

/** No longer value is made. It counts characters, octets or items, as the length facets do. */
const LONGEST_VALUE = 1_000_000;
const PATTERN_SAMPLES = 30;
/** The search for further values ends after this many bad candidates in a row. */
const MAX_MISSES = 200;
const ALPHABETS = ["0123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

export class Values {
  readonly scope: NamespaceScope;
  private readonly firsts = new Map<SimpleType, string | undefined>();

  constructor(private readonly prefixes: Prefixes) {
    this.scope = prefixes.scope();
  }

  accepts(type: SimpleType, text: string): boolean {
    return checkerFor(type)(text, this);
  }

  read(type: SimpleType, text: string): Value | undefined {
    return tryParseValue(type, text, this);
  }

  /** The plainest valid text, if any is found. */
  first(type: SimpleType): string | undefined {
    return cached(this.firsts, type, () => {
      try {
        for (const text of this.candidates(type)) if (this.accepts(type, text)) return text;
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
      }
      return undefined;
    });
  }

  /** Valid texts whose values all differ, for as long as more can be found. */
  *distinct(type: SimpleType): Generator<string, undefined> {
    const seen = new Set<string>();
    const isFresh = (text: string) => {
      const value = this.read(type, text);
      return value !== undefined && seen.size < seen.add(valueKey(value)).size;
    };
    const first = this.first(type);
    if (first === undefined) return;
    if (isFresh(first)) yield first;
    for (let number = 1, misses = 0; misses < MAX_MISSES && !type.facets.enumeration; number++) {
      const text = this.variantsOf(type, first, number).find(isFresh);
      misses = text === undefined ? misses + 1 : 0;
      if (text !== undefined) yield text;
    }
    for (const text of this.candidates(type)) if (isFresh(text)) yield text;
  }

  /** The text for a value from the schema. It is the schema's own text, but with the document's prefixes on QNames. */
  spell(value: Value | undefined, text: string): string {
    const items = value === undefined ? [] : value.kind === "list" ? value.items : [value];
    if (!items.some(({ kind }) => kind === "QName" || kind === "NOTATION")) return text;
    const words = text.trim().split(/\s+/);
    const spellItem = (item: Value, i: number) =>
      item.kind === "QName" || item.kind === "NOTATION"
        ? this.prefixes.spell(item.value, item.value.prefix)
        : words[i]!;
    return items.map(spellItem).join(" ");
  }

  /** Texts that may be valid, the plainest first. */
  *candidates(type: SimpleType): Generator<string, undefined> {
    const { enumeration, length, minLength, maxLength, patterns, assertions = [] } = type.facets;
    if (enumeration !== undefined) {
      yield* enumeration.values.map((value, i) => this.spell(value, enumeration.texts[i]!));
      return;
    }
    const least = length?.value ?? minLength?.value ?? 0;
    if (type.variety === "union") {
      for (const member of type.members) yield this.first(member) ?? "";
      for (const member of type.members) yield* this.candidates(member);
    } else if (type.itemType === undefined) {
      yield* plainTexts(type);
    }
    yield* this.textsOfLength(type, Math.min(Math.max(least, 1), length?.value ?? maxLength?.value ?? Infinity));
    for (const { source } of assertions) yield* literalsIn(source);
    const near = textsAround(boundsOf(type));
    yield* near;
    if (patterns !== undefined) {
      yield* samplePattern(type, { minLength: 1 });
      yield* near.flatMap(otherSpellings);
      yield* samplePattern(type, { count: PATTERN_SAMPLES });
    }

    if (assertions.length > 0) yield* this.guessesForAssertions(type, least);
    yield "";
  }

  /** Texts whose length, as the length facets count it, may be this. */
  *textsOfLength(type: SimpleType, length: number): Generator<string, undefined> {
    if (length > LONGEST_VALUE || length < 0) return;
    if (type.itemType !== undefined) {
      const items: string[] = [];
      for (const item of this.distinct(type.itemType)) {
        if (items.length === length) break;
        if (/^\S+$/.test(item)) items.push(item);
      }
      yield Array.from({ length }, (_, i) => items[i] ?? items[0]).join(" ");
    } else if (type.primitive === "hexBinary") {
      yield "00".repeat(length);
    } else if (type.primitive === "base64Binary") {
      yield "AAAA".repeat(Math.floor(length / 3)) + ["", "AA==", "AAA="][length % 3]!;
    } else if (type.variety !== "union" && isTextual(type)) {
      yield type.form === "language" ? "a".padEnd(length - 1, "-a").padEnd(length, "a") : "x".repeat(length);
      if (type.facets.patterns !== undefined) yield* samplePattern(type, { minLength: length, maxLength: length });
    }
  }

  /** Candidates for a type with assertions: texts built from the tests' literals, and values of the unasserted type. */
  private *guessesForAssertions(type: SimpleType, least: number): Generator<string, undefined> {
    const { assertions = [], ...facets } = type.facets;
    const literals = assertions.flatMap(({ source }) => literalsIn(source));
    const padding = Math.min(Math.max(least, 4), LONGEST_VALUE);
    yield* [
      ...FAR_DATES,
      literals.join(""),
      ...literals.flatMap((literal) => [`${literal}${"x".repeat(padding)}`, `${"x".repeat(padding)}${literal}`]),
    ];
    for (let more = 2; more <= 10; more++) yield* this.textsOfLength(type, least + more);
    let left = MAX_MISSES;
    for (const text of this.distinct({ ...type, facets })) {
      if (left-- === 0) break;
      yield text;
    }
  }

  /** Candidates for the value that is `number` steps away from a valid text. */
  private variantsOf(type: SimpleType, text: string, number: number): string[] {
    const value = this.read(type, text)!;
    const ordered = value.kind === "list" ? [] : [number, -number].flatMap((steps) => textAbove(value, steps) ?? []);
    const suffixed = isTextual(type) ? [`${text.replace(/1$/, "")}${number + 1}`] : [];
    const endings = ALPHABETS.map((alphabet) => numeral(number, alphabet));
    const fitted = endings.filter(({ length }) => length <= text.length);
    return [...ordered, ...suffixed, ...fitted.map((ending) => text.slice(0, -ending.length) + ending)];
  }
}

export function isTextual({ primitive = "string" }: SimpleType): boolean {
  return primitive === "string" || primitive === "anyURI";
}

function plainTexts({ form, primitive = "string", identity, facets }: SimpleType): string[] {
  const plain =
    (form && PLAIN[form]) ?? PLAIN[primitive] ?? (identity === "ID" || identity === "IDREF" ? "id1" : "text");
  if (primitive === "boolean") return [plain, "false", "1", "0"];
  if (plain === "1") return [plain, "0", "-1"];
  return facets.explicitTimezone?.value === "required" ? [`${plain}Z`] : [plain];
}

/** Other spellings of a number, or of a date, that a pattern may insist on. */
function otherSpellings(text: string): string[] {
  const zeros = Array.from({ length: 8 }, (_, i) => "0".repeat(i + 1));
  const point = text.includes(".") ? "" : ".";
  return [`${text}Z`, `+${text}`, ...zeros.flatMap((run) => [text.replace(/\d/, `${run}$&`), text + point + run])];
}

function numeral(number: number, alphabet: string): string {
  const digits = number.toString(alphabet.length);
  return Array.from(digits, (digit) => alphabet[parseInt(digit, alphabet.length)]).join("");
}
