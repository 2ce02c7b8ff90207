/** What can be wrong with data before it is XML. All else is left to the validator. */
import { typeLabel, xsiTypesFor, type CompiledSchema, type ElementDeclaration } from "../../schema/index.js";
import {
  countOf,
  describe,
  describeCharacter,
  likelyMeant,
  listOf,
  parseExpandedName,
  quote,
} from "../../support/index.js";
import type { Problem } from "../../validate/index.js";
import { isRepeated, shapeOf, type ContentMember, type Shape } from "../shape.js";
import type { Unfit } from "../values/write.js";

const KEYS_SHOWN = 12;

export function unknownKey(key: string, shape: Shape, schema: CompiledSchema, meant: string | undefined): Problem {
  const known = knownKeys(shape);
  const derived = shape.type.kind === "complex" ? xsiTypesFor(schema, undefined, shape.type) : [];
  const owner = derived.find((type) => shapeOf(type).members.has(key))?.name;
  const wildcard = shape.any ? ` Other elements go in "$any".` : "";
  const listed = known.length === 0 ? "It has no keys." : `The keys are ${listOf(known, "and", KEYS_SHOWN)}.`;
  return {
    code: "data-key",
    message: `There is no key ${quote(key)} here.`,
    hint: owner
      ? `A derived type has it: add "$type": ${JSON.stringify(owner.expanded)}.`
      : meant === undefined
        ? listed + wildcard
        : `Did you mean "${meant}"?`,
    expected: known,
    declaration: shape.type.location,
  };
}

/** The key that an unknown one probably stands for. Other libraries put marks before attributes, and use prefixes. */
export function keyMeantBy(key: string, shape: Shape): string | undefined {
  const known = knownKeys(shape);
  if (["#text", "_", "value", "_text"].includes(key) && !shape.members.has("value"))
    return known.find((own) => own === "$value" || own === "$text");
  const local = (name: string) => name.replace(/^.*[}:]|^@_?/s, "");
  return known.find((own) => local(own) === local(key)) ?? likelyMeant(local(key), known, local);
}

function knownKeys(shape: Shape): string[] {
  return [
    ...shape.members.keys(),
    ...(shape.valueType ? ["$value"] : []),
    ...(shape.attributeWildcard ? ["$anyAttributes"] : []),
  ];
}

export function missingChild(member: ContentMember, shape: Shape): Problem {
  const declaration = member.kind === "child" ? member.declarations[0] : undefined;
  const type = declaration?.type.name ? ` of the type ${typeLabel(declaration.type)}` : "";
  return {
    code: "cvc-complex-type.2.4",
    message: `The required key "${member.key}" is missing.`,
    hint: `Add it, with ${isRepeated(member) ? `an array of at least ${countOf(member.min, "item")}` : "a value"}${type}.`,
    expected: declaration && [declaration.name.expanded],
    declaration: declaration?.location ?? shape.type.location,
  };
}

export function wrongCount({ key, min, max }: ContentMember, count: number): Problem {
  const bound = count < min ? `at least ${min}` : `at most ${max}`;
  return { code: "cvc-complex-type.2.4", message: `"${key}" has ${countOf(count, "item")}, and must have ${bound}.` };
}

export function wrongValue(wanted: string, value: unknown, hint?: string): Problem {
  return { code: "data-value", message: `The value must be ${wanted}, not ${describe(value)}.`, hint };
}

export function notAnArray(key: string, value: unknown, isIterable: boolean): Problem {
  const hint = isIterable
    ? "Only encodeStream takes an iterable."
    : `"${key}" can occur more than once, so even one goes in [ ].`;
  return wrongValue("an array", value, hint);
}

export function notAnyItem(item: unknown): Problem {
  const hint = `The name is "local" or "{namespace}local", and xml is a string.`;
  return wrongValue("{ name, data } or { name, xml }", item, hint);
}

export function unfitValue({ reason, hint }: Unfit): Problem {
  return { code: "data-value", message: `The value ${reason}.`, hint };
}

export function unwritable(character: string): Problem {
  const isHalf = /\p{Surrogate}/u.test(character);
  return {
    code: "data-value",
    message: `The text has ${describeCharacter(character)}, ${isHalf ? "half of a character, " : ""}which XML cannot hold.`,
    hint: "Remove it. Binary data belongs in a value of the type xs:base64Binary.",
  };
}

export function notNillable({ name, location }: ElementDeclaration): Problem {
  return {
    code: "cvc-elt.3.1",
    message: `The value cannot be null, because <${name.local}> is not declared nillable.`,
    hint: "Give it a value or, if it is optional, leave the key out.",
    declaration: location,
  };
}

export function emptyMeansDefault({ valueConstraint, location }: ElementDeclaration): Problem {
  return {
    code: "data-value",
    message: `The value cannot be empty, because an empty element here means ${quote(valueConstraint!.text)}.`,
    hint: "Give it a value or, if it is optional, leave the key out.",
    declaration: location,
  };
}

export function unknownType(
  given: string,
  declaration: ElementDeclaration | undefined,
  schema: CompiledSchema,
): Problem {
  const names = xsiTypesFor(schema, declaration, declaration?.type ?? schema.anyType).map(({ name }) => name!);
  const meant = likelyMeant(parseExpandedName(given.replace(/^[^{]*:/, "")).local, names, ({ local }) => local);
  const shown = (meant ? [meant] : names).map(({ expanded }) => JSON.stringify(expanded));
  return {
    code: "cvc-elt.4.2",
    message: `The schema has no type ${quote(given, 200)}.`,
    hint:
      shown.length === 0
        ? `Remove "$type".`
        : `${meant ? "Did you mean" : "Write"} ${listOf(shown, "or")}${meant ? "?" : "."}`,
  };
}

export function undeclaredElement(given: string, schema: CompiledSchema, otherwise?: string): Problem {
  const names = Array.from(schema.elements.values(), ({ name }) => name);
  const meant = likelyMeant(parseExpandedName(given).local, names, ({ local }) => local);
  return {
    code: "cvc-elt.1",
    message: `The schema declares no global element ${quote(given, 200)}.`,
    hint: meant ? `Did you mean ${JSON.stringify(meant.expanded)}?` : otherwise,
  };
}

export function wrongOrder(key: unknown, listed: number, present: number): Problem {
  return {
    code: "data-order",
    message: `"$order" has ${describe(key).replace("the string ", "")} ${countOf(listed, "time")}, but there ${present === 1 ? "is" : "are"} ${present}.`,
    hint: `List each child and each piece of text once, or remove "$order".`,
  };
}

export const NO_ORDER_FOUND: Problem = {
  code: "data-order",
  message: "The search for a valid order of these children reached its limit.",
  hint: `If none is missing, list their keys in "$order".`,
};

export function cycle(outerPath: string): Problem {
  return {
    code: "data-cycle",
    message: `The data contains itself: this is the same object as ${outerPath === "" ? "the root" : outerPath}.`,
  };
}
