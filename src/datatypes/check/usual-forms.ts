/**
 * How the values of the built-in types are usually spelt, as patterns. Each takes only valid texts, though not all of
 * them: 29 February, a year of five digits, a prefix and a name beyond ASCII are left to the full checks.
 */
import { cached, DEFAULT_LIMITS } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import { Pattern } from "../pattern/index.js";
import type { LexicalForm, SimpleType } from "../simple-type.js";
import type { PrimitiveName } from "../values/index.js";

const YEAR = "[1-9][0-9][0-9][0-9]";
const MONTH = "(0[1-9]|1[0-2])";
const DATE = `${YEAR}-(${MONTH}-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)`;
const TIME = "([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?";
const ZONE = "(Z|[+\\-](0[0-9]|1[0-3]):[0-5][0-9])?";
const NC_NAME = "[A-Za-z_][A-Za-z0-9_.\\-]*";

const SOURCES: Partial<Record<PrimitiveName | LexicalForm, string>> = {
  NCName: NC_NAME,
  QName: NC_NAME,
  Name: "[A-Za-z_:][A-Za-z0-9_.:\\-]*",
  NMTOKEN: "[A-Za-z0-9_.:\\-]+",
  language: "[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*",
  anyURI: "([A-Za-z][A-Za-z0-9+.\\-]*:[!-~-[%#\\[\\]]]+|[!-~-[%#\\[\\]:]]*)(#[!-~-[%#]]*)?",
  boolean: "true|false|1|0",
  hexBinary: "([0-9A-Fa-f][0-9A-Fa-f])*",
  dateTime: `${DATE}T${TIME}${ZONE}`,
  date: DATE + ZONE,
  time: TIME + ZONE,
  gYearMonth: `${YEAR}-${MONTH}${ZONE}`,
  gYear: YEAR + ZONE,
};

const patterns = new Map<string, Pattern>();

/** "any" where the type's facets alone can refuse a text. Undefined where no pattern is known. */
export function usualFormOf({ primitive, form, version }: SimpleType): Pattern | "any" | undefined {
  const kind = form ?? primitive;
  if (kind === "string" || (kind === "anyURI" && !dialectOf(version).uriSyntax)) return "any";
  const source = kind && SOURCES[kind];
  if (source === undefined) return undefined;
  return cached(patterns, source, () => new Pattern(source, { version: "1.1", limits: DEFAULT_LIMITS }));
}
