/**
 * Proves that one simple type (`sup`) accepts every text that another (`sub`) does. Documents hold texts, not values,
 * so spellings count: `+1` is the integer 1, but a string enumeration of "1" refuses it. Each rule is sufficient and
 * none is necessary, so false means only that no proof was found.
 */
import { acceptsAnything, builtInAncestor, canonicalText, comparePatterns } from "../../datatypes/index.js";
import type { AtomicValue, SimpleType, Value } from "../../datatypes/index.js";
import { cachedPair, type XsdVersion } from "../../support/index.js";
import { isTextual, type Values } from "../../sample/index.js";
import { boundsAt, ENDS, implies, rangeImplies, statedBounds, wholeNumbersOf } from "./ranges.js";
import {
  atomsOf,
  fixedAt,
  hasFacetsBesides,
  isAtomic,
  lengthRangeOf,
  whiteSpaceLevelOf,
  withFacets,
} from "./traits.js";

type TextRules = NonNullable<Parameters<typeof comparePatterns>[3]>;

type MeaningChange = "value" | "annotation" | undefined;

const MAX_VALUES = 1000;
const FLOATS = new Set<string | undefined>(["float", "double"]);
const BOUNDS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;
/** The types whose texts differ by version: XSD 1.1 has a year 0, which also moves the leap years before it. */
const WITH_YEARS = new Set<string | undefined>(["dateTime", "date", "gYearMonth", "gYear"]);

export class Prover {
  private readonly proofs = new Map<SimpleType, Map<SimpleType, boolean>>();
  private readonly meaningChanges = new Map<SimpleType, Map<SimpleType, MeaningChange>>();

  constructor(
    protected readonly values: Values,
    protected readonly work: number,
  ) {}

  includes(sub: SimpleType, sup: SimpleType): boolean {
    return sub === sup || cachedPair(this.proofs, sub, sup, () => this.prove(sub, sup));
  }

  /** How a text that both types accept may come to mean something else; undefined if it cannot. */
  changeOfMeaning(old: SimpleType, now: SimpleType): MeaningChange {
    return old === now
      ? undefined
      : cachedPair(this.meaningChanges, old, now, () => this.findChangeOfMeaning(old, now));
  }

  private findChangeOfMeaning(old: SimpleType, now: SimpleType): MeaningChange {
    if (old.itemType && now.itemType) return this.changeOfMeaning(old.itemType, now.itemType);
    if (isAtomic(old) && isAtomic(now)) {
      if (
        old.primitive !== now.primitive ||
        (whiteSpaceLevelOf(old) !== whiteSpaceLevelOf(now) && !this.normalizesAlike(old, now))
      )
        return "value";
      return builtInAncestor(old).name!.local === builtInAncestor(now).name!.local ? undefined : "annotation";
    }
    if (old.variety !== "union" || now.variety !== "union" || old.members.length > now.members.length) return "value";
    // The first member that accepts a text gives its value, so only the last may have grown.
    const changes = old.members.map((member, i) => {
      const other = now.members[i]!;
      const takesTheSame =
        this.includes(member, other) && (i === old.members.length - 1 || this.includes(other, member));
      return takesTheSame ? this.changeOfMeaning(member, other) : "value";
    });
    return changes.includes("value") ? "value" : changes.find((change) => change !== undefined);
  }

  private prove(sub: SimpleType, sup: SimpleType): boolean {
    if (sup.missing !== undefined) return sub.missing !== undefined;
    if (acceptsAnything(sup) || sub.facets.enumeration?.values.length === 0) return true;
    const texts = this.allTextsOf(sub, sup);
    if (texts !== undefined) return texts.every((text) => this.values.accepts(sup, text));
    if (sub.variety === "union") return this.proveFromUnion(sub, sup);
    if (sup.variety === "union") return this.proveToUnion(sub, sup);
    if (!this.keepsAssertions(sub, sup)) return false;
    if (sup.itemType !== undefined) return this.proveToList(sub, sup, sup.itemType);
    if (isTextual(sup)) return this.proveToString(sub, sup);
    return isAtomic(sub) && this.provesLexicalForm(sub, sup) && this.provesValueFacets(sub, sup);
  }

