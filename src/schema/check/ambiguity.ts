/** cos-nonambig: Unique Particle Attribution. */
import { findAmbiguities } from "../../fsm/index.js";
import { parseExpandedName } from "../../support/index.js";
import type { SourceLocation } from "../../support/index.js";
import type { BuildContext } from "../resolve/context.js";
import type { LeafParticle, Particle } from "../components.js";
import { runLabel, termLabel } from "../labels.js";

/** @param owner Where to report a clash between particles that have no location, such as those of xs:anyType. */
export function checkAmbiguity(
  particle: Particle,
  owner: SourceLocation,
  { models, limits, problems }: BuildContext,
): void {
  for (const { first, second, name, after } of findAmbiguities(models.declaredModel(particle), limits)) {
    const location = second.label.location ?? owner;
    const when = after === undefined ? "" : after.length === 0 ? "as the first child, " : `after ${runLabel(after)}, `;
    const byName = first.kind === "element" || second.kind === "element";
    const subject = byName ? `<${parseExpandedName(name).local}>` : "an element";
    const candidates =
      first.label === second.label
        ? `${particleLabel(first.label, location)} by way of either of two references to its group`
        : `either ${particleLabel(first.label, location)} or ${particleLabel(second.label, location)}`;
    problems.errorUnlessLenient(
      "cos-nonambig",
      location,
      `The content model is ambiguous: ${when}${subject} could match ${candidates}.`,
      {
        declaration: first.label.location,
      },
    );
  }
}

function particleLabel({ term, location }: LeafParticle, here: SourceLocation): string {
  if (location === undefined) return `${termLabel(term)} of xs:anyType`;
  const file = location.file === here.file || location.file === undefined ? "" : ` of ${location.file}`;
  return `${termLabel(term)} at line ${location.line}, column ${location.column}${file}`;
}
