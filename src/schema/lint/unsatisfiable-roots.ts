/** Roots that have no valid document, for want of a substitute for an abstract element or type. */
import type { ElementDeclaration } from "../components.js";
import { shortened, typeLabel } from "../labels.js";
import { at, type SchemaNode } from "../read/node.js";
import type { LintContext } from "./context.js";
import { definitionsNamedBy, isPartlyRead } from "./references.js";
import { Satisfiability } from "./satisfiability.js";
import { isExtensionPoint, membersOf, type Structure } from "./structure.js";

export function lintRoots(context: LintContext): void {
  const { assembly, build, structure } = context;
  if (assembly.missingDocuments.length > 0 || isPartlyRead(assembly)) return;
  const closed = new Satisfiability(structure, false);
  const referred = new Set<SchemaNode>(context.nodes("element").flatMap((node) => definitionsNamedBy(node, build)));
  for (const node of build.elements) {
    const root = node.component;
    const isRoot = root.global && !root.abstract && root.substitutionHeads.length === 0 && !referred.has(node);
    if (!isRoot || !assembly.entries.has(node.origin)) continue;
    const wanted = unfilledElementIn(root, closed, structure);
    if (wanted === undefined) continue;
    const [reason, mend] = wanted.abstract
      ? ["which is abstract and has no substitute", "Declare a member of its substitution group"]
      : [
          `whose type ${typeLabel(wanted.type)} is abstract and has no substitute`,
          "Derive a type that is not abstract",
        ];
    context.warn("lint-unsatisfiable-type", at(node), {
      message: `No document satisfies the type of ${shortened(root.name.local)}: it requires the element ${shortened(wanted.name.local)}, ${reason}.`,
      hint: `${mend}, or check this schema together with the one that does.`,
      declaration: wanted.location,
    });
  }
}

/** Follows the obstacles down from the root. One of another kind has a warning of its own. */
function unfilledElementIn(
  root: ElementDeclaration,
  closed: Satisfiability,
  structure: Structure,
): ElementDeclaration | undefined {
  const chain = new Set([root]);
  for (const element of chain) {
    const obstacles = Array.from(structure.typesOf(element), (type) => closed.obstacleInType(type));
    const term = obstacles.includes(undefined) ? undefined : obstacles[0]!.term;
    if (term?.kind !== "element") return undefined;
    const [member] = membersOf(term);
    if (member === undefined) return isExtensionPoint(term) ? term : undefined;
    if (structure.lacksConcreteType(member)) return member;
    chain.add(member);
  }
  return undefined;
}
