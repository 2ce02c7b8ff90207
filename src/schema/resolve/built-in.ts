/** The components that every schema has, other than the simple types. */
import { builtInTypes, listType } from "../../datatypes/index.js";
import { NameSet } from "../../fsm/index.js";
import { qName, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/index.js";
import type { Limits, XsdVersion } from "../../support/index.js";
import type { AttributeDeclaration, ComplexType, Particle, Wildcard } from "../components.js";
import { NOTHING_BLOCKED } from "../derivation.js";
import type { ContentModels } from "../models.js";

const ANYTHING: Wildcard = {
  kind: "wildcard",
  names: NameSet.ANY,
  notDefined: false,
  notDefinedSibling: false,
  process: "lax",
  location: undefined,
};

/** §3.4.7. */
export function anyTypeFor(models: ContentModels): ComplexType {
  const particles = [{ min: 0, max: Infinity, term: ANYTHING, location: undefined }];
  const particle: Particle = { min: 1, max: 1, term: { kind: "sequence", particles }, location: undefined };
  return {
    kind: "complex",
    name: qName(XSD_NAMESPACE, "anyType"),
    base: undefined,
    derivation: "restriction",
    abstract: false,
    block: NOTHING_BLOCKED,
    final: NOTHING_BLOCKED,
    content: models.content(true, particle, undefined),
    attributes: new Map(),
    attributeWildcard: ANYTHING,
    assertions: [],
    missing: undefined,
    location: undefined,
    documentation: undefined,
  };
}

/** §3.2.7: the four xsi attributes, by expanded name. */
export function instanceAttributes(version: XsdVersion, limits: Limits): Map<string, AttributeDeclaration> {
  const types = builtInTypes(version);
  const uri = types.get("anyURI")!;
  const header = { name: undefined, final: NOTHING_BLOCKED, location: undefined, documentation: undefined };
  const uris = listType(uri, header, { version, limits, notations: new Set(), report: () => undefined });
  const typeOf = {
    type: types.get("QName")!,
    nil: types.get("boolean")!,
    schemaLocation: uris,
    noNamespaceSchemaLocation: uri,
  };
  const declarations = Object.entries(typeOf).map(([local, type]): AttributeDeclaration => ({
    kind: "attribute",
    name: qName(XSI_NAMESPACE, local),
    global: true,
    type,
    valueConstraint: undefined,
    inheritable: false,
    missing: undefined,
    location: undefined,
    documentation: undefined,
  }));
  return new Map(declarations.map((declaration) => [declaration.name.expanded, declaration]));
}
