/** Advice for the right local name in the wrong namespace: the commonest mistake, and the least obvious. */
import type { AttributeDeclaration, ElementDeclaration } from "../../schema/index.js";
import type { NamespaceScope, XmlName } from "../../xml/index.js";
import type { Frame } from "../frame.js";
import { showElement, writtenAttribute } from "./names.js";

/** Namespaces that differ in their numbers alone, as those of a vocabulary's versions do. */
export function areVersions(first: string, second: string): boolean {
  const unnumbered = (namespace: string) => namespace.replace(/\d[\d./-]*/g, "#");
  return first !== second && unnumbered(first) === unnumbered(second);
}

export function elementNamespaceHint(frame: Frame, { name: wanted, global }: ElementDeclaration): string {
  const { name: found, scope, parent } = frame;
  if (wanted.namespace === "") {
    const mend = unqualify(frame);
    if (global || parent.name.namespace === "") return mend;
    return `The schema leaves this local element in no namespace: elementFormDefault is "unqualified" unless it is set. ${mend}`;
  }
  const cause =
    !global && found.namespace === ""
      ? 'The schema puts this local element in its target namespace, as elementFormDefault="qualified" does. '
      : "";
  const declaration = `xmlns${found.prefix === "" ? "" : `:${found.prefix}`}="${wanted.namespace}"`;
  if (scope.prefixFor(wanted.namespace) !== undefined) return `${cause}Write ${showElement(wanted, scope)}.`;
  return found.namespace === "" ? `${cause}Add ${declaration}.` : `Change the namespace declaration to ${declaration}.`;
}

function unqualify({ name, scope, parent }: Frame): string {
  if (scope.resolve("") === "") return `Write <${name.local}>, without a prefix.`;
  if (parent.scope.resolve("") === "") return `Remove xmlns="${scope.resolve("")!}" from <${name.raw}>.`;
  return `Write <${name.local} xmlns="">, or use a prefix for <${parent.name.raw}> instead of a default namespace.`;
}

export function attributeNamespaceHint(found: XmlName, wanted: AttributeDeclaration, scope: NamespaceScope): string {
  const { name, global } = wanted;
  if (name.namespace === "") {
    return `Write "${name.local}", without a prefix: a local attribute is in no namespace unless attributeFormDefault is "qualified".`;
  }
  const mend =
    scope.attributePrefixFor(name.namespace) === undefined
      ? `Declare a prefix for "${name.namespace}" and put it before "${name.local}".`
      : `Write "${writtenAttribute(name, scope)}".`;
  if (found.namespace !== "") return mend;
  const cause = global ? "" : ', as attributeFormDefault="qualified" does';
  return `${mend} The schema puts this attribute in a namespace${cause}, and a default namespace never applies to attributes.`;
}
