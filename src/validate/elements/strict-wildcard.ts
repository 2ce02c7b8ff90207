/** cvc-assess-elt.1: a strict wildcard wants a declaration or an xsi:type. */
import type { Wildcard } from "../../schema/index.js";
import { likelyMeant } from "../../support/index.js";
import { modelOf } from "../content/model.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { showElement, showNamespace, tagOf } from "../report/names.js";

export function refuseUnderStrictWildcard(assessment: Assessment, frame: Frame, wildcard: Wildcard): void {
  const { name, scope, parent } = frame;
  const globals = [...assessment.schema.elements.values()]
    .map((element) => element.name)
    .filter((global) => wildcard.names.has(global));
  const siblings = [...modelOf(parent.plan.automaton!).byLocalName.values()].flat();
  const candidates = siblings.concat(globals).filter(({ expanded }) => expanded !== name.expanded);
  const meant = likelyMeant(name.local, candidates, ({ local }) => local);
  const where = meant && meant.namespace !== name.namespace ? `, in ${showNamespace(meant.namespace)}` : "";
  assessment.report(frame, {
    code: "cvc-assess-elt.1",
    message: `Element ${tagOf(frame)} has no declaration, and the wildcard that admits it in ${tagOf(parent)} is strict.`,
    hint:
      meant === undefined
        ? `Remove it, or load a schema that declares it in ${showNamespace(name.namespace)}.`
        : `Did you mean ${showElement(meant, scope)}${where}?`,
    declaration: wildcard.location,
  });
}
