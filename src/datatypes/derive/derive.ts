/**
 * The three ways to define a simple type, with Derivation Valid (Restriction, Simple) (Structures §3.16.6.2).
 *
 * Each reports every problem that it finds, never throws, and returns a type that is good enough to go on with.
 */
import type { DiagnosticCode } from "../../support/index.js";
import { dialectOf } from "../dialect.js";
import type { SimpleType } from "../simple-type.js";
import { constituentsOf, isSpecial } from "../traits.js";
import { ALWAYS_COLLAPSED, builtInTypes } from "./built-in.js";
import { typeName, type DerivationContext, type FacetSpec, type TypeHeader } from "./context.js";
import { defineType } from "./define.js";
import { mergeFacets } from "./facet-rules.js";
import { readFacets } from "./read-facets.js";

const FINAL_CODES = {
  restriction: "st-props-correct.3",
  list: "cos-st-restricts.2.2.1.1",
  union: "cos-st-restricts.3.2.1.1",
} as const;

function checkFinal(type: SimpleType, method: keyof typeof FINAL_CODES, context: DerivationContext): void {
  if (!type.final.has(method)) return;
  context.report({
    code: FINAL_CODES[method],
    message: `No type can be derived by ${method} from ${typeName(type)}, which is final for that.`,
    hint: `Take "${method}" out of that type's final attribute, or out of its schema's finalDefault.`,
  });
}

/** Refuses anySimpleType and anyAtomicType. A user's restriction of one of them has been reported already. */
function checkNotSpecial(type: SimpleType, role: string, code: DiagnosticCode, context: DerivationContext): void {
  if (!type.builtIn || !isSpecial(type)) return;
  context.report({ code, message: `The ${role} cannot be ${typeName(type)}.`, hint: "Use xs:string for any text." });
}

function anySimpleType({ version }: DerivationContext): SimpleType {
  return builtInTypes(version).get("anySimpleType")!;
}

export function restrictType(
  base: SimpleType,
  specs: readonly FacetSpec[],
  header: TypeHeader,
  context: DerivationContext,
): SimpleType {
  checkFinal(base, "restriction", context);
  checkNotSpecial(base, "base of a restriction", "cos-st-restricts.1.1", context);
  if (specs.length === 0 || isSpecial(base) || base.missing !== undefined) return defineType(base, header, {});
  const step = { base, context };
  return defineType(base, header, { facets: mergeFacets(readFacets(specs, step), step), hasOwnFacets: true });
}

export function listType(item: SimpleType, header: TypeHeader, context: DerivationContext): SimpleType {
  checkFinal(item, "list", context);
  checkNotSpecial(item, "item type of a list", "cos-st-restricts.2.1", context);
  const holdsList = constituentsOf(item).some(({ variety }) => variety === "list");
  if (holdsList) {
    const fault = item.variety === "list" ? "is a list itself" : "has a list among its members";
    const message = `The items of a list must be atomic, but ${typeName(item)} ${fault}.`;
    context.report({ code: "cos-st-restricts.2.1", message });
  }
  const base = anySimpleType(context);
  return defineType(base, header, { variety: "list", itemType: holdsList ? base : item, facets: ALWAYS_COLLAPSED });
}

export function unionType(members: readonly SimpleType[], header: TypeHeader, context: DerivationContext): SimpleType {
  const { specialMembers } = dialectOf(context.version);
  for (const member of new Set(members)) {
    checkFinal(member, "union", context);
    if (!specialMembers) checkNotSpecial(member, "member of a union", "cos-st-restricts.3.1", context);
  }
  return defineType(anySimpleType(context), header, { variety: "union", members });
}
