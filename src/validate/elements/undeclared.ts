/** Elements that must have a global declaration and have none: the root, and those under a strict wildcard. */
import type { ElementDeclaration, Wildcard } from "../../schema/index.js";
import { closestFirst, likelyMeant, listOf } from "../../support/index.js";
import { excuseNamespace } from "../content/mistaken-namespace.js";
import { modelOf } from "../content/model.js";
import { htmlPageHint } from "../../xml/index.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import { showElement, showNamespace, tagOf } from "../report/names.js";
import { areVersions, elementNamespaceHint } from "../report/namespace-hints.js";

const localName = ({ name }: { readonly name: { readonly local: string } }) => name.local;

/** cvc-elt.1. Returns the declaration that was evidently meant. */
export function refuseRoot(episode: Episode, frame: Frame): ElementDeclaration | undefined {
  const { name, scope } = frame;
  const roots = [...episode.schema.elements.values()].filter((element) => !element.abstract);
  const report = (reason: string, hint: string, meant?: ElementDeclaration) =>
    episode.report(frame, {
      code: "cvc-elt.1",
      message: `The root element ${tagOf(frame)} ${reason}.`,
      expected: roots.map((root) => root.name.expanded),
      hint,
      declaration: meant?.location,
    });

  const known = episode.schema.namespaces;
  const twins = roots.filter((root) => root.name.local === name.local);
  const twin = twins.find((root) => areVersions(root.name.namespace, name.namespace)) ?? twins[0];
  const namespaces = twin ? [twin.name.namespace] : known.has(name.namespace) ? [] : [...known.keys()];
  const version = namespaces.find((namespace) => areVersions(namespace, name.namespace));
  const found = `is in ${showNamespace(name.namespace)}`;
  if (version !== undefined) {
    const hint = `The document seems to be for another version of the schema. Validate it against that version, or convert it to "${version}".`;
    report(`${found}, but the schema is for "${version}"`, hint, twin);
    // Another version has other rules, so errors in the content would mean little.
    return undefined;
  }
  if (twin !== undefined) {
    const hint = elementNamespaceHint(frame, twin);
    report(`${found}, but the schema declares it in ${showNamespace(twin.name.namespace)}`, hint, twin);
    excuseNamespace(episode, frame);
    return twin;
  }

  const neighbours = roots.filter((root) => root.name.namespace === name.namespace);
  const meant = likelyMeant(name.local, neighbours, localName);
  const shown = closestFirst(name.local, neighbours.length > 0 ? neighbours : roots, localName).map((root) =>
    showElement(root.name, scope),
  );
  const allowed = shown.length === 0 ? "The schema declares no global element" : `Expected ${listOf(shown, "or", 5)}`;
  report(
    `is not declared by the schema. ${allowed}`,
    meant ? `Did you mean ${shown[0]!}?` : rootHint(episode, frame),
    meant,
  );
  return meant;
}

function rootHint({ schema }: Episode, { name }: Frame): string {
  const page = htmlPageHint(name.local);
  if (page !== undefined) return page;
  return schema.namespaces.has(name.namespace)
    ? "Only an element declared at the top level of the schema can be the root."
    : `The schema has nothing in ${showNamespace(name.namespace)}. Is it the right schema for this document?`;
}

/** cvc-assess-elt.1: a strict wildcard wants a declaration or an xsi:type. */
export function refuseUnderStrictWildcard(episode: Episode, frame: Frame, wildcard: Wildcard): void {
  const { name, scope, parent } = frame;
  const globals = [...episode.schema.elements.values()]
    .map((element) => element.name)
    .filter((global) => wildcard.names.has(global));
  const siblings = [...modelOf(parent.plan.automaton!).byLocalName.values()].flat();
  const candidates = siblings.concat(globals).filter(({ expanded }) => expanded !== name.expanded);
  const meant = likelyMeant(name.local, candidates, ({ local }) => local);
  const where = meant && meant.namespace !== name.namespace ? `, in ${showNamespace(meant.namespace)}` : "";
  episode.report(frame, {
    code: "cvc-assess-elt.1",
    message: `Element ${tagOf(frame)} has no declaration, and the wildcard that admits it in ${tagOf(parent)} is strict.`,
    hint:
      meant === undefined
        ? `Remove it, or load a schema that declares it in ${showNamespace(name.namespace)}.`
        : `Did you mean ${showElement(meant, scope)}${where}?`,
    declaration: wildcard.location,
  });
}
