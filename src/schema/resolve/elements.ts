/** xs:element (§3.3.2). A declaration starts with only its name, and is completed once all named types are built. */
import type { QName } from "../../support/index.js";
import type { Derivation, ElementDeclaration, TypeAlternative } from "../components.js";
import { NOTHING_BLOCKED } from "../derivation.js";
import { at, flag, globalName, tokensOf } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { compileTest } from "./assertions.js";
import type { BuildContext, Draft } from "./context.js";
import { attach, isUnfinished } from "./nesting.js";
import { derivationsIn, EXTENSION_OR_RESTRICTION, localName } from "./properties.js";
import { locationOf, referenceIn, invalidPart } from "./references.js";
import { checkNotationUse, typeOf } from "./type-references.js";
import { valueConstraintOf } from "./value-constraints.js";

const BLOCKS: readonly Derivation[] = [...EXTENSION_OR_RESTRICTION, "substitution"];
const NONE: readonly never[] = [];

/** The declaration that the node makes or refers to, which may not be complete yet. */
export function elementFor(node: SchemaNode, context: BuildContext): ElementDeclaration {
  if (node.attributes.ref === undefined) return declare(node, false, context);
  const reference = referenceIn(node, "ref");
  const target = context.references.find(reference, "element");
  if (target !== undefined) return topLevelElement(target, context);
  const standIn = newDraft(reference.name, true, node, context);
  standIn.missing = context.references.unresolved(reference, "element");
  return standIn;
}

export function topLevelElement(node: SchemaNode, context: BuildContext): Draft<ElementDeclaration> {
  return (node.component as Draft<ElementDeclaration> | undefined) ?? declare(node, true, context);
}

/**
 * Completes every declaration, except for its identity constraints and substitutes, which need all the other elements.
 */
export function completeElements(context: BuildContext): void {
  const { elements, nesting } = context;
  // Completing an element can name more, which this loop then reaches too.
  for (const node of elements) nesting.buildOnce(node, complete, context);
}

function complete(node: SchemaNode, context: BuildContext): ElementDeclaration {
  const element = node.component as Draft<ElementDeclaration>;
  const ownType = typeOf(node, context);
  if (ownType?.kind === "simple") checkNotationUse(node, ownType, context);
  if (node.hasErrors) element.missing = invalidPart(node);
  if (node.attributes.substitutionGroup !== undefined)
    joinSubstitutionGroups(element, node, ownType === undefined, context);
  element.type = ownType ?? element.substitutionHeads[0]?.type ?? context.anyType;
  if (node.children.length > 0) element.alternatives = alternativesOf(node, context);
  element.nillable = flag(node, "nillable") ?? false;
  element.valueConstraint = valueConstraintOf(node, element.type, context);
  element.block = derivationsIn(node, "block", BLOCKS);
  if (element.global) {
    element.abstract = flag(node, "abstract") ?? false;
    element.final = derivationsIn(node, "final", EXTENSION_OR_RESTRICTION);
  }
  return element;
}

function declare(node: SchemaNode, global: boolean, context: BuildContext): Draft<ElementDeclaration> {
  const name = global ? globalName(node) : localName(node, node.home.root.attributes.elementFormDefault);
  const element = newDraft(name, global, node, context);
  context.elements.push(attach(node, element));
  return element;
}

function newDraft(name: QName, global: boolean, node: SchemaNode, context: BuildContext): Draft<ElementDeclaration> {
  return {
    kind: "element",
    name,
    global,
    type: context.anyType,
    alternatives: NONE,
    nillable: false,
    abstract: false,
    valueConstraint: undefined,
    identityConstraints: NONE,
    block: NOTHING_BLOCKED,
    final: NOTHING_BLOCKED,
    substitutionHeads: NONE,
    substitutes: NONE,
    abstractSubstitutes: NONE,
    missing: undefined,
    location: at(node),
    documentation: node.documentation,
  };
}

/** @param takesType The element has no type of its own, and so cannot do without its first head. */
function joinSubstitutionGroups(
  element: Draft<ElementDeclaration>,
  node: SchemaNode,
  takesType: boolean,
  context: BuildContext,
): void {
  const { references, nesting, problems } = context;
  element.substitutionHeads = tokensOf(node.attributes.substitutionGroup).flatMap((text, index) => {
    const reference = referenceIn(node, "substitutionGroup", text);
    const target = references.find(reference, "element");
    if (target !== undefined && isUnfinished(target)) {
      const message = `The element ${element.name.local} is in its own substitution group.`;
      problems.error("e-props-correct.6", locationOf(reference), message, { declaration: at(target) });
      element.missing = invalidPart(node);
      return [];
    }
    const head = target && nesting.buildOnce(target, complete, context);
    const missing = head === undefined ? references.unresolved(reference, "element") : head.missing;
    if (takesType && index === 0) element.missing ??= missing;
    return head ?? [];
  });
}

function alternativesOf(node: SchemaNode, context: BuildContext): readonly TypeAlternative[] {
  return node.children
    .filter(({ tag }) => tag === "alternative")
    .map((alternative) => ({
      test: alternative.attributes.test === undefined ? undefined : compileTest(alternative, [], context),
      type: typeOf(alternative, context)!,
      location: at(alternative),
    }));
}
