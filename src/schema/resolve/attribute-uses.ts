/** The attributes of a complex type or an attribute group, gathered through its references (§3.4.2.4, §3.6.2). */
import type { DiagnosticCode } from "../../support/index.js";
import type { AttributeUse, ComplexType, MissingComponent, TypeDefinition, Wildcard } from "../components.js";
import { at, childNamed, flag, globalName } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import { isExpressibleIn10, wildcardIntersection, wildcardUnion } from "../wildcards.js";
import { attributeUseOf } from "./attributes.js";
import type { BuildContext } from "./context.js";
import { locationOf, referenceIn, invalidPart } from "./references.js";
import type { Reference } from "./references.js";
import { wildcardOf } from "./wildcards.js";

export type Attributes = Pick<ComplexType, "attributes" | "attributeWildcard" | "attributeGroups" | "missing">;

const GROUP_CODES = { duplicate: "ag-props-correct.2", ids: "ag-props-correct.3" } as const;
const TYPE_CODES = { duplicate: "ct-props-correct.4", ids: "ct-props-correct.5" } as const;

export function attributesOfGroup(group: SchemaNode, context: BuildContext): Attributes {
  const collector = new AttributeCollector(group, GROUP_CODES, context);
  collector.addContentsOf(group);
  return collector.finish();
}

/** @param holder The extension or restriction, or the type itself where it has neither. */
export function attributesOfType(
  type: SchemaNode,
  holder: SchemaNode,
  base: TypeDefinition,
  context: BuildContext,
): Attributes {
  const { root } = type.home;
  const takesDefaults =
    root.attributes.defaultAttributes !== undefined && flag(type, "defaultAttributesApply") !== false;
  const extended = holder.tag === "extension" && base.kind === "complex" ? base : undefined;
  if (base.kind === "complex" && !takesDefaults && !holder.hasErrors && !holder.children.some(concernsAttributes)) {
    context.expansion.spend(base.attributes.size + 1);
    return { attributes: base.attributes, attributeWildcard: extended?.attributeWildcard, missing: undefined };
  }
  const collector = new AttributeCollector(holder, TYPE_CODES, context);
  for (const use of extended?.attributes.values() ?? []) collector.add(use);
  collector.addContentsOf(holder);
  if (takesDefaults) collector.addGroup(referenceIn(root, "defaultAttributes"));
  if (extended !== undefined) collector.widenWildcard(extended.attributeWildcard);
  else if (base.kind === "complex") collector.inheritRemaining(base);
  return collector.finish();
}

function concernsAttributes({ tag }: SchemaNode): boolean {
  return tag === "attribute" || tag === "attributeGroup" || tag === "anyAttribute";
}

class AttributeCollector {
  private readonly uses = new Map<string, AttributeUse>();
  private readonly prohibited = new Set<string>();
  /**
   * The types and groups visited so far. The value is false while one is still being read, which is how a cycle is
   * found.
   */
  private readonly visited = new Map<SchemaNode, boolean>();
  private wildcard: Wildcard | undefined;
  private missing: MissingComponent | undefined;

  constructor(
    private readonly owner: SchemaNode,
    private readonly codes: typeof TYPE_CODES | typeof GROUP_CODES,
    private readonly context: BuildContext,
  ) {}

  addContentsOf(holder: SchemaNode): void {
    this.visited.set(holder, false);
    if (holder.hasErrors) this.missing ??= invalidPart(holder);
    // The holder's own wildcard comes before those of its groups, and so says how to process.
    const anyAttribute = childNamed(holder, "anyAttribute");
    if (anyAttribute !== undefined) this.narrowWildcard(anyAttribute);
    for (const child of holder.children) {
      if (child.tag === "attribute") this.addAttribute(child, holder);
      else if (child.tag === "attributeGroup") this.addGroup(referenceIn(child, "ref"));
    }
    this.visited.set(holder, true);
  }

  addGroup(reference: Reference): void {
    const { references, circularReferences, nesting, dialect, problems } = this.context;
    if (circularReferences.has(reference.node)) return;
    const group = references.find(reference, "attribute group");
    if (group === undefined) {
      const missing = references.unresolved(reference, "attribute group");
      this.missing ??= missing;
    } else if (!this.visited.has(group)) {
      nesting.enter(group);
      this.addContentsOf(group);
      nesting.leave();
    } else if (!this.visited.get(group) && !dialect.attributeGroupsMayCycle) {
      circularReferences.add(reference.node);
      const message = `The attribute group ${reference.name.local} contains itself.`;
      problems.error("src-attribute_group.3", locationOf(reference), message, { declaration: at(group) });
    }
  }

  add(use: AttributeUse): void {
    const { expanded, local } = use.declaration.name;
    const first = this.uses.get(expanded);
    if (first === undefined) this.uses.set(expanded, use);
    else if (first !== use) {
      const message = `The attribute ${local} is declared twice for one element.`;
      this.context.problems.error(this.codes.duplicate, use.location!, message, { declaration: first.location });
    }
  }

  /** A restriction keeps what it neither declares again nor prohibits. */
  inheritRemaining({ attributes }: ComplexType): void {
    for (const [name, use] of attributes) {
      if (!this.uses.has(name) && !this.prohibited.has(name)) this.uses.set(name, use);
    }
  }

  widenWildcard(inherited: Wildcard | undefined): void {
    if (this.wildcard === undefined || inherited === undefined) this.wildcard ??= inherited;
    else this.combine(wildcardUnion(this.wildcard, inherited), "cos-aw-union", "union");
  }

  finish(): Attributes {
    this.context.expansion.spend(this.uses.size + this.visited.size);
    if (this.context.dialect.idsAsInDtds) this.checkOneId();
    const groups = [...this.visited.keys()].filter(({ tag }) => tag === "attributeGroup");
    const attributeGroups = groups.map((group) => globalName(group).expanded);
    return { attributes: this.uses, attributeWildcard: this.wildcard, attributeGroups, missing: this.missing };
  }

  private addAttribute(node: SchemaNode, holder: SchemaNode): void {
    const use = attributeUseOf(node, this.context);
    if (node.hasErrors) this.missing ??= invalidPart(node);
    if (node.attributes.use !== "prohibited") this.add(use);
    else if (holder === this.owner) this.prohibited.add(use.declaration.name.expanded);
  }

  private narrowWildcard(node: SchemaNode): void {
    const wildcard = wildcardOf(node, this.context);
    if (node.hasErrors) this.missing ??= invalidPart(node);
    if (this.wildcard === undefined) this.wildcard = wildcard;
    else this.combine(wildcardIntersection(this.wildcard, wildcard), "cos-aw-intersect", "intersection");
  }

  private combine(wildcard: Wildcard, code: DiagnosticCode, operation: string): void {
    const { dialect, problems } = this.context;
    this.wildcard = wildcard;
    if (dialect.anyWildcardIsExpressible || isExpressibleIn10(wildcard)) return;
    problems.error(code, at(this.owner), `XSD 1.0 cannot express the ${operation} of the attribute wildcards here.`);
  }

  private checkOneId(): void {
    let first: AttributeUse | undefined;
    for (const use of this.uses.values()) {
      if (use.declaration.type.identity !== "ID") continue;
      first ??= use;
      if (use === first) continue;
      const names = `${first.declaration.name.local} and ${use.declaration.name.local}`;
      const message = `An element can have only one attribute of type ID, but ${names} both are.`;
      this.context.problems.error(this.codes.ids, use.location!, message, { declaration: first.location });
    }
  }
}
