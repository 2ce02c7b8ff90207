/** The words for a step of a path that matches nothing, and the search for the name that was meant. */
import { likelyMeant, listOf, type QName } from "../../support/index.js";
import type { NameTest } from "../components.js";
import { namespaceLabel, shortened } from "../labels.js";
import type { SchemaNode } from "../read/node.js";
import type { LintContext } from "./context.js";
import { membersOf, nameOf, type Types } from "./structure.js";

export interface MissedStep {
  readonly kind: "element" | "attribute";
  readonly test: NameTest;
  /** The types of the elements whose children or attributes were tried. */
  readonly owners: Types;
}

/** "element book", "attribute isbn", with the prefixes of the node that holds the path. */
export function labelOfStep({ kind, test: { namespace, local } }: MissedStep, node: SchemaNode): string {
  if (namespace === undefined && local === undefined) return kind;
  return `${kind} ${namespace === undefined ? `*:${local!}` : written(namespace, local ?? "*", node)}`;
}

export function mendOfStep(step: MissedStep, node: SchemaNode, context: LintContext): string {
  const { structure } = context;
  const { kind, test, owners } = step;
  const [children, attributes] = [structure.childNames(owners), structure.attributeNames(owners)];
  const [own, others] = kind === "element" ? [children, attributes] : [attributes, children];
  const spell = (name: QName, names = own) =>
    `${names === attributes ? "@" : ""}${written(name.namespace, name.local, node)}`;
  const isNamesake = ({ local }: QName) => local === test.local;

  const namesake = own.find(isNamesake);
  if (namesake !== undefined) return mendOfNamespace(step, namesake, node);
  const other = others.find(isNamesake);
  if (other !== undefined) {
    return `It is ${kind === "element" ? "an attribute" : "an element"}: write ${spell(other, others)}.`;
  }
  const misplaced = kind === "element" ? mendOfPlace(step, node, context) : undefined;
  if (misplaced !== undefined) return misplaced;
  const meant = test.local === undefined ? undefined : likelyMeant(test.local, own, ({ local }) => local);
  if (meant !== undefined) return `Did you mean ${spell(meant)}?`;
  const choices = own.map((name) => spell(name));
  if (choices.length > 0) return `Name one that can occur there: ${listOf(choices, "or")}.`;
  return `Correct the path, or declare the ${kind}: the schema declares none there.`;
}

function mendOfNamespace({ kind, test }: MissedStep, { namespace, local }: QName, node: SchemaNode): string {
  const at = kind === "attribute" ? "@" : "";
  const fact = `The ${kind} ${shortened(local)} is in ${namespaceLabel(namespace)}`;
  if (namespace === "") {
    const condition = kind === "element" && node.scope.attributePrefixFor(test.namespace ?? "") === undefined;
    return `${fact}: write ${at}${shortened(local)}, with no prefix${condition ? " and no xpathDefaultNamespace" : ""}.`;
  }
  const reason = test.namespace === "" ? ", and in a path a name without a prefix is in none" : "";
  const isDeclared = node.scope.attributePrefixFor(namespace) !== undefined;
  const mend = isDeclared ? `write ${at}${written(namespace, local, node)}` : "declare a prefix for it, and use that";
  return `${fact}${reason}: ${mend}.`;
}

/** For the name of an element that is declared, but never is a child here. */
function mendOfPlace({ test, owners }: MissedStep, node: SchemaNode, { structure }: LintContext): string | undefined {
  const name = nameOf(test);
  if (name === undefined) return undefined;
  const spell = ({ namespace, local }: QName) => written(namespace, local, node);
  const head = structure.childDeclarations(owners).find((each) => each.name.expanded === name.expanded);
  const members = head ? membersOf(head).map((member) => spell(member.name)) : [];
  if (members.length > 0)
    return `It is abstract, and a path does not match its substitutes: name ${listOf(members, "or")}.`;
  const deeper = structure.childNames(structure.withDescendants(owners)).find(({ local }) => local === name.local);
  return deeper && `${spell(deeper)} occurs further down: add the steps that lead to it.`;
}

function written(namespace: string, local: string, { scope }: SchemaNode): string {
  const prefix = scope.attributePrefixFor(namespace);
  return `${prefix ? `${prefix}:` : ""}${shortened(local)}`;
}
