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

/** Gives nothing where the base does not allow it. */
export function simpleContentOf(holder: SchemaNode, base: TypeDefinition, context: BuildContext): Content | undefined {
  const inline = childNamed(holder, "simpleType");
  const written = inline && simpleTypeDefinedBy(inline, context);
  if (base.missing !== undefined) return undefined;
  const refuse = (reason: string, hint?: string): undefined => {
    const message = `Simple content cannot be derived from ${typeLabel(base)} by ${holder.tag}: ${reason}.`;
    context.problems.error("src-ct.2", at(holder, "base"), message, { hint, declaration: base.location });
    return undefined;
  };

  if (base.kind === "simple") {
    if (holder.tag === "extension") return { kind: "simple", type: base };
    return refuse("that is a simple type", "Use extension, or restrict it in a simpleType first.");
  }
  const { content } = base;
  if (content.kind === "simple") {
    return holder.tag === "extension" ? content : restricted(holder, written ?? content.type, context);
  }
  if (holder.tag === "extension" || content.kind === "empty" || !content.mixed || !isEmptiable(content.particle)) {
    return refuse("that type does not have simple content");
  }
  return written ? restricted(holder, written, context) : refuse("its content is mixed, so a simpleType must be given");
}

function restricted(holder: SchemaNode, base: SimpleType, context: BuildContext): Content {
  const isUnchanged = !hasFacets(holder) && (base.variety !== undefined || context.dialect.simpleContentPassesThrough);
  const header = { name: undefined, final: NOTHING_BLOCKED, location: at(holder), documentation: undefined };
  return { kind: "simple", type: isUnchanged ? base : restrictBy(holder, base, header, context) };
}
