/** cos-equiv-class: tells each head which elements may stand in for it. */
import { cached } from "../../support/index.js";
import type { ElementDeclaration } from "../components.js";
import { isSubstitutable } from "../derivation.js";
import type { BuildContext, Draft } from "./context.js";

export function gatherSubstitutes({ globalElements, dialect }: BuildContext): void {
  const elements = [...globalElements.values()];
  const membersOf = new Map<Draft<ElementDeclaration>, ElementDeclaration[]>();
  for (const member of elements.filter(({ substitutionHeads }) => substitutionHeads.length > 0)) {
    const heads = new Set(member.substitutionHeads);
    for (const head of heads) {
      for (const further of head.substitutionHeads) heads.add(further);
      // An element whose type is unknown counts as a member, so that a document which uses it is told what is missing.
      const isUnknown = (member.missing ?? member.type.missing ?? head.missing ?? head.type.missing) !== undefined;
      if (!isUnknown && !isSubstitutable(member, head, dialect.version)) continue;
      cached(membersOf, head, () => []).push(member);
    }
  }
  for (const [head, members] of membersOf) {
    head.substitutes = members.filter(({ abstract }) => !abstract);
    head.abstractSubstitutes = members.filter(({ abstract }) => abstract);
  }
}