  /** The texts of an enumerated string type. Undefined if `sup` keeps white space that `sub` would remove. */
  private allTextsOf(sub: SimpleType, sup: SimpleType): string[] | undefined {
    const { enumeration } = sub.facets;
    if (enumeration === undefined || !isAtomic(sub) || !isTextual(sub)) return undefined;
    if (!sup.itemType && atomsOf(sup).some((atom) => whiteSpaceLevelOf(atom) < whiteSpaceLevelOf(sub)))
      return undefined;
    return enumeration.values.map(canonicalText).filter((text) => this.values.accepts(sub, text));
  }

  private keepsAssertions(sub: SimpleType, sup: SimpleType): boolean {
    return (sup.facets.assertions ?? []).every(({ source }) => {
      const harmless = /\b(instance|treat)\b/.test(source) ? [undefined] : [undefined, "annotation"];
      return (
        sub.facets.assertions?.some((own) => own.source === source) && harmless.includes(this.changeOfMeaning(sub, sup))
      );
    });
  }

  private keepsEnumeration(sub: SimpleType, sup: SimpleType): boolean {
    const [own, other] = [sub.facets.enumeration, sup.facets.enumeration];
    if (other === undefined) return true;
    return (
      own !== undefined &&
      this.changeOfMeaning(sub, sup) !== "value" &&
      [...own.keys].every((key) => other.keys.has(key))
    );
  }

  private provesPatterns(sub: SimpleType, sup: SimpleType, also: TextRules = []): boolean {
    return comparePatterns(sub, sup, this.work, also).kind === "included";
  }

  private proveFromUnion(sub: SimpleType, sup: SimpleType): boolean {
    // In XSD 1.0 a union within a union loses its facets.
    const members = sub.members.map((member) => (member.version === "1.0" ? withoutUnionFacets(member) : member));
    const isAlike =
      sup.variety === "union" && sub.version === sup.version && this.changeOfMeaning(sub, sup) !== "value";
    if (isAlike && this.keepsEnumeration(sub, sup) && this.keepsAssertions(sub, sup) && this.provesPatterns(sub, sup))
      return true;
    const values = sub.facets.enumeration?.values;
    const parts = values?.flatMap((value) => membersWith(members, value)) ?? members;
    return parts.every((part) => this.includes(part, sup));
  }

  private proveToUnion(sub: SimpleType, sup: SimpleType): boolean {
    const { members } = sup;
    const parts = () =>
      (sub.facets.enumeration?.values ?? wholeNumbersOf(sub, MAX_VALUES))?.map((value) => narrowedTo(sub, value));
    if (hasFacetsBesides(sup)) return false;
    const isTaken = (part: SimpleType) => members.some((member) => this.includes(part, member));
    return isTaken(sub) || parts()?.every(isTaken) === true;
  }

  private proveToList(sub: SimpleType, sup: SimpleType, item: SimpleType): boolean {
    if (acceptsAnything(item) && !hasFacetsBesides(sup)) return true;
    const [least, most] = sub.itemType ? lengthRangeOf(sub) : [1, 1];
    const [min, max] = lengthRangeOf(sup);
    const isOneWord = () =>
      this.provesPatterns(sub, { ...item, primitive: "string", form: "NMTOKEN", facets: {} }, ["form"]) ||
      hasNoSpaces(sub);
    if (least < min || most > max || (!sub.itemType && !isOneWord())) return false;
    return this.includes(sub.itemType ?? sub, item) && this.keepsEnumeration(sub, sup) && this.provesPatterns(sub, sup);
  }

  /** Whether both types normalise the white space in `sub`'s texts to the same result. */
  private normalizesAlike(sub: SimpleType, sup: SimpleType): boolean {
    if (whiteSpaceLevelOf(sub) >= whiteSpaceLevelOf(sup)) return whiteSpaceLevelOf(sub) === whiteSpaceLevelOf(sup);
    return this.provesPatterns(sub, withFacets(sup, { patterns: undefined }), ["spacing"]);
  }

  private proveToString(sub: SimpleType, sup: SimpleType): boolean {
    const hasForm =
      sup.primitive === "anyURI" ? isUri(sub, sup.version) : sup.form === undefined || sub.form === sup.form;
    if (this.normalizesAlike(sub, sup))
      return this.provesPatterns(sub, sup, [...(hasForm ? [] : ["form" as const]), "length", "enumeration"]);
    // Otherwise only the length is known: replacing white space keeps it, and collapsing can only shorten a text.
    if (!hasForm || sup.form !== undefined || hasFacetsBesides(sup, "length", "minLength", "maxLength")) return false;
    const [[, most], [min, max]] = [lengthRangeOf(sub), lengthRangeOf(sup)];
    const isLongEnough =
      min === 0 ||
      (whiteSpaceLevelOf(sup) < 2 && this.provesPatterns(sub, withFacets(sup, { maxLength: undefined }), ["length"]));
    return isLongEnough && (max === Infinity || (whiteSpaceLevelOf(sub) < 2 && most <= max));
  }

