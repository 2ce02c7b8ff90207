/** The structure of schema documents, as data: what the schema for schema documents says of each element. */
import * as form from "./forms.js";
import type { Form } from "./forms.js";

// prettier-ignore
export type AttributeName =
  | "abstract" | "appliesToEmpty" | "attributeFormDefault" | "base" | "block" | "blockDefault" | "default"
  | "defaultAttributes" | "defaultAttributesApply" | "elementFormDefault" | "final" | "finalDefault" | "fixed" | "form"
  | "id" | "inheritable" | "itemType" | "maxOccurs" | "memberTypes" | "minOccurs" | "mixed" | "mode" | "name"
  | "namespace" | "nillable" | "notNamespace" | "notQName" | "processContents" | "public" | "ref" | "refer"
  | "schemaLocation" | "source" | "substitutionGroup" | "system" | "targetNamespace" | "test" | "type" | "use"
  | "value" | "version" | "xpath" | "xpathDefaultNamespace";

type Forms = Readonly<Partial<Record<AttributeName, Form>>>;

/** A group of children that may come in any order. The slots of an element must be filled in order. */
export interface Slot {
  /** By tag. */
  readonly rules: ReadonlyMap<string, RuleName>;
  readonly required: boolean;
  readonly repeats: boolean;
  /** Nothing may follow what fills it. */
  readonly closes: boolean;
}

export interface Production {
  readonly attributes: Forms;
  /** Attributes that 1.1 adds, or gives more values. */
  readonly attributesSince11?: Forms;
  readonly required?: AttributeName;
  readonly slots?: readonly Slot[];
  /** Where xs:annotation may be. By default there may be one, as the first child. */
  readonly annotations?: "anywhere" | "nowhere";
  /** The element is allowed here in 1.1 only. */
  readonly since11?: true;
}

// prettier-ignore
export type RuleName =
  | "schema" | "annotation" | "note" | "include" | "import" | "redefine" | "override" | "notation"
  | "defaultOpenContent" | "openContent" | "openAny" | "globalElement" | "localElement" | "allElement"
  | "globalAttribute" | "localAttribute" | "attributeGroup" | "attributeGroupRef" | "anyAttribute" | "group"
  | "groupRef" | "allGroupRef" | "namedAll" | "namedModel" | "all" | "model" | "any" | "allAny" | "globalComplexType"
  | "localComplexType" | "complexContent" | "complexDerivation" | "simpleContent" | "contentRestriction"
  | "contentExtension" | "globalSimpleType" | "localSimpleType" | "restriction" | "list" | "union" | "facet"
  | "unfixableFacet" | "newFacet" | "assertion" | "alternative" | "key" | "keyref" | "path";

type Children = Readonly<Record<string, RuleName>>;

function optional(children: Children): Slot {
  return { rules: new Map(Object.entries(children)), required: false, repeats: false, closes: false };
}
const one = (children: Children): Slot => ({ ...optional(children), required: true });
const many = (children: Children): Slot => ({ ...optional(children), repeats: true });

const { BOOLEAN, NAME, QNAME, TEXT, URI } = form;
const id = NAME;
const xpathDefaultNamespace = form.XPATH_NAMESPACE;
const extensionOrRestriction = form.derivationSet("extension", "restriction");
const elementBlock = form.derivationSet("extension", "restriction", "substitution");
const anyFinal = form.derivationSet("extension", "restriction", "list", "union");

const occurs = { minOccurs: form.COUNT, maxOccurs: form.MAX_COUNT };
const atMostOnce = { minOccurs: form.countAmong(0, 1), maxOccurs: form.countAmong(0, 1) };
const declaration = { id, name: NAME, type: QNAME, default: TEXT, fixed: TEXT };
const element = { ...declaration, nillable: BOOLEAN, block: elementBlock };
const local = { ref: QNAME, form: form.QUALIFICATION };
const wildcard = { id, namespace: form.WILDCARD_NAMESPACES, processContents: form.oneOf("strict", "lax", "skip") };
const exclusions = { notNamespace: form.SOME_NAMESPACES, notQName: form.EXCLUDED_ELEMENTS };

