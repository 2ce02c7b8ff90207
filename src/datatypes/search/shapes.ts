/** The lexical spaces of the built-in types, as patterns that take at least every valid, normalised text. */
import { cached, DEFAULT_LIMITS } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import { whiteSpaceOf } from "../lexical/white-space.js";
import { Pattern } from "../pattern/index.js";
import type { LexicalForm, SimpleType, WhiteSpace } from "../simple-type.js";
import type { PrimitiveName } from "../values/index.js";

const NCNAME = String.raw`[\i-[:]][\c-[:]]*`;
const DECIMAL = String.raw`[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)`;
const FLOAT = String.raw`${DECIMAL}([eE][+\-]?[0-9]+)?|[+\-]?INF|NaN`;
const YEAR = "-?([1-9][0-9]{3,}|0[0-9]{3})";
const MONTH = "(0[1-9]|1[0-2])";
const DAY = "(0[1-9]|[12][0-9]|3[01])";
const TIME = String.raw`(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)`;
const ZONE = String.raw`(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?`;
const MONTHS = "([0-9]+Y([0-9]+M)?|[0-9]+M)";
const SECONDS = String.raw`[0-9]+(\.[0-9]+)?S`;
const CLOCK = `T([0-9]+H([0-9]+M)?(${SECONDS})?|[0-9]+M(${SECONDS})?|${SECONDS})`;
const DAYS = `([0-9]+D(${CLOCK})?|${CLOCK})`;
const BASE64 = "([A-Za-z0-9+/] ?)";

const SHAPES: Partial<Record<PrimitiveName | LexicalForm | WhiteSpace, string>> = {
  replace: String.raw`[^\t\n\r]*`,
  collapse: String.raw`(\S+( \S+)*)?`,
  language: "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
  NMTOKEN: String.raw`\c+`,
  Name: String.raw`\i\c*`,
  NCName: NCNAME,
  QName: `${NCNAME}(:${NCNAME})?`,
  boolean: "true|false|1|0",
  integer: String.raw`[+\-]?[0-9]+`,
  decimal: DECIMAL,
  float: FLOAT,
  double: FLOAT,
  dateTime: `${YEAR}-${MONTH}-${DAY}T${TIME}${ZONE}`,
  date: `${YEAR}-${MONTH}-${DAY}${ZONE}`,
  time: TIME + ZONE,
  gYearMonth: `${YEAR}-${MONTH}${ZONE}`,
  gYear: YEAR + ZONE,
  gMonthDay: `--${MONTH}-${DAY}${ZONE}`,
  gMonth: `--${MONTH}${ZONE}`,
  gDay: `---${DAY}${ZONE}`,
  duration: `-?P(${MONTHS}${DAYS}?|${DAYS})`,
  yearMonthDuration: `-?P${MONTHS}`,
  dayTimeDuration: `-?P${DAYS}`,
  hexBinary: "([0-9a-fA-F]{2})*",
  base64Binary: `(${BASE64}{4})*(${BASE64}{2}[AEIMQUYcgkosw048] ?=|${BASE64}[AQgw] ?= ?=)?`,
};

/** The types whose patterns above also match invalid texts, such as a day that its month lacks or an unbound prefix. */
const INEXACT_SHAPES: ReadonlySet<string> = new Set([
  "dateTime",
  "date",
  "gYearMonth",
  "gYear",
  "gMonthDay",
  "QName",
  "NOTATION",
]);

const compiled = new Map<string, Pattern>();

function patternOf(source: string, { version }: SimpleType): Pattern {
  return cached(compiled, `${version} ${source}`, () => new Pattern(source, { version, limits: DEFAULT_LIMITS }));
}

export function lexicalShapeOf(type: SimpleType): Pattern | undefined {
  const source = SHAPES[type.form ?? type.primitive ?? "string"];
  if (source !== FLOAT) return source === undefined ? undefined : patternOf(source, type);
  return patternOf(dialectOf(type.version).signedInfinity ? source : source.replace("[+\\-]?INF", "-?INF"), type);
}

/** Whether every text of the type's shape is in its lexical space. */
export function hasExactShape({ primitive = "string", version }: SimpleType): boolean {
  return primitive === "anyURI" ? !dialectOf(version).uriSyntax : !INEXACT_SHAPES.has(primitive);
}

/** The texts that the type's white space facet leaves as they are. */
export function spacingOf(type: SimpleType): Pattern | undefined {
  const source = SHAPES[whiteSpaceOf(type)];
  return source === undefined ? undefined : patternOf(source, type);
}

/** Patterns for a whole list, made from the patterns that each of its items must match. */
function itemShapesOf(list: SimpleType, item: SimpleType): Pattern[] {
  const steps =
    item.facets.patterns?.map(({ alternatives }) => alternatives.map(({ source }) => source).join("|")) ?? [];
  const sources = [lexicalShapeOf(item)?.source, ...steps].filter((source) => source !== undefined);
  const options = { version: list.version, limits: DEFAULT_LIMITS };
  return sources.map((source) => new Pattern(`((${source})( (${source}))*)?`, options));
}

export function shapesOf(type: SimpleType): Pattern[] {
  const own = [lexicalShapeOf(type), spacingOf(type)].filter((shape) => shape !== undefined);
  return type.itemType === undefined ? own : [...own, ...itemShapesOf(type, type.itemType)];
}
