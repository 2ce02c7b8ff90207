/** The content of a type that does not have xs:simpleContent (§3.4.2.3.3). */
import type { Content, ElementContent, OpenContent, Particle, TypeDefinition } from "../components.js";
import { typeLabel } from "../labels.js";
import { at, childNamed, flag, particleIn } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { wildcardUnion } from "../wildcards.js";
import type { BuildContext } from "./context.js";
import { extend } from "./extension.js";
import { modelGroup, topParticleOf } from "./particles.js";
import { wildcardOf } from "./wildcards.js";

const EMPTY: Content = { kind: "empty" };

/** Returns undefined if the base is missing, or does not allow this content, which is reported. */
export function complexContentOf(
  holder: SchemaNode,
  mixed: boolean,
  base: TypeDefinition,
  context: BuildContext,
): Content | undefined {
  const explicit = explicitParticleOf(holder, context);
  if (base.missing !== undefined) return undefined;
  if (base.kind === "simple") {
    const message = `Complex content cannot be derived from ${typeLabel(base)}, which is a simple type.`;
    context.problems.error("src-ct.1", at(holder, "base"), message, { hint: "Use simpleContent." });
    return undefined;
  }
  const particle = explicit ?? (mixed ? noChildren(holder, context) : undefined);
  const own = particle === undefined ? EMPTY : context.models.content(mixed, particle, undefined);
  const content = holder.tag === "extension" ? extend(base.content, own, explicit, context) : own;
  if (content.kind !== "refusal") return withOpenContent(content, holder, context);
  const message = `The content of ${typeLabel(base)} cannot be extended in this way: ${content.reason}.`;
  context.problems.error(content.code, at(holder), message, { hint: content.hint, declaration: base.location });
  return undefined;
}

/** Clause 2. */
function explicitParticleOf(holder: SchemaNode, context: BuildContext): Particle | undefined {
  const node = particleIn(holder);
  if (node === undefined) return undefined;
  const particle = topParticleOf(node, context);
  const isBlank = node.tag !== "group" && node.children.length === 0 && !node.damaged;
  return isBlank && (node.tag !== "choice" || particle?.min === 0) ? undefined : particle;
}

function noChildren(holder: SchemaNode, context: BuildContext): Particle {
  return { min: 1, max: 1, term: modelGroup("sequence", [], context), location: at(holder) };
}

/** Clauses 5 and 6. */
function withOpenContent(content: Content, holder: SchemaNode, context: BuildContext): Content {
  const node = childNamed(holder, "openContent") ?? defaultOpenContentFor(content, holder);
  const mode = node?.attributes.mode ?? "interleave";
  const any = node?.children[0];
  if (any === undefined || mode === "none" || content.kind === "simple") return content;
  const open = { mode: mode as OpenContent["mode"], wildcard: wildcardOf(any, context) };
  if (content.kind === "empty") return context.models.content(false, noChildren(holder, context), open);
  return context.models.content(content.mixed, content.particle, extendOpenContent(content, open, holder, context));
}

function defaultOpenContentFor(content: Content, holder: SchemaNode): SchemaNode | undefined {
  const node = holder.home.defaultOpenContent;
  return node !== undefined && (content.kind !== "empty" || flag(node, "appliesToEmpty")) ? node : undefined;
}

function extendOpenContent(
  { openContent: inherited }: ElementContent,
  own: OpenContent,
  holder: SchemaNode,
  { problems }: BuildContext,
): OpenContent {
  if (inherited === undefined) return own;
  if (inherited.mode === "interleave" && own.mode === "suffix") {
    const message = "The open content of the base is interleaved, so that of an extension must be too.";
    problems.error("cos-ct-extends.1.4.3.2.2.3", at(holder), message, { declaration: inherited.wildcard.location });
  }
  return { mode: own.mode, wildcard: wildcardUnion(own.wildcard, inherited.wildcard) };
}
