/** Sets attributes so that an element gets the type that it was built for (1.1 §3.12.4). */
import type { TypeAlternative } from "../schema/index.js";
import { qName } from "../support/index.js";
import { EMPTY_SCOPE } from "../xml/index.js";
import { TreeBuilder } from "../xpath/index.js";
import type { Builder } from "./builder.js";
import type { Draft, DraftAttribute } from "./draft.js";
import { declarationOf } from "./governor.js";
import { literalsIn, namesIn } from "./xpath-terms.js";

const MAX_ASSIGNMENTS = 2000;

/**
 * Tries values for the attributes that the tests read, until `wanted` is the alternative that they select. If none is
 * found, the element is left as it was, and validation will say what is wrong with it.
 */
export function selectAlternative(builder: Builder, draft: Draft, wanted: TypeAlternative | undefined): void {
  const alternatives = declarationOf(draft.governor)?.alternatives ?? [];
  if (alternatives.length === 0) return;
  const selects = (attributes: readonly DraftAttribute[]) => selected(draft, attributes, alternatives) === wanted;
  const sources = alternatives.flatMap(({ test }) => test?.source ?? []);
  let assignments = [[...draft.attributes.values()]];
  for (const options of choicesFor(builder, draft, sources)) {
    if (assignments.some(selects)) break;
    const changed = assignments.flatMap((assignment) =>
      options.map((option) => [...assignment.filter(({ name }) => name.expanded !== option.name.expanded), option]),
    );
    assignments = [...assignments, ...changed].slice(0, MAX_ASSIGNMENTS);
  }
  for (const attribute of assignments.find(selects) ?? []) draft.attributes.set(attribute.name.expanded, attribute);
}

/** For each attribute that the tests may read, the values worth trying. */
function choicesFor(builder: Builder, { type }: Draft, sources: readonly string[]): DraftAttribute[][] {
  if (type.kind === "simple") return [];
  const { values } = builder.analysis;
  const mentioned = new Set(sources.flatMap(namesIn));
  const literals = sources.flatMap(literalsIn);
  const declared = [...type.attributes.values()]
    .map(({ declaration }) => declaration)
    .filter(({ name }) => mentioned.has(name.local));
  const wild = sources
    .flatMap((source) => Array.from(source.matchAll(/@([\w.-]+)(?![\w.:-])/g), (match) => qName("", match[1]!)))
    .filter((name) => !type.attributes.has(name.expanded) && type.attributeWildcard?.names.has(name))
    .map((name) => ({ name, type: builder.literal("").type }));
  return [...declared, ...wild].map(({ name, type }) =>
    [...new Set([...literals, values.first(type) ?? "", "false", "true"])]
      .filter((text) => values.accepts(type, text))
      .map((text) => ({ name, type, text, pinned: true })),
  );
}

function selected(
  draft: Draft,
  attributes: readonly DraftAttribute[],
  alternatives: readonly TypeAlternative[],
): TypeAlternative | undefined {
  const tree = new TreeBuilder();
  const written = ({ name }: Pick<Draft, "name">) => ({ ...name, prefix: "", raw: name.local });
  tree.open(written(draft), EMPTY_SCOPE);
  for (const attribute of attributes) tree.attribute(written(attribute), attribute.text, undefined, undefined);
  const node = tree.close({ type: undefined, content: "untyped", value: undefined, nilled: false });
  return alternatives.find(({ test }) => test === undefined || test.test({ node }) === true);
}