  /** Whether `sub`'s texts have `sup`'s lexical form and match its patterns. `sup` is atomic and is not a string. */
  private provesLexicalForm(sub: SimpleType, sup: SimpleType): boolean {
    if (!this.normalizesAlike(sub, sup)) return false;
    const versionMatters =
      sub.version === "1.1" && sup.version === "1.0" && (WITH_YEARS.has(sup.primitive) || FLOATS.has(sup.primitive));
    const isSameSyntax =
      sub.primitive === sup.primitive && (sup.form === undefined || sub.form === sup.form) && !versionMatters;
    return this.provesPatterns(sub, sup, isSameSyntax ? [] : ["form"]);
  }

  /** Whether `sub`'s values meet the rest of `sup`'s facets: bounds, digits, lengths, enumeration and time zone. */
  private provesValueFacets(sub: SimpleType, sup: SimpleType): boolean {
    const inForm = sup.form === "integer" ? (["fractionDigits"] as const) : [];
    if (!hasFacetsBesides(sup, "patterns", "assertions", ...inForm)) return true;
    if (sub.primitive === "decimal" && FLOATS.has(sup.primitive)) return this.roundsWithin(sub, sup);
    if (sub.primitive !== sup.primitive) return false;
    const values = sub.facets.enumeration?.values ?? (sup.facets.enumeration && wholeNumbersOf(sub, MAX_VALUES));
    if (values !== undefined) {
      const [own, other] = [sub, sup].map((type) => withFacets(type, { patterns: undefined, assertions: undefined }));
      const texts = values.map((value) => this.values.spell(value, canonicalText(value)));
      return texts.every((text) => this.values.accepts(other!, text) || !this.values.accepts(own!, text));
    }
    const [[least, most], [min, max]] = [lengthRangeOf(sub), lengthRangeOf(sup)];
    const zone = sup.facets.explicitTimezone?.value ?? "optional";
    return (
      sup.facets.enumeration === undefined &&
      (sup.primitive === "QName" || (least >= min && most <= max)) &&
      (zone === "optional" || zone === sub.facets.explicitTimezone?.value) &&
      rangeImplies(sub, sup)
    );
  }

  /**
   * Whether a decimal type fits the bounds of a float type. Rounding keeps order, but may move a value onto a bound.
   */
  private roundsWithin(sub: SimpleType, sup: SimpleType): boolean {
    if (hasFacetsBesides(sup, "patterns", ...BOUNDS)) return false;
    const rounded = (value: AtomicValue) => this.values.read(builtInAncestor(sup), canonicalText(value)) as AtomicValue;
    return ENDS.every((end) =>
      statedBounds(sup, end).every((bound) =>
        boundsAt(sub, end).some(({ value }) => implies({ value: rounded(value), inclusive: true }, bound, end)),
      ),
    );
  }
}

/**
 * Whether every text of the type is a valid URI. XSD 1.1 accepts any text, and 1.0 at least any name without a colon.
 */
function isUri({ primitive, form, version }: SimpleType, under: XsdVersion): boolean {
  return under === "1.1" || (primitive === "anyURI" && version === "1.0") || form === "NCName" || form === "language";
}

function narrowedTo(type: SimpleType, value: Value): SimpleType {
  return fixedAt(type, value, canonicalText(value));
}

function withoutUnionFacets(type: SimpleType): SimpleType {
  return type.variety === "union" && hasFacetsBesides(type) ? { ...type, facets: {} } : type;
}

/** The members that could give a union this value, each narrowed to it. */
function membersWith(members: readonly SimpleType[], value: Value): SimpleType[] {
  const mayGive = (member: SimpleType) =>
    !isAtomic(member) || value.kind === "list" || (member.primitive ?? "string") === value.kind;
  return members
    .filter(mayGive)
    .map((member) => (isAtomic(member) && value.kind !== "list" ? narrowedTo(member, value) : member));
}

/** Whether every text of the type is a single word that is not empty. */
function hasNoSpaces(type: SimpleType): boolean {
  return !isTextual(type) && !type.primitive!.endsWith("Binary");
}
