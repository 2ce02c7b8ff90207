import type { Particle } from "../components.js";
import { shortened } from "../labels.js";

/** The words for a particle that matches nothing whatever the types of the elements are: what it is, and its mend. */
export function describeObstacle({ term }: Particle): { readonly label: string; readonly hint: string } {
  if (term.kind === "element") {
    return {
      label: `the element ${shortened(term.name.local)}, which is abstract and blocks substitution`,
      hint: "Take abstract or block off the element. The block may come from blockDefault.",
    };
  }
  if (term.kind === "wildcard") {
    return {
      label: "a wildcard that allows no namespace",
      hint: 'List the namespaces. For elements in no namespace, write namespace="##local".',
    };
  }
  return { label: "a choice that has no branches", hint: "Give the choice a branch, or remove it." };
}
