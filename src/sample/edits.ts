/** Small changes to an element, tried one at a time by whoever searches for a document that passes or fails a test. */
import type { Builder } from "./builder.js";
import { elementsOf, type Draft, type Slot } from "./draft.js";
import { addChild, possibleChildren } from "./grow.js";
import { literalsIn, namesIn } from "./literals.js";
import { parseExpandedName } from "../support/index.js";
import { boundsOf, FAR_DATES, textsAround } from "./neighbours.js";

/** Makes a change and returns how to undo it. */
export type Edit = () => () => void;

/** Only this many elements are changed, the nearest first. */
const MOST_ELEMENTS = 40;
const OTHER_VALUES = 3;
const COMMON_TEXTS = ["0", "-1", "", "false", "1000000", "0.5", "x".repeat(300), ...FAR_DATES];

/** What a search is told about the tests that it must satisfy or defeat. */
export interface Leads {
  readonly names: ReadonlySet<string>;
  readonly literals: readonly string[];
}

export function leadsFrom(sources: readonly string[]): Leads {
  return { names: new Set(sources.flatMap(namesIn)), literals: [...new Set(sources.flatMap(literalsIn))] };
}

/** Edits within `scope`: first those of the parts that the leads name, and then all such additions at once. */
export function editsOf(builder: Builder, scope: Draft, leads: Leads): Edit[] {
  const drafts = elementsOf(scope).slice(0, MOST_ELEMENTS);
  const all = drafts.flatMap((draft) => [...additionsTo(builder, draft, leads), ...rewritesOf(builder, draft, leads)]);
  const isNamed = ({ local, slot }: Proposal) => leads.names.has(local) || (slot !== undefined && slot === scope.value);
  const [named, others] = [all.filter(isNamed), all.filter((proposal) => !isNamed(proposal))];
  const together: Edit = () => {
    const undos = named.filter(({ isPlainAddition }) => isPlainAddition).map(({ edit }) => edit());
    return () => undos.reverse().forEach((undo) => undo());
  };
  return [...named.map(({ edit }) => edit), together, ...others.map(({ edit }) => edit)];
}

interface Proposal {
  readonly edit: Edit;
  /** Of the attribute or element that it adds or changes. */
  readonly local: string;
  readonly slot?: Slot;
  readonly isPlainAddition?: boolean;
}

function additionsTo(builder: Builder, draft: Draft, leads: Leads): Proposal[] {
  const uses = draft.type.kind === "complex" ? [...draft.type.attributes] : [];
  const attributes = uses.flatMap(([name, use]): Proposal[] => {
    const {
      type,
      name: { local },
    } = use.declaration;
    if (draft.attributes.has(name) || builder.guide.values.first(type) === undefined) return [];
    const texts = leads.names.has(local) && use.valueConstraint?.kind !== "fixed" ? textsFor(builder, type, leads) : [];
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
    .slice(0, MOST_ELEMENTS)
    .map((through) => {
      const edit = () => {
        const before = draft.children;
        addChild(builder, draft, through);
        return () => (draft.children = before);
      };
      const isPlainAddition = !draft.children.some(({ name }) => name.expanded === through.name);
      return { edit, local: parseExpandedName(through.name).local, isPlainAddition };
    });
  return [...attributes, ...children];
}

function rewritesOf(builder: Builder, draft: Draft, leads: Leads): Proposal[] {
  const { type, value, name, attributes } = draft;
  const slots = [...attributes.values(), ...(value ? [{ name, slot: value }] : [])].map((each) => ({
    local: each.name.local,
    slot: "slot" in each ? each.slot : each,
  }));
  const rewrites = slots.flatMap(({ local, slot }) =>
    (slot.pinned ? [] : textsFor(builder, slot.type, leads)).flatMap((text) =>
      text === slot.text ? [] : { edit: rewrite(slot, text), local, slot },
    ),
  );
  if (value !== undefined || type.kind === "simple" || type.content.kind !== "elements" || !type.content.mixed)
    return rewrites;
  return [...leads.literals, "text"]
    .map((text): Proposal => {
      const edit = () => {
        draft.value = builder.literal(text);
        return () => (draft.value = undefined);
      };
      return { edit, local: name.local };
    })
    .concat(rewrites);
}

function rewrite(slot: Slot, text: string): Edit {
  return () => {
    const before = slot.text;
    slot.text = text;
    return () => (slot.text = before);
  };
}

function textsFor({ guide: { values } }: Builder, type: Slot["type"], { literals }: Leads): string[] {
  const texts = new Set(literals);
  const wanted = texts.size + OTHER_VALUES;
  for (const text of values.distinct(type)) if (texts.add(text).size >= wanted) break;
  for (const text of [...textsAround(boundsOf(type)).slice(0, OTHER_VALUES), ...COMMON_TEXTS]) texts.add(text);
  return [...texts].filter((text) => values.accepts(type, text));
}
