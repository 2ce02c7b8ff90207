import type { QName } from "../../support/index.js";
import type { StartTag } from "../../xml/index.js";

/** -1 if the tag has no such attribute. */
export function indexOfAttribute(tag: StartTag, { namespace, local }: QName): number {
  for (let i = 0; i < tag.attributeCount; i++) {
    const name = tag.attributeNames[i]!;
    if (name.local === local && name.namespace === namespace) return i;
  }
  return -1;
}
