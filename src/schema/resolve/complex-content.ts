/** The content of a type that does not have xs:simpleContent (§3.4.2.3.3). */
import type { DiagnosticCode } from "../../support/index.js";
import type { Content, ElementContent, OpenContent, Particle, TypeDefinition } from "../components.js";
import { typeLabel } from "../labels.js";
import { at, childNamed, flag, particleIn, type SchemaNode } from "../read/node.js";
import { wildcardUnion } from "../wildcards.js";
import type { BuildContext } from "./context.js";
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
  const isBlank = node.tag !== "group" && node.children.length === 0 && !node.hasErrors;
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

interface Refusal {
  readonly kind: "refusal";
  readonly code: DiagnosticCode;
  readonly reason: string;
  readonly hint: string | undefined;
}

function refusal(code: DiagnosticCode, reason: string, hint?: string): Refusal {
  return { kind: "refusal", code, reason, hint };
}

/**
 * The content of an extension (§3.4.2.3.3, clause 4.2), with cos-ct-extends, clause 1.4.
 *
 * @param added The particle that the extension adds. Undefined if it adds none, even where `own` is mixed and so has an
 * empty one.
 */
function extend(
  inherited: Content,
  own: Content,
  added: Particle | undefined,
  context: BuildContext,
): Content | Refusal {
  if (inherited.kind === "empty") return own;
  if (inherited.kind === "simple") {
    if (own.kind === "empty" && context.dialect.simpleContentPassesThrough) return inherited;
    return refusal("cos-ct-extends.1.4", "it has simple content", "Use simpleContent.");
  }
  if (own.kind !== "elements") return inherited;
  if (own.mixed !== inherited.mixed) {
    const reason = own.mixed ? "this type is mixed, and it is not" : "it is mixed, and this type is not";
    return refusal("cos-ct-extends.1.4.3.2.2.1", reason, "Make both mixed, or neither.");
  }
  return added === undefined ? inherited : append(inherited, added, context);
}

function append(
  { mixed, particle: first, openContent }: ElementContent,
  second: Particle,
  context: BuildContext,
): Content | Refusal {
  const { models, dialect, problems, incompleteGroups } = context;
  const { location } = second;
  if (first.term.kind !== "all" && second.term.kind !== "all") {
    const term = modelGroup("sequence", [first, second], context);
    return models.content(mixed, { min: 1, max: 1, term, location }, openContent);
  }
  if (first.term.kind !== "all" || second.term.kind !== "all") {
    return refusal("cos-all-limited", "an all group cannot be joined with another kind of group");
  }
  if (!dialect.allGroupsExtend) {
    problems.noteXsd11Construct(location!, "an all group that extends another");
    return refusal("cos-all-limited", "an all group cannot be joined with another");
  }
  if (first.min !== second.min) return refusal("cos-particle-extend.3.1", "the two all groups differ in minOccurs");
  const missingPart = incompleteGroups.get(first.term) ?? incompleteGroups.get(second.term);
  const term = modelGroup("all", [...first.term.particles, ...second.term.particles], context, missingPart);
  return models.content(mixed, { min: second.min, max: 1, term, location }, openContent);
}
