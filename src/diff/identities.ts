/** IDs, IDREFs and ENTITYs (§3.3.4.5): the same texts, with a duty towards the rest of the document. */
import type { SimpleType } from "../datatypes/index.js";
import { addChild, elementsOf, possibleChildren, valueTypeOf, type Draft } from "../sample/index.js";
import { AS_IT_IS, type Attempt, type Change, type Scene } from "./change.js";
import type { Comparison, Sighting } from "./comparison.js";
import type { SlotPair } from "./slots.js";
import { atomsOf } from "./values/index.js";

type Identity = NonNullable<SimpleType["identity"]>;

const DUTIES = {
  ID: { words: "an ID, so it must be unique", shownBy: "cvc-id.2" },
  IDREF: { words: "an IDREF, so it must match an ID", shownBy: "cvc-id.1" },
  ENTITY: { words: "an ENTITY, so it must name an unparsed entity", shownBy: "cvc-simple-type.2" },
} as const;

export function compareIdentities(
  comparison: Comparison,
  slots: SlotPair,
  hasNewDefault: boolean,
  sight: (change: Change) => Sighting,
): void {
  const { guide, readings, values, sightings, translation } = comparison;
  const { subject, old, new: now, write } = slots;
  const [was, is] = [old ? atomsOf(old.type) : [], atomsOf(now.type)];
  const some = (atoms: readonly SimpleType[], identity: Identity) => atoms.some((atom) => atom.identity === identity);
  const all = (atoms: readonly SimpleType[], identity: Identity) => atoms.every((atom) => atom.identity === identity);
  // In a union, which texts have the duty depends on which member takes them.
  const isAligned = () =>
    was.length === is.length &&
    was.every(({ identity }, i) => identity === is[i]!.identity) &&
    values.shiftOfMeaning(old!.type, translation.typeToOld(now.type)) !== "value";
  // XSD 1.1 lets one element have the same ID twice.
  const isStricter = old?.type.version === "1.1" && now.type.version === "1.0";

  for (const identity of ["ID", "IDREF", "ENTITY"] as const) {
    if (!some(is, identity)) continue;
    const { words, shownBy } = DUTIES[identity];
    const report = (message: string, attempt: Attempt) => {
      const attempts = identity === "ID" ? [repeated(attempt)] : [attempt];
      sightings.push(sight({ code: "id", message, detail: identity, risk: { attempts, shownBy } }));
    };
    const couldBeLeftOut =
      slots.kind === "attribute" || slots.defaults[0] !== undefined || guide.values.accepts(old!.type, "");
    const hasDefault = slots.defaults[1] !== undefined && couldBeLeftOut;
    if (old && !all(was, identity) && !isAligned()) report(`${subject} is now ${words}.`, write(undefined));
    else if (old && identity === "ID" && isStricter)
      report(`${subject} is now an ID by the stricter rules of XSD 1.0.`, write(undefined));
    else if (hasNewDefault && hasDefault)
      report(`${subject} has a new default that is ${words}.`, slots.kind === "element" ? write("") : AS_IT_IS);
    if (identity === "IDREF" && old) readings.hasReferences = true;
  }

  if (!old || !some(was, "ID")) return;
  if (slots.isRoot && some(is, "ID") && old.type.version === "1.0" && now.type.version === "1.1") {
    const message = `${subject} cannot be the root under XSD 1.1, where an ID in an element names its parent.`;
    sightings.push(
      sight({ code: "id", message, detail: "root", risk: { attempts: [AS_IT_IS], shownBy: DUTIES.IDREF.shownBy } }),
    );
  }
  const losesDefault = hasNewDefault && slots.defaults[0] !== undefined;
  if (!losesDefault && (all(is, "ID") || isAligned())) return;
  const change = { code: "id", detail: "lost", message: `${subject} no longer gives the ID that it did` } as const;
  const risk = { attempts: [referredTo(write(undefined))], shownBy: DUTIES.IDREF.shownBy };
  readings.lostIds.push({
    harmless: sight({ ...change, message: `${change.message}, and nothing can refer to one.` }),
    harmful: sight({ ...change, message: `${change.message}, so an IDREF cannot refer to it.`, risk }),
  });
}

/** Writes the value twice, by repeating the element or the nearest ancestor that may be repeated. */
function repeated(write: Attempt): Attempt {
  return (scene) => {
    write(scene);
    const { builder, element, ancestors } = scene;
    const line = [...ancestors, element];
    for (let depth = ancestors.length; depth > 0; depth--) {
      const [parent, original] = [line[depth - 1]!, line[depth]!];
      const through = possibleChildren(builder, parent).find(({ name }) => name === original.name.expanded);
      const twin = through && addChild(builder, parent, through);
      if (twin !== undefined)
        return void (parent.children = parent.children.map((child) => (child === twin ? copyOf(original) : child)));
    }
  };
}

function copyOf(original: Draft): Draft {
  const copies = new Map<Draft, Draft>();
  for (const draft of elementsOf(original).reverse()) {
    copies.set(draft, {
      ...draft,
      attributes: new Map(Array.from(draft.attributes, ([name, attribute]) => [name, { ...attribute }])),
      value: draft.value && { ...draft.value },
      children: draft.children.map((child) => copies.get(child)!),
    });
  }
  return copies.get(original)!;
}

/** Writes the ID and adds an IDREF, which is pointed at it when the document is finished. */
function referredTo(write: Attempt): Attempt {
  return (scene) => {
    write(scene);
    const drafts = elementsOf(scene.ancestors[0] ?? scene.element);
    if (drafts.some((draft) => addReference(scene, draft))) return;
    for (const parent of drafts) {
      for (const through of possibleChildren(scene.builder, parent)) {
        const { children } = parent;
        const child = addChild(scene.builder, parent, through);
        if (child !== undefined && elementsOf(child).some((draft) => addReference(scene, draft))) return;
        parent.children = children;
      }
    }
  };
}

function addReference({ builder }: Scene, draft: Draft): boolean {
  const refers = (type: SimpleType | undefined) => type !== undefined && atomsOf(type)[0]?.identity === "IDREF";
  const uses = draft.type.kind === "complex" ? [...draft.type.attributes.values()] : [];
  const use = uses.find(({ declaration }) => refers(declaration.type));
  if (use !== undefined) builder.addAttribute(draft, use);
  return use !== undefined || refers(valueTypeOf(draft.type));
}
