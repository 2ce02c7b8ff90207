/**
 * Element Declarations Consistent, at run time (1.1 cvc-complex-type.5): a name that the type or an ancestor of it
 * declares keeps a compatible type when a wildcard takes it.
 */
import {
  isDerivedFrom,
  leavesOf,
  NOTHING_BLOCKED,
  type AttributeDeclaration,
  type ComplexType,
  type ElementDeclaration,
  type TypeDefinition,
} from "../../schema/index.js";
import { getByName, memoize } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { Problem } from "../report/error-log.js";
import { showType, tagOf } from "../report/names.js";

/** The Locally Declared Type (§3.4.4.1) of each name, by its nearest declaration. */
const declarationsIn = memoize((type: TypeDefinition) => {
  const elements = new Map<string, ElementDeclaration>();
  const attributes = new Map<string, AttributeDeclaration>();
  const lineage: ComplexType[] = [];
  for (let at: TypeDefinition | undefined = type; at?.kind === "complex"; at = at.base) lineage.push(at);
  for (const { content, attributes: uses } of lineage.reverse()) {
    for (const [name, use] of uses) attributes.set(name, use.declaration);
    for (const { term } of content.kind === "elements" ? leavesOf(content.particle) : []) {
      if (term.kind === "wildcard") continue;
      for (const element of term.substitutes.concat(term)) elements.set(element.name.expanded, element);
    }
  }
  return { elements, attributes };
});

export function locallyDeclared({ parent, name }: Frame): ElementDeclaration | undefined {
  return getByName(declarationsIn(parent.plan.type!).elements, name);
}

export function checkElementConsistent(assessment: Assessment, frame: Frame, local: ElementDeclaration): void {
  const { type } = frame.plan;
  if (type === undefined || isDerivedFrom(type, local.type, NOTHING_BLOCKED, assessment.schema.xsdVersion)) return;
  assessment.report(frame, inconsistent(`Element ${tagOf(frame)}`, type, local, frame.parent));
}

export function checkAttributeConsistent(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  index: number,
  { name, type }: AttributeDeclaration,
): void {
  const local = declarationsIn(frame.plan.type!).attributes.get(name.expanded);
  if (local === undefined || isDerivedFrom(type, local.type, NOTHING_BLOCKED, assessment.schema.xsdVersion)) return;
  const subject = `Attribute "${tag.attributeNames[index]!.raw}"`;
  assessment.reportAttribute(frame, tag, index, inconsistent(subject, type, local, frame));
}

function inconsistent(
  subject: string,
  type: TypeDefinition,
  local: ElementDeclaration | AttributeDeclaration,
  owner: Frame,
): Problem {
  const [found, wanted] = [showType(type, owner.scope), showType(local.type, owner.scope)];
  return {
    code: "cvc-complex-type.5",
    message: `${subject} matches a wildcard here and so has the type ${found}, which is not derived from ${wanted}, the type declared for it in ${tagOf(owner)}.`,
    hint: "Remove it, or put it where its local declaration applies.",
    declaration: local.location,
  };
}
