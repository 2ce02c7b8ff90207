/** cvc-elt.4: xsi:type. */
import { parseValue, ValueProblem, type Value } from "../../datatypes/index.js";
import {
  blockedFor,
  isDerivedFrom,
  mayOverride,
  NOTHING_BLOCKED,
  type CompiledSchema,
  type ElementDeclaration,
  type TypeDefinition,
} from "../../schema/index.js";
import { getByName, groupBy, likelyMeant, listOf, memoize, quote, XSI_TYPE, type QName } from "../../support/index.js";
import { indexOfAttribute, type StartTag } from "../../xml/index.js";
import { isExcused } from "../content/mistaken-namespace.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { isErrorType } from "../plans.js";
import type { Problem } from "../report/error-log.js";
import { sentence, showNamespace, showType, tagOf, written } from "../report/names.js";

const localName = ({ name }: TypeDefinition) => name!.local;
const typesByLocalName = memoize(({ types }: CompiledSchema) => groupBy(types.values(), localName));

/** The value of an xsi attribute, by its built-in declaration. */
export function instanceValue({ schema }: Assessment, tag: StartTag, index: number): Value | ValueProblem {
  const { type } = schema.attributes.get(tag.attributeNames[index]!.expanded)!;
  return parseValue(type, tag.attributeValue(index), tag);
}

export function namesBuiltInType(assessment: Assessment, tag: StartTag): boolean {
  const index = indexOfAttribute(tag, XSI_TYPE);
  const value = index < 0 ? undefined : instanceValue(assessment, tag, index);
  if (value === undefined || value instanceof ValueProblem || value.kind !== "QName") return false;
  const type = assessment.schema.types.get(value.value.expanded);
  return type !== undefined && type.location === undefined;
}

/** The type that xsi:type names. After an error it is the one evidently meant, or else "unusable". */
export function instanceType(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  declared: TypeDefinition,
): TypeDefinition | "unusable" | undefined {
  const index = indexOfAttribute(tag, XSI_TYPE);
  if (index < 0) return undefined;
  const text = tag.attributeValue(index);
  const { lastInstanceType: last } = assessment;
  if (last?.scope === tag.scope && last.text === text) return last.type;
  const value = instanceValue(assessment, tag, index);
  if (value instanceof ValueProblem) {
    const message = sentence(`The xsi:type of ${tagOf(frame)} is not the name of a type: ${value.message}`);
    assessment.reportAttribute(frame, tag, index, { code: "cvc-elt.4.1", message, hint: value.hint });
    return "unusable";
  }
  if (value.kind !== "QName") return "unusable";
  const type = getByName(assessment.schema.types, value.value);
  if (type !== undefined) {
    assessment.lastInstanceType = { text, scope: tag.scope, type };
    return type;
  }

  // An excused name gives no error, so `maxErrors` would not bound a search of all the types.
  const twins = isExcused(frame, value.value.namespace)
    ? typesByLocalName(assessment.schema).get(value.value.local)
    : undefined;
  const twin = twins?.find(canOverride(assessment.schema, declared));
  if (twin !== undefined) return twin;

  const candidates = typesOverriding(assessment.schema, declared);
  const meant = likelyMeant(value.value.local, candidates, localName);
  assessment.reportAttribute(frame, tag, index, unresolved(frame, text, value.value, meant ? [meant] : candidates));
  return meant ?? "unusable";
}

function unresolved(frame: Frame, text: string, name: QName, candidates: readonly TypeDefinition[]): Problem {
  const twin = candidates.find((type) => type.name!.local === name.local)?.name;
  return {
    code: "cvc-elt.4.2",
    message: `The xsi:type of ${tagOf(frame)} is ${quote(text)}, but the schema has no such type in ${showNamespace(name.namespace)}.`,
    hint:
      twin === undefined
        ? suggestTypes(frame, candidates)
        : `That type is in ${showNamespace(twin.namespace)}. ${suggestTypes(frame, candidates)}`,
  };
}

function suggestTypes({ scope }: Frame, types: readonly TypeDefinition[]): string {
  const names = types.map(({ name }) => `"${written(name!, scope)}"`);
  return names.length === 0 ? "Remove xsi:type." : `Write xsi:type=${listOf(names, "or")}.`;
}

/** The named types that an element of the type `declared` can be given. */
export function typesOverriding(
  schema: CompiledSchema,
  declared: TypeDefinition,
  declaration?: ElementDeclaration,
): TypeDefinition[] {
  return [...schema.types.values()].filter(canOverride(schema, declared, declaration));
}

function canOverride(schema: CompiledSchema, declared: TypeDefinition, declaration?: ElementDeclaration) {
  return (type: TypeDefinition) => !isErrorType(type) && mayOverride(schema, declaration, declared, type);
}

/** The content is checked against the given type either way, since that is what its author had in mind. */
export function checkOverride(
  assessment: Assessment,
  frame: Frame,
  tag: StartTag,
  given: TypeDefinition,
  declared: TypeDefinition,
  declaration: ElementDeclaration,
): void {
  const blocked = blockedFor(declaration, declared);
  const { xsdVersion } = assessment.schema;
  if (isDerivedFrom(given, declared, blocked, xsdVersion)) return;
  const base = `its declared type, ${showType(declared, frame.scope)}`;
  const reason = isDerivedFrom(given, declared, NOTHING_BLOCKED, xsdVersion)
    ? `the schema blocks types derived by ${listOf(
        [...blocked].filter((how) => how === "extension" || how === "restriction"),
        "or",
      )} from ${base}`
    : `it is not derived from ${base}`;
  assessment.reportAttribute(frame, tag, indexOfAttribute(tag, XSI_TYPE), {
    code: "cvc-elt.4.3",
    message: `Element ${tagOf(frame)} cannot have the xsi:type ${showType(given, frame.scope)}: ${reason}.`,
    hint: suggestTypes(frame, typesOverriding(assessment.schema, declared, declaration)),
    declaration: declaration.location,
  });
}
