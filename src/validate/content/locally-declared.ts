/**
 * Element Declarations Consistent, at run time (1.1 cvc-complex-type.5): a name that the type or an ancestor of it
 * declares keeps a compatible type when a wildcard takes it.
 */
import {
  isDerivedFrom,
  localDeclarations,
  NOTHING_BLOCKED,
  type AttributeDeclaration,
  type ElementDeclaration,
  type TypeDefinition,
} from "../../schema/index.js";
import { getByName } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { Problem } from "../report/error-log.js";
import { showType, tagOf } from "../report/names.js";

export function checkElementConsistent(assessment: Assessment, frame: Frame): void {
  const local = getByName(localDeclarations(assessment.schema, frame.parent.plan.type!).elements, frame.name);
  const { type } = frame.plan;
  if (local === undefined || type === undefined) return;
  if (isDerivedFrom(type, local.type, NOTHING_BLOCKED, assessment.schema.xsdVersion)) return;
  assessment.report(frame, inconsistent(`Element ${tagOf(frame)}`, type, local, frame.parent));
}

export function checkAttributeConsistent(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  index: number,
  { name, type }: AttributeDeclaration,
): void {
  const local = localDeclarations(assessment.schema, frame.plan.type!).attributes.get(name.expanded);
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
