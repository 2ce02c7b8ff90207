/** Small changes to an element, tried one at a time by whoever searches for a document that passes or fails a test. */
import type { Builder } from "./builder.js";
import { elementsOf, slotsOf, type Draft, type Slot } from "./draft.js";
import { addChild, possibleChildren } from "./grow.js";
import { literalsIn, namesIn } from "./literals.js";
import { parseExpandedName } from "../../support/index.js";
import { boundsOf, textsAround } from "./neighbours.js";

/** Makes a change and returns how to undo it. */
export type Edit = () => () => void;

/** Only this many elements are changed, the nearest first. */
const MOST_ELEMENTS = 40;
const OTHER_VALUES = 3;
const COMMON_TEXTS = ["0", "-1", "", "false", "1000000", "0.5", "x".repeat(300)];

/** What a search is told about the tests that it must satisfy or defeat. */
export interface Leads {
  readonly names: ReadonlySet<string>;
  readonly literals: readonly string[];
}

export function leadsFrom(sources: readonly string[]): Leads {
  return { names: new Set(sources.flatMap(namesIn)), literals: [...new Set(sources.flatMap(literalsIn))] };
}

/** Edits within `scope`: first those of the parts that the leads name. */
export function editsOf(builder: Builder, scope: Draft, leads: Leads): Edit[] {
  const named: Edit[] = [];
  const others: Edit[] = [];
  const listFor = (local: string) => (leads.names.has(local) ? named : others);
  for (const draft of elementsOf(scope).slice(0, MOST_ELEMENTS)) {
    const uses = draft.type.kind === "complex" ? [...draft.type.attributes] : [];
    for (const [name, use] of uses) {
      const {
        type,
        name: { local },
      } = use.declaration;
      if (draft.attributes.has(name) || builder.guide.values.first(type) === undefined) continue;
      const texts =
        leads.names.has(local) && use.valueConstraint?.kind !== "fixed" ? textsFor(builder, type, leads) : [];
      for (const text of [undefined, ...texts]) {
        listFor(local).push(() => {
          const attribute = builder.addAttribute(draft, use);
          attribute.text = text ?? attribute.text;
          return () => draft.attributes.delete(name);
        });
      }
    }
    for (const through of possibleChildren(builder, draft).slice(0, MOST_ELEMENTS)) {
      listFor(parseExpandedName(through.name).local).push(() => {
        const { children } = draft;
        addChild(builder, draft, through);
        return () => (draft.children = children);
      });
    }
    for (const slot of slotsOf(draft).filter(({ pinned }) => !pinned)) {
      const { local } = [...draft.attributes.values()].find((attribute) => attribute === slot)?.name ?? draft.name;
      const list = slot === scope.value ? named : listFor(local);
      for (const text of textsFor(builder, slot.type, leads)) if (text !== slot.text) list.push(rewrite(slot, text));
    }
  }
  return [...named, ...others];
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
