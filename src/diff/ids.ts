/**
 * Compares whether a value is an ID, an IDREF or an ENTITY (§3.3.4.5). These add a rule about the rest of the document.
 */
import type { SimpleType } from "../datatypes/index.js";
import { addChild, elementsOf, possibleChildren, valueTypeOf, type Draft } from "../sample/index.js";
import { LEAVE_UNCHANGED, type Attempt, type Change, type WitnessDraft } from "./change.js";
import type { Comparison, Occurrence } from "./comparison.js";
import type { ValueRulePair } from "./value-rules.js";
import { atomsOf } from "./values/index.js";

type Identity = NonNullable<SimpleType["identity"]>;

const ID_RULES = {
  ID: { words: "an ID, so it must be unique", expectedCode: "cvc-id.2" },
  IDREF: { words: "an IDREF, so it must match an ID", expectedCode: "cvc-id.1" },
  ENTITY: { words: "an ENTITY, so it must name an unparsed entity", expectedCode: "cvc-simple-type.2" },
} as const;

export function compareIds(
  comparison: Comparison,
  rules: ValueRulePair,
  hasNewDefault: boolean,
  occurrenceOf: (change: Change) => Occurrence,
): void {
  const { analysis, indirectEffects, values, occurrences, translation } = comparison;
  const { subject, old, new: now, write } = rules;
  const [was, is] = [old ? atomsOf(old.type) : [], atomsOf(now.type)];
  const some = (atoms: readonly SimpleType[], identity: Identity) => atoms.some((atom) => atom.identity === identity);
  const all = (atoms: readonly SimpleType[], identity: Identity) => atoms.every((atom) => atom.identity === identity);
  // In a union, whether a text is an ID depends on which member accepts it, so the members must correspond.
  const isAligned = () =>
    was.length === is.length &&
    was.every(({ identity }, i) => identity === is[i]!.identity) &&
    values.changeOfMeaning(old!.type, translation.typeToOld(now.type)) !== "value";
  // XSD 1.1 lets one element have the same ID twice.
  const isStricter = old?.type.version === "1.1" && now.type.version === "1.0";

  for (const identity of ["ID", "IDREF", "ENTITY"] as const) {
    if (!some(is, identity)) continue;
    const { words, expectedCode } = ID_RULES[identity];
    const report = (message: string, attempt: Attempt) => {
      const attempts = identity === "ID" ? [repeated(attempt)] : [attempt];
      occurrences.push(occurrenceOf({ code: "id", message, detail: identity, risk: { attempts, expectedCode } }));
    };
    const couldBeLeftOut =
      rules.kind === "attribute" || rules.defaults[0] !== undefined || analysis.values.accepts(old!.type, "");
    const hasDefault = rules.defaults[1] !== undefined && couldBeLeftOut;
    if (old && !all(was, identity) && !isAligned()) report(`${subject} is now ${words}.`, write(undefined));
    else if (old && identity === "ID" && isStricter)
      report(`${subject} is now an ID by the stricter rules of XSD 1.0.`, write(undefined));
    else if (hasNewDefault && hasDefault)
      report(`${subject} has a new default that is ${words}.`, rules.kind === "element" ? write("") : LEAVE_UNCHANGED);
    if (identity === "IDREF" && old) indirectEffects.hasReferences = true;
  }

  if (!old || !some(was, "ID")) return;
  if (rules.isRoot && some(is, "ID") && old.type.version === "1.0" && now.type.version === "1.1") {
    const message = `${subject} cannot be the root under XSD 1.1, where an ID in an element names its parent.`;
    occurrences.push(
      occurrenceOf({
        code: "id",
        message,
        detail: "root",
        risk: { attempts: [LEAVE_UNCHANGED], expectedCode: ID_RULES.IDREF.expectedCode },
      }),
    );
  }
  const losesDefault = hasNewDefault && rules.defaults[0] !== undefined;
  if (!losesDefault && (all(is, "ID") || isAligned())) return;
  const change = { code: "id", detail: "lost", message: `${subject} no longer gives the ID that it did` } as const;
  const risk = { attempts: [referredTo(write(undefined))], expectedCode: ID_RULES.IDREF.expectedCode };
  indirectEffects.lostIds.push({
    harmless: occurrenceOf({ ...change, message: `${change.message}, and nothing can refer to one.` }),
    harmful: occurrenceOf({ ...change, message: `${change.message}, so an IDREF cannot refer to it.`, risk }),
  });
}

/** Writes the value twice, by repeating the element or the nearest ancestor that may be repeated. */
function repeated(write: Attempt): Attempt {
  return (witnessDraft) => {
    write(witnessDraft);
    const { builder, element, ancestors } = witnessDraft;
    const lineage = [...ancestors, element];
    for (let depth = ancestors.length; depth > 0; depth--) {
      const [parent, original] = [lineage[depth - 1]!, lineage[depth]!];
      const candidate = possibleChildren(builder, parent).find(({ name }) => name === original.name.expanded);
      const added = candidate && addChild(builder, parent, candidate);
      if (added !== undefined)
        return void (parent.children = parent.children.map((child) => (child === added ? copyOf(original) : child)));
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

/** Writes the ID and adds an IDREF somewhere. Repairing the document then points the IDREF at the ID. */
function referredTo(write: Attempt): Attempt {
  return (witnessDraft) => {
    write(witnessDraft);
    const drafts = elementsOf(witnessDraft.ancestors[0] ?? witnessDraft.element);
    if (drafts.some((draft) => addReference(witnessDraft, draft))) return;
    for (const parent of drafts) {
      for (const candidate of possibleChildren(witnessDraft.builder, parent)) {
        const { children } = parent;
        const child = addChild(witnessDraft.builder, parent, candidate);
        if (child !== undefined && elementsOf(child).some((draft) => addReference(witnessDraft, draft))) return;
        parent.children = children;
      }
    }
  };
}

function addReference({ builder }: WitnessDraft, draft: Draft): boolean {
  const refers = (type: SimpleType | undefined) => type !== undefined && atomsOf(type)[0]?.identity === "IDREF";
  const uses = draft.type.kind === "complex" ? [...draft.type.attributes.values()] : [];
  const use = uses.find(({ declaration }) => refers(declaration.type));
  if (use !== undefined) builder.addAttribute(draft, use);
  return use !== undefined || refers(valueTypeOf(draft.type));
}
