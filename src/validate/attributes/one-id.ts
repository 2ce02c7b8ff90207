/** cvc-complex-type.5 of 1.0: a wildcard does not get round the rule of one ID attribute to an element. */
import type { AttributeDeclaration } from "../../schema/index.js";
import { getByName, hasName } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { showAttribute, tagOf } from "../report/names.js";

const isId = (declaration: AttributeDeclaration | undefined) => declaration?.type.identity === "ID";

export function checkOneIdAttribute(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  index: number,
  wild: AttributeDeclaration,
): void {
  if (!isId(wild)) return;
  const { attributes } = frame.plan;
  const declared = Array.from(attributes.values(), (use) => use.declaration).find(isId);
  const other =
    declared ??
    tag.attributeNames
      .slice(0, index)
      .map((name) => (hasName(attributes, name) ? undefined : getByName(assessment.schema.attributes, name)))
      .find(isId);
  if (other === undefined) return;
  assessment.reportAttribute(frame, tag, index, {
    code: declared === undefined ? "cvc-complex-type.5.1" : "cvc-complex-type.5.2",
    message: `Attribute "${tag.attributeNames[index]!.raw}" is an ID, but the ID attribute of ${tagOf(frame)} is ${showAttribute(other.name, frame.scope)}.`,
    hint: "XSD 1.0 allows an element only one attribute of type ID. Remove this one.",
    declaration: other.location,
  });
}
