/** The content of a type that does not have xs:simpleContent (§3.4.2.3.3), with cos-ct-extends, clause 1.4. */
import type { ComplexType, Content, ElementContent, OpenContent, Particle, TypeDefinition } from "../components.js";
import { typeLabel } from "../labels.js";
import { at, childNamed, flag } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { wildcardUnion } from "../wildcards.js";
import type { BuildContext } from "./context.js";
import { modelGroup, topParticleOf } from "./particles.js";
import { wildcardOf } from "./wildcards.js";

const EMPTY: Content = { kind: "empty" };

/** Gives nothing where the base does not allow it. */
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
  const content = holder.tag === "extension" ? new Extension(holder, base, context).content(own, explicit) : own;
  return content && withOpenContent(content, holder, context);
}

/** Clause 2. */
function explicitParticleOf(holder: SchemaNode, context: BuildContext): Particle | undefined {
  const node = childNamed(holder, "sequence", "choice", "all", "group");
  if (node === undefined) return undefined;
  const particle = topParticleOf(node, context);
  const isBlank = node.tag !== "group" && node.children.length === 0 && !node.damaged;
  return isBlank && (node.tag !== "choice" || particle?.min === 0) ? undefined : particle;
}

function noChildren(holder: SchemaNode, context: BuildContext): Particle {
  return { min: 1, max: 1, term: modelGroup("sequence", [], context), location: at(holder) };
}

/** Clause 4.2. */
class Extension {
  constructor(
    private readonly holder: SchemaNode,
    private readonly base: ComplexType,
    private readonly context: BuildContext,
  ) {}

  content(own: Content, explicit: Particle | undefined): Content | undefined {
    const inherited = this.base.content;
    if (inherited.kind === "empty") return own;
    if (inherited.kind === "simple") {
      if (own.kind === "empty" && this.context.dialect.simpleContentPassesThrough) return inherited;
      return this.refuse("cos-ct-extends.1.4", "it has simple content", "Use simpleContent.");
    }
    if (own.kind !== "elements") return inherited;
    if (own.mixed !== inherited.mixed) {
      const reason = own.mixed ? "this type is mixed, and it is not" : "it is mixed, and this type is not";
      return this.refuse("cos-ct-extends.1.4.3.2.2.1", reason, "Make both mixed, or neither.");
    }
    if (explicit === undefined) return inherited;
    const particle = this.particle(inherited.particle, explicit);
    return particle && this.context.models.content(own.mixed, particle, inherited.openContent);
  }

  private particle(first: Particle, second: Particle): Particle | undefined {
    const { context } = this;
    const { location } = second;
    if (first.term.kind !== "all" && second.term.kind !== "all") {
      return { min: 1, max: 1, term: modelGroup("sequence", [first, second], context), location };
    }
    if (first.term.kind !== "all" || second.term.kind !== "all") {
      return this.refuse("cos-all-limited", "an all group cannot be joined with another kind of group");
    }
    if (!context.dialect.allGroupsExtend) {
      context.problems.sawNewSyntax = true;
      return this.refuse("cos-all-limited", "an all group cannot be joined with another");
    }
    if (first.min !== second.min)
      return this.refuse("cos-particle-extend.3.1", "the two all groups differ in minOccurs");
    const gap = context.incompleteGroups.get(first.term) ?? context.incompleteGroups.get(second.term);
    const term = modelGroup("all", [...first.term.particles, ...second.term.particles], context, gap);
    return { min: second.min, max: 1, term, location };
  }

  private refuse(code: string, reason: string, hint?: string): undefined {
    const message = `The content of ${typeLabel(this.base)} cannot be extended in this way: ${reason}.`;
    this.context.problems.error(code, at(this.holder), message, { hint, declaration: this.base.location });
    return undefined;
  }
}

/** Clauses 5 and 6. */
function withOpenContent(content: Content, holder: SchemaNode, context: BuildContext): Content {
  const node = childNamed(holder, "openContent") ?? defaultOpenContentFor(content, holder);
  const { mode = "interleave" } = node?.attributes ?? {};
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
