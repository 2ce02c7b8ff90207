/** The type that the validator will give an element, which decides what its keys mean. */
import type { ElementDeclaration, TypeDefinition } from "../../schema/index.js";
import { isObject, parseExpandedName, type QName } from "../../support/index.js";
import { firstAlternative } from "../../validate/index.js";
import type { XmlName } from "../../xml/index.js";
import { isRecord } from "../data.js";
import { shapeOf, type Shape } from "../shape.js";
import { writerFor } from "../values/write.js";
import type { Context } from "./context.js";
import type { Attribute } from "./element.js";
import type { Place } from "./place.js";
import { unknownType, wrongValue } from "./problems.js";

/** By expanded name: the attributes of ancestors that type alternatives can see (1.1 §3.3.5.6). */
export type InheritedAttributes = ReadonlyMap<string, Attribute>;

/** The type that `$type` names, or undefined once its problem has been reported. */
export function namedType(
  context: Context,
  declaration: ElementDeclaration | undefined,
  given: unknown,
  place: Place,
): TypeDefinition | undefined {
  const type = typeof given === "string" ? context.schema.types.get(parseExpandedName(given).expanded) : undefined;
  if (type !== undefined) return type;
  const problem =
    typeof given === "string"
      ? unknownType(given, declaration, context.schema)
      : wrongValue("the name of a type", given);
  context.report(place, "$type", problem);
  return undefined;
}

/** The type that the declaration's alternatives select. A key is an attribute if it is one in any of their types. */
export function selectedType(
  { namespaces }: Context,
  declaration: ElementDeclaration,
  data: unknown,
  inherited: InheritedAttributes | undefined,
): TypeDefinition {
  const attributes = new Map(inherited);
  const object = isRecord(data) ? data : {};
  for (const [key, value] of Object.entries(isRecord(object.$anyAttributes) ? object.$anyAttributes : {})) {
    if (!isObject(value)) attributes.set(key, { name: parseExpandedName(key), text: String(value) });
  }
  for (const { type } of [declaration, ...declaration.alternatives]) {
    for (const { key, name, write } of shapeOf(type).attributes.values()) {
      const text = Object.hasOwn(object, key) ? write(object[key], namespaces) : undefined;
      if (typeof text === "string") attributes.set(name.expanded, { name, text });
    }
  }
  const written = (name: QName): XmlName => {
    const prefix = namespaces.scope.prefixFor(name.namespace) ?? "";
    return { ...name, prefix, raw: prefix === "" ? name.local : `${prefix}:${name.local}` };
  };
  const element = { name: written(declaration.name), scope: namespaces.scope };
  const named = Array.from(attributes.values(), ({ name, text }) => ({ name: written(name), text }));
  return firstAlternative(declaration, element, named)?.type ?? declaration.type;
}

/** What an element with these attributes hands down. */
export function inheritedFrom(
  { schema, namespaces }: Context,
  shape: Shape,
  attributes: readonly Attribute[],
  outer: InheritedAttributes | undefined,
): InheritedAttributes | undefined {
  const own = new Map<string, Attribute>();
  for (const { name, use, read } of shape.constrained) {
    const { text, scope } = use.valueConstraint!;
    const written = use.inheritable && writerFor(use.declaration.type)(read(text, scope), namespaces);
    if (typeof written === "string") own.set(name.expanded, { name, text: written });
  }
  for (const attribute of attributes) {
    const { expanded } = attribute.name;
    if ((shape.attributes.get(expanded)?.use ?? schema.attributes.get(expanded))?.inheritable)
      own.set(expanded, attribute);
  }
  return own.size === 0 ? outer : new Map([...(outer ?? []), ...own]);
}
