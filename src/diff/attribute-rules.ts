/** What one type makes of an attribute's name, by a use of its own or through its wildcard (§3.4.4.2, §3.10.4.1). */
import { builtInTypes } from "../datatypes/index.js";
import { isDerivedFrom, NOTHING_BLOCKED, wildcardAllows } from "../schema/index.js";
import type {
  AttributeDeclaration,
  AttributeUse,
  CompiledSchema,
  ComplexType,
  TypeDefinition,
} from "../schema/index.js";
import type { QName } from "../support/index.js";
import type { Slot } from "./slots.js";

/** How a type takes an attribute. With no declaration, a wildcard lets it have any value. */
export interface Taken extends Slot {
  readonly use: AttributeUse | undefined;
  readonly declaration: AttributeDeclaration | undefined;
  readonly inheritable: boolean;
}

/** Undefined if the attribute is refused. */
export function take(schema: CompiledSchema, type: TypeDefinition, name: QName): Taken | undefined {
  if (type.kind === "simple") return undefined;
  const use = type.attributes.get(name.expanded);
  const wildcard = type.attributeWildcard;
  if (use === undefined && !(wildcard && wildcardAllows(wildcard, name, schema.attributes))) return undefined;
  const declaration =
    use?.declaration ?? (wildcard!.process === "skip" ? undefined : schema.attributes.get(name.expanded));
  if (declaration === undefined) {
    if (wildcard!.process === "strict") return undefined;
    const anything = builtInTypes(schema.xsdVersion).get("anySimpleType")!;
    return {
      type: anything,
      constraint: undefined,
      location: wildcard!.location,
      use,
      declaration,
      inheritable: false,
    };
  }
  if (use === undefined && clashes(schema, type, declaration)) return undefined;
  const { valueConstraint: constraint, location, inheritable } = use ?? declaration;
  const isMissing = (declaration.missing ?? declaration.type.missing) !== undefined;
  const valueType = isMissing ? builtInTypes("1.1").get("error")! : declaration.type;
  return { type: valueType, constraint, location: location ?? declaration.location, use, declaration, inheritable };
}

/** cvc-complex-type.5: in 1.0 a second ID, and in 1.1 a type at odds with what an ancestor type declares. */
function clashes({ xsdVersion }: CompiledSchema, type: ComplexType, wild: AttributeDeclaration): boolean {
  const isId = ({ type: { identity } }: AttributeDeclaration) => identity === "ID";
  if (xsdVersion === "1.0") return isId(wild) && [...type.attributes.values()].some((use) => isId(use.declaration));
  for (let at = type.base; at?.kind === "complex"; at = at.base) {
    const local = at.attributes.get(wild.name.expanded)?.declaration;
    if (local !== undefined) return !isDerivedFrom(wild.type, local.type, NOTHING_BLOCKED, xsdVersion);
  }
  return false;
}
