/** Small changes to an element, which repair.ts tries in turn to make the element meet its assertions. */
import type { Builder } from "./builder.js";
import { elementsOf, type Draft, type DraftValue } from "./draft.js";
import { addChild, possibleChildren } from "./add-child.js";
import { literalsIn, namesIn } from "./xpath-terms.js";
import { parseExpandedName } from "../support/index.js";
import { boundsOf, FAR_DATES, textsAround } from "./boundary-values.js";

/** Makes a change and returns how to undo it. */
export type Edit = () => () => void;

/** Only this many elements are changed, the nearest first. */
const MAX_ELEMENTS = 40;
const OTHER_VALUES = 3;
const COMMON_TEXTS = ["0", "-1", "", "false", "1000000", "0.5", "x".repeat(300), ...FAR_DATES];

/** The names and literals that occur in some XPath tests, which suggest what to change. */
export interface XPathTerms {
  readonly names: ReadonlySet<string>;
  readonly literals: readonly string[];
}

export function termsOf(sources: readonly string[]): XPathTerms {
  return { names: new Set(sources.flatMap(namesIn)), literals: [...new Set(sources.flatMap(literalsIn))] };
}

/**
 * The edits to try within `scope`, the most promising first: those of the parts that the tests name, then the addition
 * of all such parts at once, and then the rest.
 */
export function editsOf(builder: Builder, scope: Draft, terms: XPathTerms): Edit[] {
  const drafts = elementsOf(scope).slice(0, MAX_ELEMENTS);
  const all = drafts.flatMap((draft) => [
    ...additionsTo(builder, draft, terms),
    ...valueChangesOf(builder, draft, terms),
  ]);
  const isNamed = ({ local, draftValue }: Proposal) =>
    terms.names.has(local) || (draftValue !== undefined && draftValue === scope.value);
  const [named, others] = [all.filter(isNamed), all.filter((proposal) => !isNamed(proposal))];
  const allAdditions: Edit = () => {
    const undos = named.filter(({ isPlainAddition }) => isPlainAddition).map(({ edit }) => edit());
    return () => undos.reverse().forEach((undo) => undo());
  };
  return [...named.map(({ edit }) => edit), allAdditions, ...others.map(({ edit }) => edit)];
}

interface Proposal {
  readonly edit: Edit;
  /** The local name of the attribute or element that the edit adds or changes. */
  readonly local: string;
  /** The value that the edit changes, if it changes one. */
  readonly draftValue?: DraftValue;
  /** The edit adds a part that is absent, with its plainest value. */
  readonly isPlainAddition?: boolean;
}

function additionsTo(builder: Builder, draft: Draft, terms: XPathTerms): Proposal[] {
  const uses = draft.type.kind === "complex" ? [...draft.type.attributes] : [];
  const attributes = uses.flatMap(([name, use]): Proposal[] => {
    const {
      type,
      name: { local },
    } = use.declaration;
    if (draft.attributes.has(name) || builder.analysis.values.first(type) === undefined) return [];
    const texts = terms.names.has(local) && use.valueConstraint?.kind !== "fixed" ? textsFor(builder, type, terms) : [];
    return [undefined, ...texts].map((text) => {
      const edit = () => {
        const attribute = builder.addAttribute(draft, use);
        attribute.text = text ?? attribute.text;
        return () => draft.attributes.delete(name);
      };
      return { edit, local, isPlainAddition: text === undefined };
    });
  });
  const children = possibleChildren(builder, draft)
    .slice(0, MAX_ELEMENTS)
    .map((candidate) => {
      const edit = () => {
        const before = draft.children;
        addChild(builder, draft, candidate);
        return () => (draft.children = before);
      };
      const isPlainAddition = !draft.children.some(({ name }) => name.expanded === candidate.name);
      return { edit, local: parseExpandedName(candidate.name).local, isPlainAddition };
    });
  return [...attributes, ...children];
}

function valueChangesOf(builder: Builder, draft: Draft, terms: XPathTerms): Proposal[] {
  const { type, value, name, attributes } = draft;
  const draftValues = [
    ...Array.from(attributes.values(), (attribute) => ({ local: attribute.name.local, draftValue: attribute })),
    ...(value ? [{ local: name.local, draftValue: value }] : []),
  ];
  const rewrites = draftValues.flatMap(({ local, draftValue }) =>
    (draftValue.pinned ? [] : textsFor(builder, draftValue.type, terms)).flatMap((text) =>
      text === draftValue.text ? [] : { edit: changeValue(draftValue, text), local, draftValue },
    ),
  );
  if (value !== undefined || type.kind === "simple" || type.content.kind !== "elements" || !type.content.mixed)
    return rewrites;
  return [...terms.literals, "text"]
    .map((text): Proposal => {
      const edit = () => {
        draft.value = builder.literal(text);
        return () => (draft.value = undefined);
      };
      return { edit, local: name.local };
    })
    .concat(rewrites);
}

function changeValue(draftValue: DraftValue, text: string): Edit {
  return () => {
    const before = draftValue.text;
    draftValue.text = text;
    return () => (draftValue.text = before);
  };
}

function textsFor({ analysis: { values } }: Builder, type: DraftValue["type"], { literals }: XPathTerms): string[] {
  const texts = new Set(literals);
  const wanted = texts.size + OTHER_VALUES;
  for (const text of values.distinct(type)) if (texts.add(text).size >= wanted) break;
  for (const text of [...textsAround(boundsOf(type)).slice(0, OTHER_VALUES), ...COMMON_TEXTS]) texts.add(text);
  return [...texts].filter((text) => values.accepts(type, text));
}
