/**
 * Proofs that one simple type accepts every text that another does. Documents hold texts, not values, so spellings
 * count: `+1` is the integer 1, and no string enumeration of "1" takes it. Each rule is sufficient and none is
 * necessary: false means only that no proof was found.
 */
import { acceptsAnything, builtInAncestor, canonicalText, comparePatterns } from "../../datatypes/index.js";
import type { AtomicValue, SimpleType, Value } from "../../datatypes/index.js";
import type { XsdVersion } from "../../support/index.js";
import { cachedPair, isTextual, type Values } from "../../sample/index.js";
import { boundsAt, ENDS, implies, rangeImplies, statedBounds, wholeNumbersOf } from "./ranges.js";
import { atomsOf, fixedAt, hasFacetsBesides, isAtomic, lengthRangeOf, spacingOf, withFacets } from "./traits.js";

type TextRules = NonNullable<Parameters<typeof comparePatterns>[3]>;

type Shift = "value" | "annotation" | undefined;

const MOST_VALUES = 1000;
const FLOATS = new Set<string | undefined>(["float", "double"]);
const BOUNDS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;
/** XSD 1.1 has a year 0, and so other leap years before it. */
const WITH_YEARS = new Set<string | undefined>(["dateTime", "date", "gYearMonth", "gYear"]);

export class Prover {
  private readonly proofs = new Map<SimpleType, Map<SimpleType, boolean>>();
  private readonly shifts = new Map<SimpleType, Map<SimpleType, Shift>>();

  constructor(
    protected readonly values: Values,
    protected readonly work: number,
  ) {}

  includes(sub: SimpleType, sup: SimpleType): boolean {
    return sub === sup || cachedPair(this.proofs, sub, sup, () => this.prove(sub, sup));
  }

  /** How a text that both types accept may come to mean something else; undefined if it cannot. */
  shiftOfMeaning(old: SimpleType, now: SimpleType): Shift {
    return old === now ? undefined : cachedPair(this.shifts, old, now, () => this.findShift(old, now));
  }

  private findShift(old: SimpleType, now: SimpleType): Shift {
    if (old.itemType && now.itemType) return this.shiftOfMeaning(old.itemType, now.itemType);
    if (isAtomic(old) && isAtomic(now)) {
      if (old.primitive !== now.primitive || (spacingOf(old) !== spacingOf(now) && !this.isSpaced(old, now)))
        return "value";
      return builtInAncestor(old).name!.local === builtInAncestor(now).name!.local ? undefined : "annotation";
    }
    if (old.variety !== "union" || now.variety !== "union" || old.members.length > now.members.length) return "value";
    // The first member that accepts a text gives its value, so only the last may have grown.
    const shifts = old.members.map((member, i) => {
      const other = now.members[i]!;
      const takesTheSame =
        this.includes(member, other) && (i === old.members.length - 1 || this.includes(other, member));
      return takesTheSame ? this.shiftOfMeaning(member, other) : "value";
    });
    return shifts.includes("value") ? "value" : shifts.find((shift) => shift !== undefined);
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
    return isAtomic(sub) && this.hasTextsOf(sub, sup) && this.hasValuesOf(sub, sup);
  }

  /** The texts of an enumerated string type, if `sup` cannot tell their other spellings from them. */
  private allTextsOf(sub: SimpleType, sup: SimpleType): string[] | undefined {
    const { enumeration } = sub.facets;
    if (enumeration === undefined || !isAtomic(sub) || !isTextual(sub)) return undefined;
    if (!sup.itemType && atomsOf(sup).some((atom) => spacingOf(atom) < spacingOf(sub))) return undefined;
    return enumeration.values.map(canonicalText).filter((text) => this.values.accepts(sub, text));
  }

  private keepsAssertions(sub: SimpleType, sup: SimpleType): boolean {
    return (sup.facets.assertions ?? []).every(({ source }) => {
      const harmless = /\b(instance|treat)\b/.test(source) ? [undefined] : [undefined, "annotation"];
      return (
        sub.facets.assertions?.some((own) => own.source === source) && harmless.includes(this.shiftOfMeaning(sub, sup))
      );
    });
  }

  private keepsEnumeration(sub: SimpleType, sup: SimpleType): boolean {
    const [own, other] = [sub.facets.enumeration, sup.facets.enumeration];
    if (other === undefined) return true;
    return (
      own !== undefined &&
      this.shiftOfMeaning(sub, sup) !== "value" &&
      [...own.keys].every((key) => other.keys.has(key))
    );
  }

  private matches(sub: SimpleType, sup: SimpleType, also: TextRules = []): boolean {
    return comparePatterns(sub, sup, this.work, also).kind === "included";
  }

  private proveFromUnion(sub: SimpleType, sup: SimpleType): boolean {
    // In XSD 1.0 a union within a union loses its facets.
    const members = sub.members.map((member) => (member.version === "1.0" ? dissolved(member) : member));
    const isAlike = sup.variety === "union" && sub.version === sup.version && this.shiftOfMeaning(sub, sup) !== "value";
    if (isAlike && this.keepsEnumeration(sub, sup) && this.keepsAssertions(sub, sup) && this.matches(sub, sup))
      return true;
    const values = sub.facets.enumeration?.values;
    const parts = values?.flatMap((value) => membersWith(members, value)) ?? members;
    return parts.every((part) => this.includes(part, sup));
  }