const redefinable: Children = {
  simpleType: "globalSimpleType",
  complexType: "globalComplexType",
  group: "group",
  attributeGroup: "attributeGroup",
};
const definitions: Children = {
  ...redefinable,
  element: "globalElement",
  attribute: "globalAttribute",
  notation: "notation",
};

const bounds = ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive"];
const sizes = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"];
export const FACETS: Children = {
  ...Object.fromEntries([...bounds, ...sizes, "whiteSpace"].map((tag) => [tag, "facet"])),
  enumeration: "unfixableFacet",
  pattern: "unfixableFacet",
  explicitTimezone: "newFacet",
  assertion: "assertion",
};

const simpleType = optional({ simpleType: "localSimpleType" });
const anonymousType = optional({ simpleType: "localSimpleType", complexType: "localComplexType" });
const elementSlots = [
  anonymousType,
  many({ alternative: "alternative" }),
  many({ unique: "key", key: "key", keyref: "keyref" }),
];
const attributeSlots = [
  many({ attribute: "localAttribute", attributeGroup: "attributeGroupRef" }),
  optional({ anyAttribute: "anyAttribute" }),
];
const attributesAndAsserts = [...attributeSlots, many({ assert: "assertion" })];
const complexSlots = [
  optional({ openContent: "openContent" }),
  optional({ sequence: "model", choice: "model", all: "all", group: "groupRef" }),
  ...attributesAndAsserts,
];
const complexTypeSlots = [
  { ...optional({ simpleContent: "simpleContent", complexContent: "complexContent" }), closes: true },
  ...complexSlots,
];
const simpleTypeSlots = [one({ restriction: "restriction", list: "list", union: "union" })];
const modelSlots = [
  many({ element: "localElement", group: "groupRef", choice: "model", sequence: "model", any: "any" }),
];
const allSlots = [many({ element: "allElement", any: "allAny", group: "allGroupRef" })];
const keySlots = [optional({ selector: "path" }), many({ field: "path" })];

const include: Production = { attributes: { id, schemaLocation: URI }, required: "schemaLocation" };
const derivation: Production = { attributes: { id, base: QNAME }, required: "base" };
const groupRef: Production = { attributes: { id, ref: QNAME, ...occurs }, required: "ref" };
const any: Production = { attributes: { ...wildcard, ...occurs }, attributesSince11: exclusions };
const facet: Production = { attributes: { id, value: TEXT, fixed: BOOLEAN }, required: "value" };

