/** xs:complexType (§3.4.2). */
import type { ComplexType, Content, MissingComponent, TypeDefinition } from "../components.js";
import { isGroup, isSatisfiable } from "../particles.js";
import { at, childNamed, flag } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { assertionOf } from "./assertions.js";
import { attributesOfType } from "./attribute-uses.js";
import { complexContentOf } from "./complex-content.js";
import type { BuildContext } from "./context.js";
import { attach } from "./nesting.js";
import { derivationsIn, EXTENSION_OR_RESTRICTION, typeName } from "./properties.js";
import { referenceIn, invalidPart } from "./references.js";
import { simpleContentOf } from "./simple-content.js";
import { resolveType } from "./type-references.js";

export function complexTypeDefinedBy(node: SchemaNode, context: BuildContext): ComplexType {
  return context.nesting.buildOnce(node, buildComplexType, context);
}

/** The element that holds a type's particles and attributes: its extension or restriction, or else the type itself. */
export function derivationNodeOf(type: SchemaNode): SchemaNode {
  return wrapperOf(type)?.children[0] ?? type;
}

function wrapperOf({ children }: SchemaNode): SchemaNode | undefined {
  const first = children[0];
  return first?.tag === "simpleContent" || first?.tag === "complexContent" ? first : undefined;
}

/** The unresolved or invalid part of the content, if it has one. */
export function missingPartOf(content: Content, { incompleteGroups }: BuildContext): MissingComponent | undefined {
  if (content.kind !== "elements") return content.kind === "simple" ? content.type.missing : undefined;
  const { term } = content.particle;
  return isGroup(term) ? incompleteGroups.get(term) : undefined;
}

function buildComplexType(node: SchemaNode, context: BuildContext): ComplexType {
  const holder = derivationNodeOf(node);
  const wrapper = wrapperOf(node);
  const base = holder === node ? context.anyType : resolveType(referenceIn(holder, "base"), context);
  const content =
    holder.parent?.tag === "simpleContent"
      ? simpleContentOf(holder, base, context)
      : complexContentOf(holder, (wrapper && flag(wrapper, "mixed")) ?? flag(node, "mixed") ?? false, base, context);
  const { attributes, attributeWildcard, attributeGroups, missing } = attributesOfType(node, holder, base, context);
  if (content?.kind === "elements") context.expansion.spend(context.expansion.sizeOf(content.particle.term));
  const isRefused = content === undefined || node.hasErrors || wrapper?.hasErrors;
  const type: ComplexType = {
    kind: "complex",
    name: typeName(node),
    base,
    derivation: holder.tag === "extension" ? "extension" : "restriction",
    abstract: flag(node, "abstract") ?? false,
    block: derivationsIn(node, "block", EXTENSION_OR_RESTRICTION),
    final: derivationsIn(node, "final", EXTENSION_OR_RESTRICTION),
    content: content ?? { kind: "empty" },
    attributes,
    attributeWildcard,
    attributeGroups,
    assertions: assertionsOf(holder, base, context),
    missing: base.missing ?? missing ?? (isRefused ? invalidPart(node) : requiredMissingPart(content, context)),
    location: at(node),
    documentation: node.documentation,
  };
  context.complexTypes.push(attach(node, type));
  return type;
}

/** The missing part of the content, if no element of the type can be valid without it. */
function requiredMissingPart(content: Content, context: BuildContext): MissingComponent | undefined {
  const missingPart = missingPartOf(content, context);
  return missingPart !== undefined && content.kind === "elements" && isSatisfiable(content.particle)
    ? undefined
    : missingPart;
}

function assertionsOf(holder: SchemaNode, base: TypeDefinition, context: BuildContext): ComplexType["assertions"] {
  const inherited = base.kind === "complex" ? base.assertions : [];
  if (childNamed(holder, "assert") === undefined) return inherited;
  const own = holder.children.flatMap((child) => (child.tag === "assert" ? (assertionOf(child, context) ?? []) : []));
  return [...inherited, ...own];
}