  private proveToUnion(sub: SimpleType, sup: SimpleType): boolean {
    const { members } = sup;
    const parts = () =>
      (sub.facets.enumeration?.values ?? wholeNumbersOf(sub, MOST_VALUES))?.map((value) => only(sub, value));
    if (hasFacetsBesides(sup)) return false;
    const isTaken = (part: SimpleType) => members.some((member) => this.includes(part, member));
    return isTaken(sub) || parts()?.every(isTaken) === true;
  }

  private proveToList(sub: SimpleType, sup: SimpleType, item: SimpleType): boolean {
    if (acceptsAnything(item) && !hasFacetsBesides(sup)) return true;
    const [least, most] = sub.itemType ? lengthRangeOf(sub) : [1, 1];
    const [min, max] = lengthRangeOf(sup);
    const isOneWord = () =>
      this.matches(sub, { ...item, primitive: "string", form: "NMTOKEN", facets: {} }, ["form"]) || hasNoSpaces(sub);
    if (least < min || most > max || (!sub.itemType && !isOneWord())) return false;
    return this.includes(sub.itemType ?? sub, item) && this.keepsEnumeration(sub, sup) && this.matches(sub, sup);
  }

  /** Whether `sup` normalises the texts of `sub` to what `sub` does. */
  private isSpaced(sub: SimpleType, sup: SimpleType): boolean {
    if (spacingOf(sub) >= spacingOf(sup)) return spacingOf(sub) === spacingOf(sup);
    return this.matches(sub, withFacets(sup, { patterns: undefined }), ["spacing"]);
  }

  private proveToString(sub: SimpleType, sup: SimpleType): boolean {
    const hasForm =
      sup.primitive === "anyURI" ? isUri(sub, sup.version) : sup.form === undefined || sub.form === sup.form;
    if (this.isSpaced(sub, sup))
      return this.matches(sub, sup, [...(hasForm ? [] : ["form" as const]), "length", "enumeration"]);
    // Otherwise only the length is known: replacing white space keeps it, and collapsing can only shorten a text.
    if (!hasForm || sup.form !== undefined || hasFacetsBesides(sup, "length", "minLength", "maxLength")) return false;
    const [[, most], [min, max]] = [lengthRangeOf(sub), lengthRangeOf(sup)];
    const isLongEnough =
      min === 0 || (spacingOf(sup) < 2 && this.matches(sub, withFacets(sup, { maxLength: undefined }), ["length"]));
    return isLongEnough && (max === Infinity || (spacingOf(sub) < 2 && most <= max));
  }

  /** The lexical side, for a `sup` that collapses white space and is no string. */
  private hasTextsOf(sub: SimpleType, sup: SimpleType): boolean {
    if (!this.isSpaced(sub, sup)) return false;
    const versionMatters =
      sub.version === "1.1" && sup.version === "1.0" && (WITH_YEARS.has(sup.primitive) || FLOATS.has(sup.primitive));
    const isSameSyntax =
      sub.primitive === sup.primitive && (sup.form === undefined || sub.form === sup.form) && !versionMatters;
    return this.matches(sub, sup, isSameSyntax ? [] : ["form"]);
  }

  private hasValuesOf(sub: SimpleType, sup: SimpleType): boolean {
    const inForm = sup.form === "integer" ? (["fractionDigits"] as const) : [];
    if (!hasFacetsBesides(sup, "patterns", "assertions", ...inForm)) return true;
    if (sub.primitive === "decimal" && FLOATS.has(sup.primitive)) return this.roundsWithin(sub, sup);
    if (sub.primitive !== sup.primitive) return false;
    const values = sub.facets.enumeration?.values ?? (sup.facets.enumeration && wholeNumbersOf(sub, MOST_VALUES));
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

  /** Rounding keeps order, but may bring a value onto its bound. */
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

/** XSD 1.1 takes any text for a URI, and 1.0 at least any name without a colon. */
function isUri({ primitive, form, version }: SimpleType, under: XsdVersion): boolean {
  return under === "1.1" || (primitive === "anyURI" && version === "1.0") || form === "NCName" || form === "language";
}

function only(type: SimpleType, value: Value): SimpleType {
  return fixedAt(type, value, canonicalText(value));
}

function dissolved(type: SimpleType): SimpleType {
  return type.variety === "union" && hasFacetsBesides(type) ? { ...type, facets: {} } : type;
}

/** The members that could give a union this value, each narrowed to it. */
function membersWith(members: readonly SimpleType[], value: Value): SimpleType[] {
  const mayGive = (member: SimpleType) =>
    !isAtomic(member) || value.kind === "list" || (member.primitive ?? "string") === value.kind;
  return members
    .filter(mayGive)
    .map((member) => (isAtomic(member) && value.kind !== "list" ? only(member, value) : member));
}

/** Every text is one word, and none is empty. */
function hasNoSpaces(type: SimpleType): boolean {
  return !isTextual(type) && !type.primitive!.endsWith("Binary");
}