export const GRAMMAR: Readonly<Record<RuleName, Production>> = {
  schema: {
    attributes: {
      id,
      targetNamespace: form.NAMESPACE_NAME,
      version: form.TOKEN,
      elementFormDefault: form.QUALIFICATION,
      attributeFormDefault: form.QUALIFICATION,
      blockDefault: elementBlock,
      finalDefault: anyFinal,
    },
    attributesSince11: { defaultAttributes: QNAME, xpathDefaultNamespace },
    annotations: "anywhere",
    slots: [
      many({ include: "include", import: "import", redefine: "redefine", override: "override" }),
      optional({ defaultOpenContent: "defaultOpenContent" }),
      many(definitions),
    ],
  },
  annotation: { attributes: { id }, annotations: "nowhere", slots: [many({ documentation: "note", appinfo: "note" })] },
  note: { attributes: { source: URI } },
  include,
  import: { attributes: { id, namespace: form.NAMESPACE_NAME, schemaLocation: URI } },
  redefine: { ...include, annotations: "anywhere", slots: [many(redefinable)] },
  override: { ...include, annotations: "anywhere", slots: [many(definitions)], since11: true },
  notation: { attributes: { id, name: NAME, public: form.TOKEN, system: URI }, required: "name" },

  globalElement: {
    attributes: { ...element, abstract: BOOLEAN, final: extensionOrRestriction, substitutionGroup: QNAME },
    attributesSince11: { substitutionGroup: form.QNAMES },
    required: "name",
    slots: elementSlots,
  },
  localElement: {
    attributes: { ...element, ...local, ...occurs },
    attributesSince11: { targetNamespace: URI },
    slots: elementSlots,
  },
  allElement: {
    attributes: { ...element, ...local, ...atMostOnce },
    attributesSince11: { targetNamespace: URI, ...occurs },
    slots: elementSlots,
  },
  alternative: {
    attributes: { id, test: TEXT, type: QNAME, xpathDefaultNamespace },
    slots: [anonymousType],
    since11: true,
  },
  key: { attributes: { id, name: NAME }, attributesSince11: { ref: QNAME }, slots: keySlots },
  keyref: { attributes: { id, name: NAME, refer: QNAME }, attributesSince11: { ref: QNAME }, slots: keySlots },
  path: { attributes: { id, xpath: form.TOKEN }, attributesSince11: { xpathDefaultNamespace }, required: "xpath" },

  globalAttribute: {
    attributes: declaration,
    attributesSince11: { inheritable: BOOLEAN },
    required: "name",
    slots: [simpleType],
  },
  localAttribute: {
    attributes: { ...declaration, ...local, use: form.oneOf("optional", "required", "prohibited") },
    attributesSince11: { inheritable: BOOLEAN, targetNamespace: URI },
    slots: [simpleType],
  },
  attributeGroup: { attributes: { id, name: NAME }, required: "name", slots: attributeSlots },
  attributeGroupRef: { attributes: { id, ref: QNAME }, required: "ref" },
  anyAttribute: { attributes: wildcard, attributesSince11: { ...exclusions, notQName: form.EXCLUDED_ATTRIBUTES } },

  group: {
    attributes: { id, name: NAME },
    required: "name",
    slots: [one({ sequence: "namedModel", choice: "namedModel", all: "namedAll" })],
  },
  groupRef,
  allGroupRef: { ...groupRef, since11: true },
  namedAll: { attributes: { id }, slots: allSlots },
  namedModel: { attributes: { id }, slots: modelSlots },
  all: {
    attributes: { id, ...atMostOnce, maxOccurs: form.countAmong(1) },
    attributesSince11: atMostOnce,
    slots: allSlots,
  },
  model: { attributes: { id, ...occurs }, slots: modelSlots },
  any,
  allAny: { ...any, since11: true },
  defaultOpenContent: {
    attributes: { id, appliesToEmpty: BOOLEAN, mode: form.oneOf("interleave", "suffix") },
    slots: [one({ any: "openAny" })],
    since11: true,
  },
  openContent: {
    attributes: { id, mode: form.oneOf("interleave", "suffix", "none") },
    slots: [optional({ any: "openAny" })],
    since11: true,
  },
  openAny: { attributes: { ...wildcard, ...exclusions } },

  globalComplexType: {
    attributes: {
      id,
      name: NAME,
      mixed: BOOLEAN,
      abstract: BOOLEAN,
      block: extensionOrRestriction,
      final: extensionOrRestriction,
    },
    attributesSince11: { defaultAttributesApply: BOOLEAN },
    required: "name",
    slots: complexTypeSlots,
  },
  localComplexType: {
    attributes: { id, mixed: BOOLEAN },
    attributesSince11: { defaultAttributesApply: BOOLEAN },
    slots: complexTypeSlots,
  },
  complexContent: {
    attributes: { id, mixed: BOOLEAN },
    slots: [one({ extension: "complexDerivation", restriction: "complexDerivation" })],
  },
  complexDerivation: { ...derivation, slots: complexSlots },
  simpleContent: {
    attributes: { id },
    slots: [one({ extension: "contentExtension", restriction: "contentRestriction" })],
  },
  contentRestriction: { ...derivation, slots: [simpleType, many(FACETS), ...attributesAndAsserts] },
  contentExtension: { ...derivation, slots: attributesAndAsserts },
  assertion: { attributes: { id, test: TEXT, xpathDefaultNamespace }, required: "test", since11: true },

  globalSimpleType: {
    attributes: { id, name: NAME, final: form.derivationSet("restriction", "list", "union") },
    attributesSince11: { final: anyFinal },
    required: "name",
    slots: simpleTypeSlots,
  },
  localSimpleType: { attributes: { id }, slots: simpleTypeSlots },
  restriction: { attributes: { id, base: QNAME }, slots: [simpleType, many(FACETS)] },
  list: { attributes: { id, itemType: QNAME }, slots: [simpleType] },
  union: { attributes: { id, memberTypes: form.QNAMES }, slots: [many({ simpleType: "localSimpleType" })] },
  facet,
  unfixableFacet: { attributes: { id, value: TEXT }, required: "value" },
  newFacet: { ...facet, since11: true },
};
