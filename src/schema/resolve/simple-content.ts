/** The content of a type that has xs:simpleContent (§3.4.2.2, src-ct clause 2). */
import type { SimpleType } from "../../datatypes/index.js";
import type { Content, TypeDefinition } from "../components.js";
import { NOTHING_BLOCKED } from "../derivation.js";
import { typeLabel } from "../labels.js";
import { isEmptiable } from "../particles.js";
import { at, childNamed } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import type { BuildContext } from "./context.js";
import { hasFacets, restrictBy, simpleTypeDefinedBy } from "./simple-types.js";

/** Returns undefined if the base is missing, or does not allow this content, which is reported. */
export function simpleContentOf(holder: SchemaNode, base: TypeDefinition, context: BuildContext): Content | undefined {
  const inline = childNamed(holder, "simpleType");
  const written = inline && simpleTypeDefinedBy(inline, context);
  if (base.missing !== undefined) return undefined;
  const start = holder.tag === "extension" ? typeToExtend(base) : typeToRestrict(base, written);
  if (typeof start !== "string") {
    return holder.tag === "extension" ? { kind: "simple", type: start } : restricted(holder, start, context);
  }
  const message = `Simple content cannot be derived from ${typeLabel(base)} by ${holder.tag}: ${start}.`;
  context.problems.error("src-ct.2", at(holder, "base"), message, { declaration: base.location });
  return undefined;
}

const NO_SIMPLE_CONTENT = "that type does not have simple content";

/** The simple type that the derivation starts from, or the reason why there is none. */
function typeToExtend(base: TypeDefinition): SimpleType | string {
  if (base.kind === "simple") return base;
  return base.content.kind === "simple" ? base.content.type : NO_SIMPLE_CONTENT;
}

/** The simple type that the derivation starts from, or the reason why there is none. */
function typeToRestrict(base: TypeDefinition, written: SimpleType | undefined): SimpleType | string {
  if (base.kind === "simple") return "that is a simple type, which a complex type can only extend";
  const { content } = base;
  if (content.kind === "simple") return written ?? content.type;
  if (content.kind === "empty" || !content.mixed || !isEmptiable(content.particle)) return NO_SIMPLE_CONTENT;
  return written ?? "its content is mixed, so the restriction must hold a simpleType";
}

function restricted(holder: SchemaNode, base: SimpleType, context: BuildContext): Content {
  const isUnchanged = !hasFacets(holder) && (base.variety !== undefined || context.dialect.simpleContentPassesThrough);
  const header = { name: undefined, final: NOTHING_BLOCKED, location: at(holder), documentation: undefined };
  return { kind: "simple", type: isUnchanged ? base : restrictBy(holder, base, header, context) };
}
