/** xs:attribute: a declaration, a use of one, or both (§3.2.2). */
import { builtInTypes } from "../../datatypes/index.js";
import { cached, quote, XSI_NAMESPACE } from "../../support/index.js";
import type { AttributeDeclaration, AttributeUse } from "../components.js";
import { at, flag, globalName, isTopLevel } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import type { BuildContext } from "./context.js";
import { localName } from "./properties.js";
import { referenceIn, invalidPart } from "./references.js";
import { checkNotationUse, simpleTypeOf, unknownType } from "./type-references.js";
import { keepsFixedValue, valueConstraintOf } from "./value-constraints.js";

export function attributeDeclaredBy(node: SchemaNode, context: BuildContext): AttributeDeclaration {
  return cached(context.attributes, node, () => buildDeclaration(node, context));
}

/** One object for each node, since a use that is reached twice through groups is still one use. */
export function attributeUseOf(node: SchemaNode, context: BuildContext): AttributeUse {
  return cached(context.attributeUses, node, () => buildUse(node, context));
}

function buildDeclaration(node: SchemaNode, context: BuildContext): AttributeDeclaration {
  const name = isTopLevel(node) ? globalName(node) : localName(node, node.home.root.attributes.attributeFormDefault);
  if (name.namespace === XSI_NAMESPACE) {
    context.problems.error(
      "no-xsi",
      at(node, "name"),
      `No attribute can be declared in the namespace ${XSI_NAMESPACE}.`,
    );
  }
  const type = simpleTypeOf(node, "type", context) ?? builtInTypes(context.dialect.version).get("anySimpleType")!;
  checkNotationUse(node, type, context);
  return {
    kind: "attribute",
    name,
    global: isTopLevel(node),
    type,
    valueConstraint: valueConstraintOf(node, type, context),
    inheritable: flag(node, "inheritable") ?? false,
    missing: node.hasErrors ? invalidPart(node) : type.missing,
    location: at(node),
    documentation: node.documentation,
  };
}

function buildUse(node: SchemaNode, context: BuildContext): AttributeUse {
  const isReference = node.attributes.ref !== undefined;
  const declaration = isReference ? referredAttribute(node, context) : attributeDeclaredBy(node, context);
  const inherited = declaration.valueConstraint;
  const own = isReference ? valueConstraintOf(node, declaration.type, context) : undefined;
  if (own !== undefined && !keepsFixedValue(own, inherited)) {
    const message = `The attribute ${declaration.name.local} is fixed at ${quote(inherited!.text)}, and a use cannot change that.`;
    context.problems.error("au-props-correct.2", at(node, own.kind), message, { declaration: declaration.location });
  }
  return {
    declaration,
    required: node.attributes.use === "required",
    valueConstraint: own ?? inherited,
    inheritable: flag(node, "inheritable") ?? declaration.inheritable,
    location: at(node),
    documentation: node.documentation ?? declaration.documentation,
  };
}

function referredAttribute(node: SchemaNode, context: BuildContext): AttributeDeclaration {
  const reference = referenceIn(node, "ref");
  const target = context.references.find(reference, "attribute");
  if (target !== undefined) return attributeDeclaredBy(target, context);
  const builtIn = context.globalAttributes.get(reference.name.expanded);
  if (builtIn !== undefined) return builtIn;
  const missing = context.references.unresolved(reference, "attribute");
  return {
    kind: "attribute",
    name: reference.name,
    global: true,
    type: unknownType(missing, context),
    valueConstraint: undefined,
    inheritable: false,
    missing,
    location: at(node),
    documentation: undefined,
  };
}
