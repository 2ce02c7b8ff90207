/** Hints for an element that its parent's model does not name: where in the neighbourhood it would be right. */
import { likelyMeant, listOf, quote } from "../../support/index.js";
import type { XmlName } from "../../xml/index.js";
import { typesOverriding } from "../elements/xsi-type.js";
import type { Frame } from "../frame.js";
import { showElement, showNamespace, tagOf, written } from "../report/names.js";
import type { Refusal } from "./explanation.js";
import { declaresChild, type Container } from "./containers.js";
import { modelOf, namesOf } from "./model.js";

type Hint = (refusal: Refusal) => string | undefined;

const asAttribute: Hint = ({ frame: { parent }, name }) =>
  parent.plan.attributes.has(name.local)
    ? `Write it as an attribute of ${tagOf(parent)}: ${name.local}="…".`
    : undefined;

const underAnotherAlternative: Hint = ({ frame: { parent }, name }) => {
  const { declaration, plan } = parent;
  const chosen = declaration?.alternatives.find(({ type }) => type === plan.type)?.test;
  if (!declaration || !chosen) return undefined;
  if (![declaration, ...declaration.alternatives].some(({ type }) => declaresChild(type, name))) return undefined;
  return `${tagOf(parent)} can have it under another of its types, but not when ${quote(chosen.source, 200)} holds. Change its attributes, or remove this element.`;
};

const atAnotherLevel: Hint = ({ frame, name, containers }) => {
  const { parent } = frame;
  const above =
    parent.depth > 1 && declaresChild(parent.parent.plan.type, name)
      ? `one level up, in ${tagOf(parent.parent)}`
      : undefined;
  if (containers.length === 0) return above && `It belongs ${above}.`;
  return `It belongs ${showContainers(containers, frame)}${above ? `, or ${above}` : ""}.`;
};

const inDerivedType: Hint = ({ schema, frame: { parent }, name }) => {
  const derived = typesOverriding(schema, parent.plan.type!, parent.declaration).find((type) =>
    declaresChild(type, name),
  );
  return (
    derived &&
    `It belongs to a derived type. Add xsi:type="${written(derived.name!, parent.scope)}" to ${tagOf(parent)}, or remove it.`
  );
};

const similarName: Hint = ({ frame, cursor, name }) => {
  const similar = likelyMeant(name.local, namesOf(cursor.allowed()), ({ local }) => local);
  return similar && `Did you mean ${showElement(similar, frame.scope)}?`;
};

const asExtension: Hint = ({ cursor, name }) =>
  cursor
    .allowed()
    .some((leaf) => leaf.kind === "wildcard" && leaf.names.negated && leaf.names.namespaces.has(name.namespace))
    ? `It is in ${showNamespace(name.namespace)}. If it is an extension, put it in a namespace of its own; otherwise remove it.`
    : undefined;

const HINTS = [underAnotherAlternative, atAnotherLevel, asAttribute, inDerivedType, similarName, asExtension];

export function hintForUnknown(refusal: Refusal): string {
  for (const attempt of HINTS) {
    const hint = attempt(refusal);
    if (hint !== undefined) return hint;
  }
  return "Remove it.";
}

/** "inside <a> or <b>". */
export function showContainers(containers: readonly Container[], { scope }: Frame): string {
  const shown = containers.map(
    ({ declaration, isPrevious }) => `${isPrevious ? "the preceding " : ""}${showElement(declaration.name, scope)}`,
  );
  return `inside ${listOf(shown, "or")}`;
}

/** A sibling in the wrong namespace may pass as an extension, so that the error falls on the element after it. */
export function hintForSibling({ parent, scope }: Frame, sibling: XmlName): string | undefined {
  const { leafOf, byLocalName } = modelOf(parent.plan.automaton!);
  const twin = leafOf.has(sibling.expanded) ? undefined : byLocalName.get(sibling.local)?.[0];
  return (
    twin &&
    `<${sibling.raw}> is in ${showNamespace(sibling.namespace)}, and so was taken for an extension. If ${showElement(twin, scope)} was meant, put it in ${showNamespace(twin.namespace)}.`
  );
}
