/** An element at the wrong level: the children of its parent that do have a place for it. */
import { leavesOf, type ComplexType, type ElementDeclaration, type TypeDefinition } from "../../schema/index.js";
import { memoize, type QName } from "../../support/index.js";
import type { Frame } from "../frame.js";
import type { ContentCursor, ContentLeaf } from "./model.js";

const MOST_TRIED = 256;
const MOST_CONTAINERS = 4;

export interface Container {
  readonly leaf: ContentLeaf;
  readonly declaration: ElementDeclaration;
  /** It is the sibling just before, and so may have been closed too early. */
  readonly isPrevious: boolean;
}

/** Read from the particles, so that no automaton is built for a type that turns out not to matter. */
const contentsOf = memoize(({ content, base }: ComplexType) => {
  // xs:anyType, which has no base, takes any child, so it is no evidence of where one belongs.
  const terms = content.kind === "elements" && base ? leavesOf(content.particle).map(({ term }) => term) : [];
  const elements = [...new Set(terms)].flatMap((term) => (term.kind === "element" ? [term, ...term.substitutes] : []));
  const wildcards = terms.filter((term) => term.kind === "wildcard");
  return { names: new Set(elements.map(({ name }) => name.expanded)), wildcards };
});

export function declaresChild(type: TypeDefinition | undefined, name: QName): boolean {
  return type?.kind === "complex" && contentsOf(type).names.has(name.expanded);
}

function admitsChild(type: TypeDefinition, name: QName): boolean {
  return type.kind === "complex" && contentsOf(type).wildcards.some(({ names }) => names.has(name));
}

/** The likeliest first: what is required next, the previous sibling, what may come next, and then the rest. */
export function containersFor(parent: Frame, cursor: ContentCursor, name: QName): Container[] {
  const previous = parent.children.previousName()?.expanded;
  const { leaves } = parent.plan.automaton!;
  const ranked = new Set([
    ...(cursor.pathToEnd()?.slice(0, 1) ?? []),
    ...leaves.filter((leaf) => leaf.kind === "element" && previous !== undefined && leaf.names.includes(previous)),
    ...cursor.allowed(),
    ...leaves,
  ]);
  const candidates = new Map<ElementDeclaration, Container>();
  for (const leaf of ranked) {
    const { term } = leaf.label;
    for (const declaration of term.kind === "element" ? [term, ...term.substitutes] : []) {
      if (declaration.abstract || candidates.has(declaration) || candidates.size === MOST_TRIED) continue;
      candidates.set(declaration, { leaf, declaration, isPrevious: declaration.name.expanded === previous });
    }
    if (candidates.size === MOST_TRIED) break;
  }
  const having = (test: (type: TypeDefinition, name: QName) => boolean) =>
    [...candidates.values()].filter(({ declaration }) => test(declaration.type, name)).slice(0, MOST_CONTAINERS);
  const declaring = having(declaresChild);
  const isExtension = name.namespace !== parent.name.namespace && name.namespace !== "";
  return declaring.length === 0 && isExtension ? having(admitsChild) : declaring;
}
