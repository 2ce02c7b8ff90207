/**
 * One wrong namespace declaration puts a whole subtree in the wrong namespace. It is reported once; after that,
 * names in that namespace are read by their local part, so that the content is still checked.
 */
import { hasName, type QName } from "../../support/index.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import { modelOf } from "./model.js";

const MOST_EXCUSED = 8;

/** Excuses the namespace of the element, or of an attribute of it, as far as the same mistake is likely to reach. */
export function excuseNamespace({ schema }: Episode, frame: Frame, wanted?: string, name = frame.name): void {
  const { namespace, prefix } = name;
  const isForeign = namespace !== "" && !schema.namespaces.has(namespace);
  // Two of the schema's own prefixes mixed up say nothing about the next element; a form default misread does.
  const reachesSiblings = namespace === "" || wanted === "";
  const inheritsBinding = (at: Frame) => at.depth > 1 && at.parent.scope.resolve(prefix) === namespace;
  let at = frame;
  excuse(at, namespace);
  while (inheritsBinding(at) && (isForeign || (reachesSiblings && at === frame))) excuse((at = at.parent), namespace);
}

export function isExcused({ legacy }: Frame, namespace: string): boolean {
  return legacy.mistakenNamespaces.includes(namespace);
}

function excuse(frame: Frame, namespace: string): void {
  const { legacy } = frame;
  if (isExcused(frame, namespace)) return;
  frame.legacy = { ...legacy, mistakenNamespaces: [...legacy.mistakenNamespaces.slice(1 - MOST_EXCUSED), namespace] };
}

/** The element's name, or the one that its parent's model has for it if its namespace has been excused. */
export function intendedName({ name, parent }: Frame): QName {
  if (!isExcused(parent, name.namespace)) return name;
  const { leafOf, byLocalName } = modelOf(parent.plan.automaton!);
  return hasName(leafOf, name) ? name : (byLocalName.get(name.local)?.[0] ?? name);
}
