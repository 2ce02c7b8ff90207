/** Why a content model refused an element: the likeliest mistake, from the model and the children so far. */
import type { CompiledSchema, ElementDeclaration } from "../../schema/index.js";
import { likelyMeant, type QName } from "../../support/index.js";
import type { XmlName } from "../../xml/index.js";
import type { Frame } from "../frame.js";
import { declaresChild } from "./containers.js";
import { modelOf, namesOf, type ContentCursor, type ContentLeaf } from "./model.js";

const MOST_SIBLINGS_TRIED = 64;

export type Diagnosis =
  /** The model has a place for it further on. `exhausted` is the bound that a run of it has just reached. */
  | { readonly kind: "early"; readonly missing: readonly ContentLeaf[]; readonly exhausted: number | undefined }
  /** Its place was before that of an earlier sibling. */
  | { readonly kind: "late"; readonly sibling: XmlName }
  /** It and an earlier sibling are branches of a choice. */
  | { readonly kind: "excluded"; readonly sibling: XmlName }
  | { readonly kind: "too-many"; readonly leaf: ContentLeaf; readonly max: number }
  /** The model has a place for it, but no simple reason says why not here. */
  | { readonly kind: "misplaced" }
  | { readonly kind: "namespace" | "misspelt"; readonly meant: QName }
  | { readonly kind: "abstract"; readonly leaf: ContentLeaf; readonly declaration: ElementDeclaration }
  | { readonly kind: "blocked"; readonly leaf: ContentLeaf; readonly head: ElementDeclaration }
  | { readonly kind: "unknown" };

export function diagnose(schema: CompiledSchema, parent: Frame, cursor: ContentCursor, name: QName): Diagnosis {
  const automaton = parent.plan.automaton!;
  if (modelOf(automaton).leafOf.has(name.expanded)) return diagnoseOrder(parent, cursor, name);
  const mistake = diagnoseSubstitution(schema, automaton.leaves, name) ?? diagnoseName(schema, parent, cursor, name);
  if (mistake !== undefined) return mistake;
  const isWild = automaton.leaves.some((leaf) => leaf.kind === "wildcard" && leaf.names.has(name));
  return isWild ? diagnoseOrder(parent, cursor, name) : { kind: "unknown" };
}

function diagnoseOrder(parent: Frame, cursor: ContentCursor, name: QName): Diagnosis {
  const exhausted = cursor.exhausted(name);
  const missing = cursor.pathTo(name);
  if (missing !== undefined) return { kind: "early", missing, exhausted: exhausted?.max };
  if (exhausted !== undefined) return { kind: "too-many", ...exhausted };

  const automaton = parent.plan.automaton!;
  const canFollow = (first: QName, second: QName) => {
    const fresh = automaton.start();
    return fresh.skipTo(first) === undefined ? undefined : fresh.pathTo(second) !== undefined;
  };
  const earlier = parent.children.earlierNames().slice(-MOST_SIBLINGS_TRIED);
  const leaf = modelOf(automaton).leafOf.get(name.expanded);
  if (leaf && earlier.some(({ expanded }) => expanded === name.expanded) && canFollow(name, name) === false) {
    return { kind: "too-many", leaf, max: 1 };
  }
  const sibling = earlier.find((other) => other.expanded !== name.expanded && canFollow(other, name) === false);
  if (sibling === undefined) return { kind: "misplaced" };
  return { kind: canFollow(name, sibling) ? "late" : "excluded", sibling };
}

function diagnoseName(
  schema: CompiledSchema,
  parent: Frame,
  cursor: ContentCursor,
  name: QName,
): Diagnosis | undefined {
  const { byLocalName, leafOf } = modelOf(parent.plan.automaton!);
  const allowed = namesOf(cursor.allowed());
  const twin = allowed.find(({ local }) => local === name.local) ?? byLocalName.get(name.local)?.[0];
  if (twin !== undefined) return { kind: "namespace", meant: twin };
  // A name that the schema declares is unlikely to be a misspelling.
  if (schema.elements.has(name.expanded)) return undefined;
  const meant = likelyMeant(name.local, allowed.concat([...byLocalName.values()].flat()), ({ local }) => local);
  if (meant === undefined) return undefined;
  // <item> for <items> is a wrapper left out, if <items> is a list of them.
  const { term } = leafOf.get(meant.expanded)!.label;
  return term.kind === "element" && declaresChild(term.type, name) ? undefined : { kind: "misspelt", meant };
}

function diagnoseSubstitution(
  schema: CompiledSchema,
  leaves: readonly ContentLeaf[],
  name: QName,
): Diagnosis | undefined {
  const declaration = schema.elements.get(name.expanded);
  if (declaration === undefined) return undefined;
  const heads = new Set([declaration]);
  for (const member of heads) for (const head of member.substitutionHeads) heads.add(head);
  for (const leaf of leaves) {
    const { term: head } = leaf.label;
    if (head.kind !== "element" || !heads.has(head)) continue;
    if (declaration.abstract) return { kind: "abstract", leaf, declaration };
    if (head !== declaration) return { kind: "blocked", leaf, head };
  }
  return undefined;
}
