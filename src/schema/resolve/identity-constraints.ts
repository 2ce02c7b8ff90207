/** xs:unique, xs:key and xs:keyref (§3.11.2). Their names are global, so all are read before any is linked. */
import { countOf } from "../../support/index.js";
import type { DiagnosticCode } from "../../support/index.js";
import type { IdentityConstraint } from "../components.js";
import { at, childNamed, globalName } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import type { BuildContext, Draft } from "./context.js";
import { identityExpressionOf } from "./identity-paths.js";
import { locationOf, referenceIn, invalidPart } from "./references.js";
import type { Reference } from "./references.js";

export function attachIdentityConstraints(context: BuildContext): void {
  const constraints = new IdentityConstraints(context);
  const holders = context.elements.filter(({ children }) => children.some(isConstraint));
  for (const node of holders) node.children.filter(isConstraint).forEach((child) => constraints.define(child));
  constraints.linkKeyrefs();
  for (const node of holders) {
    const element = node.component;
    const found = node.children.filter(isConstraint).flatMap((child) => constraints.constraintOf(child, element) ?? []);
    element.identityConstraints = [...new Set(found)];
  }
}

function isConstraint({ tag }: SchemaNode): boolean {
  return tag === "unique" || tag === "key" || tag === "keyref";
}

class IdentityConstraints {
  private readonly byNode = new Map<SchemaNode, Draft<IdentityConstraint>>();
  private readonly byName = new Map<string, IdentityConstraint>();

  constructor(private readonly context: BuildContext) {}

  define(node: SchemaNode): void {
    if (node.attributes.ref !== undefined) return;
    const { problems } = this.context;
    const selector = childNamed(node, "selector");
    const constraint: IdentityConstraint = {
      kind: node.tag as IdentityConstraint["kind"],
      name: globalName(node),
      selector: selector === undefined ? { source: "", paths: [] } : identityExpressionOf(selector, problems),
      fields: node.children.filter(({ tag }) => tag === "field").map((field) => identityExpressionOf(field, problems)),
      refer: undefined,
      missing: node.hasErrors ? invalidPart(node) : undefined,
      location: at(node),
    };
    this.byNode.set(node, constraint);
    const { expanded, local } = constraint.name;
    const first = this.byName.get(expanded);
    if (first === undefined) this.byName.set(expanded, constraint);
    else {
      const message = `The identity constraint ${local} is defined twice.`;
      problems.error("sch-props-correct.2", at(node, "name"), message, { declaration: first.location });
    }
  }

  linkKeyrefs(): void {
    for (const [node, keyref] of this.byNode) {
      if (node.attributes.refer === undefined) continue;
      const reference = referenceIn(node, "refer");
      keyref.refer = this.resolve(reference, keyref);
      if (keyref.refer !== undefined) this.checkReferent(keyref, keyref.refer, reference);
    }
  }

  /** What the node defines or, in XSD 1.1, refers to. */
  constraintOf(node: SchemaNode, holder: Draft<Pick<IdentityConstraint, "missing">>): IdentityConstraint | undefined {
    if (node.attributes.ref === undefined) return this.byNode.get(node);
    const reference = referenceIn(node, "ref");
    const constraint = this.resolve(reference, holder);
    if (constraint !== undefined && constraint.kind !== node.tag) {
      const message = `${reference.name.local} is a ${constraint.kind} constraint, so a ${node.tag} cannot refer to it.`;
      const details = { declaration: constraint.location };
      this.context.problems.error("src-identity-constraint.5", locationOf(reference), message, details);
    }
    return constraint;
  }

  private resolve(
    reference: Reference,
    holder: Draft<Pick<IdentityConstraint, "missing">>,
  ): IdentityConstraint | undefined {
    const { references } = this.context;
    references.checkImported(reference);
    const constraint = this.byName.get(reference.name.expanded);
    if (constraint === undefined) {
      holder.missing = references.unresolved(reference, "identity constraint", this.byName.keys());
    }
    return constraint;
  }

  /** c-props-correct. */
  private checkReferent(keyref: IdentityConstraint, key: IdentityConstraint, reference: Reference): void {
    const refuse = (code: DiagnosticCode, message: string): void =>
      this.context.problems.error(code, locationOf(reference), message, { declaration: key.location });
    if (key.kind === "keyref") {
      refuse("c-props-correct.1", `A keyref must refer to a key or a unique, and ${key.name.local} is a keyref.`);
    } else if (key.fields.length !== keyref.fields.length && (key.missing ?? keyref.missing) === undefined) {
      const [own, theirs] = [countOf(keyref.fields.length, "field"), key.fields.length];
      refuse("c-props-correct.2", `The keyref ${keyref.name.local} has ${own}, but ${key.name.local} has ${theirs}.`);
    }
  }
}
