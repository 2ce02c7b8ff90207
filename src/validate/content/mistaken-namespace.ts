/**
 * One wrong namespace declaration puts a whole subtree in the wrong namespace. It is reported once; after that,
 * names in that namespace are read by their local part, so that the content is still checked.
 */
import { hasName, type QName } from "../../support/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { modelOf } from "./model.js";

const MOST_EXCUSED = 8;

/** Excuses the namespace of the element, or of an attribute of it, as far as the same mistake is likely to reach. */
export function excuseNamespace({ schema }: Assessment, frame: Frame, wanted?: string, name = frame.name): void {
  const { namespace, prefix } = name;
  const isForeign = namespace !== "" && !schema.namespaces.has(namespace);
  // An author who misread elementFormDefault repeats that in the siblings. One who mixed up two prefixes may not.
  const reachesSiblings = namespace === "" || wanted === "";
  const inheritsBinding = (at: Frame) => at.depth > 1 && at.parent.scope.resolve(prefix) === namespace;
  let at = frame;
  excuse(at, namespace);
  while (inheritsBinding(at) && (isForeign || (reachesSiblings && at === frame))) excuse((at = at.parent), namespace);
}

export function isExcused({ inherited }: Frame, namespace: string): boolean {
  return inherited.mistakenNamespaces.includes(namespace);
}

function excuse(frame: Frame, namespace: string): void {
  const { inherited } = frame;
  if (isExcused(frame, namespace)) return;
  frame.inherited = {
    ...inherited,
    mistakenNamespaces: [...inherited.mistakenNamespaces.slice(1 - MOST_EXCUSED), namespace],
  };
}

/** The element's name, or the one that its parent's model has for it if its namespace has been excused. */
export function intendedName({ name, parent }: Frame): QName {
  if (!isExcused(parent, name.namespace)) return name;
  const { leafOf, byLocalName } = modelOf(parent.plan.automaton!);
  return hasName(leafOf, name) ? name : (byLocalName.get(name.local)?.[0] ?? name);
}
