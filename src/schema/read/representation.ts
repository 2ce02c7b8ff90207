/**
 * The Schema Representation Constraints that can be checked on one element of a schema document, without resolving
 * references.
 */
import { XSD_NAMESPACE } from "../../support/index.js";
import type { DiagnosticCode } from "../../support/index.js";
import type { ReadingContext } from "./context.js";
import type { AttributeName } from "./grammar.js";
import { at, childNamed, expand, flag, inlineTypeIn, isTopLevel, particleIn, tagOf, tokensOf } from "./node.js";
import type { SchemaNode } from "./node.js";

/** Reports what is wrong with the node. Returns false if the node is unusable, and must be left out. */
export function checkRepresentation(node: SchemaNode, context: ReadingContext): boolean {
  const check = CHECKS.get(node.tag);
  return check === undefined || check(new NodeChecker(node, context));
}

class NodeChecker {
  constructor(
    readonly node: SchemaNode,
    readonly context: ReadingContext,
  ) {}

  has(attribute: AttributeName): boolean {
    return this.node.attributes[attribute] !== undefined;
  }

  /** @param complaint What follows the tag in the message. */
  fail(code: DiagnosticCode, complaint: string, attribute?: AttributeName): void {
    this.context.problems.error(code, at(this.node, attribute), `${tagOf(this.node)} ${complaint}.`);
    this.node.hasErrors = true;
  }

  /** Reports that something is missing, unless it may have been left out after an earlier error. */
  lacks(code: DiagnosticCode, what: string): false {
    if (!this.node.hasErrors) this.fail(code, `needs ${what}`);
    return false;
  }

  notBoth(code: DiagnosticCode, first: AttributeName, second: AttributeName): void {
    if (this.has(first) && this.has(second)) this.fail(code, `cannot have both ${first} and ${second}`, second);
  }

  /** A type is named by `attribute` or written inside, and not both. Gives whether there is one. */
  oneType(code: DiagnosticCode, attribute: AttributeName): boolean {
    const inline = inlineTypeIn(this.node) !== undefined;
    if (inline && this.has(attribute)) this.fail(code, `cannot have both ${attribute} and a type inside it`, attribute);
    return inline || this.has(attribute);
  }

  needsType(code: DiagnosticCode, attribute: AttributeName): boolean {
    return this.oneType(code, attribute) || this.lacks(code, `the attribute ${attribute} or a type inside it`);
  }

  /** A reference carries nothing of the definition: no children, and only the `allowed` attributes. */
  onlyRefers(code: DiagnosticCode, allowed: readonly string[]): void {
    const { attributes, children } = this.node;
    for (const name in attributes) {
      if (name === "ref" || name === "id" || allowed.includes(name)) continue;
      this.fail(code, `cannot have both ref and ${name}`, name as AttributeName);
      return;
    }
    if (children.length > 0) this.fail(code, `cannot have both ref and ${tagOf(children[0]!)}`, "ref");
  }

  nameOrRef(code: DiagnosticCode): boolean {
    const { name, ref } = this.node.attributes;
    return name !== undefined || ref !== undefined || this.lacks(code, "the attribute name or ref");
  }
}

const OCCURS = ["minOccurs", "maxOccurs"];

function element(checker: NodeChecker): boolean {
  const { attributes, children } = checker.node;
  if (attributes.fixed !== undefined) checker.notBoth("src-element.1", "default", "fixed");
  if (attributes.ref !== undefined) {
    checker.onlyRefers(attributes.name === undefined ? "src-element.2.2" : "src-element.2.1", OCCURS);
  } else {
    if (children.length > 0) elementChildren(checker);
    foreignNamespace(checker, "src-element.4");
  }
  return particle(checker) && checker.nameOrRef("src-element.2.1");
}

function elementChildren(checker: NodeChecker): void {
  checker.oneType("src-element.3", "type");
  const alternatives = checker.node.children.filter(({ tag }) => tag === "alternative");
  if (alternatives.slice(0, -1).some(({ attributes }) => attributes.test === undefined)) {
    checker.fail("src-element.5", "can leave out the test of its last alternative only");
  }
}

function attribute(checker: NodeChecker): boolean {
  const { use = "optional", name } = checker.node.attributes;
  checker.notBoth("src-attribute.1", "default", "fixed");
  if (checker.has("default") && use !== "optional") {
    checker.fail("src-attribute.2", `cannot have a default when its use is ${use}`, "default");
  }
  if (checker.has("fixed") && use === "prohibited" && checker.context.dialect.refusesContradictions) {
    checker.fail("src-attribute.5", "cannot have a fixed value when its use is prohibited", "fixed");
  }
  if (name === "xmlns") checker.fail("no-xmlns", "cannot declare xmlns, which binds a namespace", "name");
  if (checker.has("ref")) {
    const code = name === undefined ? "src-attribute.3.2" : "src-attribute.3.1";
    checker.onlyRefers(code, ["use", "default", "fixed", "inheritable"]);
  } else {
    checker.oneType("src-attribute.4", "type");
    foreignNamespace(checker, "src-attribute.6");
  }
  return checker.nameOrRef("src-attribute.3.1");
}

