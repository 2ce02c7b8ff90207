/** The built-in types (Datatypes §3). */
import { cached, qName, XSD_NAMESPACE, type XsdVersion } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import type { Facets, SimpleType } from "../simple-type.js";
import { Decimal, type PrimitiveName } from "../values/index.js";
import { builtInFacet, defineType, type Traits } from "./define.js";

/** The primitive types that collapse white space: all except string. */
const COLLAPSING_PRIMITIVES: readonly PrimitiveName[] = [
  "boolean",
  "decimal",
  "float",
  "double",
  "duration",
  "dateTime",
  "time",
  "date",
  "gYearMonth",
  "gYear",
  "gMonthDay",
  "gDay",
  "gMonth",
  "hexBinary",
  "base64Binary",
  "anyURI",
  "QName",
  "NOTATION",
];

const INTEGERS: readonly (readonly [name: string, base: string, min: bigint | undefined, max: bigint | undefined])[] = [
  ["nonPositiveInteger", "integer", undefined, 0n],
  ["negativeInteger", "nonPositiveInteger", undefined, -1n],
  ["long", "integer", -(2n ** 63n), 2n ** 63n - 1n],
  ["int", "long", -(2n ** 31n), 2n ** 31n - 1n],
  ["short", "int", -32768n, 32767n],
  ["byte", "short", -128n, 127n],
  ["nonNegativeInteger", "integer", 0n, undefined],
  ["unsignedLong", "nonNegativeInteger", 0n, 2n ** 64n - 1n],
  ["unsignedInt", "unsignedLong", 0n, 2n ** 32n - 1n],
  ["unsignedShort", "unsignedInt", 0n, 65535n],
  ["unsignedByte", "unsignedShort", 0n, 255n],
  ["positiveInteger", "nonNegativeInteger", 1n, undefined],
];

export const ALWAYS_COLLAPSED: Facets = { whiteSpace: builtInFacet("collapse", true) };

class TypeTable {
  readonly types = new Map<string, SimpleType>();

  constructor(private readonly version: XsdVersion) {}

  /** `traits.facets` are those that this step adds. */
  add(name: string, baseName: string, traits: Traits = {}): void {
    const base = this.types.get(baseName);
    const header = {
      name: qName(XSD_NAMESPACE, name),
      final: new Set<string>(),
      location: undefined,
      documentation: undefined,
    };
    const facets = { ...base?.facets, ...traits.facets };
    const hasOwnFacets = (traits.facets ?? traits.form) !== undefined;
    this.types.set(
      name,
      defineType(base, header, { ...traits, builtIn: true, version: this.version, facets, hasOwnFacets }),
    );
  }
}

function addStrings(table: TypeTable): void {
  table.add("normalizedString", "string", { facets: { whiteSpace: builtInFacet("replace") } });
  table.add("token", "normalizedString", { facets: { whiteSpace: builtInFacet("collapse") } });
  for (const form of ["language", "NMTOKEN", "Name"] as const) table.add(form, "token", { form });
  table.add("NCName", "Name", { form: "NCName" });
  for (const identity of ["ID", "IDREF", "ENTITY"] as const) table.add(identity, "NCName", { identity });
  for (const [name, item] of Object.entries({ NMTOKENS: "NMTOKEN", IDREFS: "IDREF", ENTITIES: "ENTITY" })) {
    const facets = { ...ALWAYS_COLLAPSED, minLength: builtInFacet(1) };
    table.add(name, "anySimpleType", { variety: "list", itemType: table.types.get(item), facets });
  }
}

function addIntegers(table: TypeTable): void {
  table.add("integer", "decimal", { form: "integer", facets: { fractionDigits: builtInFacet(0, true) } });
  const type = table.types.get("integer")!;
  const bound = (limit: bigint) => ({
    ...builtInFacet(String(limit)),
    value: { kind: "decimal", type, value: Decimal.of(limit) } as const,
  });
  for (const [name, base, min, max] of INTEGERS) {
    const facets = {
      ...(min !== undefined && { minInclusive: bound(min) }),
      ...(max !== undefined && { maxInclusive: bound(max) }),
    };
    table.add(name, base, { facets });
  }
}

function buildTypes(version: XsdVersion): ReadonlyMap<string, SimpleType> {
  const { has11TypesAndFacets } = dialectOf(version);
  const table = new TypeTable(version);
  table.add("anySimpleType", "anyType");
  if (has11TypesAndFacets) table.add("anyAtomicType", "anySimpleType", { variety: "atomic" });
  const root = has11TypesAndFacets ? "anyAtomicType" : "anySimpleType";
  table.add("string", root, {
    variety: "atomic",
    primitive: "string",
    facets: { whiteSpace: builtInFacet("preserve") },
  });
  for (const primitive of COLLAPSING_PRIMITIVES) {
    table.add(primitive, root, { variety: "atomic", primitive, facets: ALWAYS_COLLAPSED });
  }
  addStrings(table);
  addIntegers(table);
  if (has11TypesAndFacets) {
    for (const form of ["yearMonthDuration", "dayTimeDuration"] as const) table.add(form, "duration", { form });
    table.add("dateTimeStamp", "dateTime", { facets: { explicitTimezone: builtInFacet("required", true) } });
    table.add("error", "anySimpleType", { variety: "union" });
  }
  return table.types;
}

const tables = new Map<XsdVersion, ReadonlyMap<string, SimpleType>>();

/** The built-in simple types, by local name. Every call returns the same objects. */
export function builtInTypes(version: XsdVersion): ReadonlyMap<string, SimpleType> {
  return cached(tables, version, buildTypes);
}