/** A local declaration can be in another namespace only in order to restrict a type from there. */
function foreignNamespace(checker: NodeChecker, code: DiagnosticCode): void {
  const { node } = checker;
  const { targetNamespace } = node.attributes;
  if (targetNamespace === undefined) return;
  checker.notBoth(code, "form", "targetNamespace");
  if (targetNamespace === node.home.targetNamespace && targetNamespace !== "") return;
  let holder = node.parent!;
  while (holder.tag !== "restriction" && holder.tag !== "complexType" && !isTopLevel(holder)) holder = holder.parent!;
  const base = holder.tag === "restriction" ? expand(holder, holder.attributes.base ?? "") : undefined;
  if (base === undefined || (base.namespace === XSD_NAMESPACE && base.local === "anyType")) {
    checker.fail(
      code,
      "can have another targetNamespace only in a restriction of a type other than anyType",
      "targetNamespace",
    );
  }
}

/** p-props-correct, clause 2.1. Bounds are compared as digits, since they may be beyond a double's reach. */
function particle(checker: NodeChecker): boolean {
  const { minOccurs = "1", maxOccurs = "1" } = checker.node.attributes;
  if (maxOccurs === "unbounded" || minOccurs === maxOccurs || minOccurs === "0" || checker.node.hasErrors) return true;
  const [min, max] = [minOccurs, maxOccurs].map((count) => count.replace(/^[-+0]+/, "")) as [string, string];
  if (min.length > max.length || (min.length === max.length && min > max)) {
    const complaint = `has minOccurs ${minOccurs}, which is more than its maxOccurs of ${maxOccurs}`;
    checker.fail("p-props-correct.2.1", complaint, checker.has("minOccurs") ? "minOccurs" : "maxOccurs");
  }
  return true;
}

function wildcard(checker: NodeChecker): boolean {
  checker.notBoth("src-wildcard", "namespace", "notNamespace");
  return particle(checker);
}

function complexType(checker: NodeChecker): boolean {
  const { node, context } = checker;
  const mixed = flag(node, "mixed");
  const content = node.children[0];
  if (mixed === undefined || content === undefined || !context.dialect.refusesContradictions) return true;
  if (content.tag === "simpleContent" && mixed)
    checker.fail("src-ct.1", "cannot be mixed and have simple content", "mixed");
  if (content.tag === "complexContent" && flag(content, "mixed") === !mixed) {
    checker.fail("src-ct.5", `and ${tagOf(content)} disagree about mixed`, "mixed");
  }
  return true;
}

function openContent(checker: NodeChecker): boolean {
  const hasWildcard = checker.node.children.length > 0;
  if (checker.node.attributes.mode !== "none") return hasWildcard || checker.lacks("src-ct.3", "a wildcard in it");
  if (hasWildcard) checker.fail("src-ct.4", "cannot have a wildcard when its mode is none");
  return true;
}

function identityConstraint(checker: NodeChecker): boolean {
  const { node } = checker;
  if (checker.has("ref")) {
    checker.onlyRefers("src-identity-constraint.4", []);
    return !node.hasErrors;
  }
  if (!checker.has("name")) return checker.lacks("src-identity-constraint.1", "the attribute name");
  if (node.tag === "keyref" && !checker.has("refer")) checker.lacks("src-identity-constraint.3", "the attribute refer");
  if (childNamed(node, "selector") === undefined || childNamed(node, "field") === undefined) {
    checker.lacks("src-identity-constraint.2", "a selector and at least one field");
  }
  return true;
}

function restriction(checker: NodeChecker): boolean {
  const { node } = checker;
  if (node.parent!.tag === "simpleType") return checker.needsType("src-simple-type.2", "base");
  // The schema for schema documents asks for this, although the prose summary does not.
  if (childNamed(node, "openContent") && !particleIn(node)) {
    checker.lacks("s4s-element", "a model group, which may be an empty sequence, after its openContent");
  }
  return true;
}

function union(checker: NodeChecker): boolean {
  const { attributes, children } = checker.node;
  const hasMembers = children.length > 0 || tokensOf(attributes.memberTypes).length > 0;
  return hasMembers || checker.lacks("src-simple-type.4", "memberTypes or a type inside it");
}

function notation(checker: NodeChecker): boolean {
  if (!checker.has("public") && !checker.has("system"))
    checker.lacks("n-props-correct", "the attribute public or system");
  return true;
}

const CHECKS = new Map<string, (checker: NodeChecker) => boolean>(
  Object.entries({
    element,
    attribute,
    complexType,
    openContent,
    union,
    notation,
    any: wildcard,
    anyAttribute: wildcard,
    all: particle,
    choice: particle,
    sequence: particle,
    group: particle,
    key: identityConstraint,
    keyref: identityConstraint,
    unique: identityConstraint,
    alternative: (checker: NodeChecker) => checker.needsType("src-type-alternative", "type"),
    list: (checker: NodeChecker) => checker.needsType("src-simple-type.3", "itemType"),
    restriction,
  }),
);
