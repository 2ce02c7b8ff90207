/** The reverse links of the page: from a type to what is derived from it and what uses it, and from an element up. */
import { cached } from "../../../support/index.js";
import type { Entry, Inspection, TypeModel } from "../../model/index.js";
import { linkTo, type Cell } from "../describe/cells.js";
import { typesOf } from "../request.js";

export class Relations {
  readonly derived = new Map<Entry, Cell[]>();
  readonly users = new Map<Entry, Cell[]>();
  readonly parents = new Map<Entry, Cell[]>();

  /** @param entries The global elements, the named types and the anonymous complex types. */
  constructor(
    entries: Iterable<Entry>,
    private readonly inspection: Inspection,
  ) {
    for (const entry of entries) {
      if (entry.kind === "element") this.noteUses(typesOf(entry), entry, entry.label);
      else this.noteType(entry);
    }
    for (const { label, type } of inspection.globalAttributes()) {
      this.noteUses([type], type.name === undefined ? type : undefined, label);
    }
  }

  private noteType(type: TypeModel): void {
    const { base, label, valueType } = type;
    if (base?.name !== undefined && !base.builtIn) cached(this.derived, base, () => []).push([linkTo(type)]);
    for (const [part, role] of partsOf(type)) if (part !== base) this.noteUse(part, type, label, role);
    if (valueType !== undefined && valueType !== type && valueType !== base?.valueType) {
      // Only a restriction that holds a simple type of its own brings in more than its base has.
      if (valueType.base !== base?.valueType) this.noteUses([valueType], type, label);
    }
    for (const attribute of type.attributes) this.noteUses([attribute.type], type, `${label}/@${attribute.label}`);
    for (const child of this.inspection.childrenOf(type)) {
      cached(this.parents, child, () => []).push([linkTo(type)]);
      if (!child.global) this.noteUses(typesOf(child), type, `${label}/${this.inspection.spelling.of(child.name)}`);
    }
  }

  /** An anonymous simple type passes the use on to the named types that it is made from. */
  private noteUses(types: readonly TypeModel[], user: Entry | undefined, path: string): void {
    for (const type of types) {
      if (type.name !== undefined) this.noteUse(type, user, path);
      else for (const [part, role] of partsOf(type)) this.noteUse(part, user, path, role);
    }
  }

  private noteUse(type: TypeModel, user: Entry | undefined, path: string, role?: string): void {
    if (type.builtIn) return;
    const link = user === undefined ? path : linkTo(user, path);
    cached(this.users, type, () => []).push(role === undefined ? [link] : [link, ` (${role})`]);
  }
}

/** The named types that a simple type is made from, directly or through anonymous ones, each with the part it plays. */
function partsOf(type: TypeModel): Map<TypeModel, string> {
  const parts = new Map<TypeModel, string>();
  const pending: [TypeModel, string | undefined][] = type.kind === "simple" ? [[type, undefined]] : [];
  for (const [{ derivation, base, itemType, memberTypes }, outerRole] of pending) {
    const inner = derivation === "union" ? memberTypes : [derivation === "list" ? itemType : base];
    const role =
      outerRole ??
      { union: "union member", list: "list item", restriction: undefined, extension: undefined }[derivation];
    for (const part of inner) {
      if (part?.name !== undefined) parts.set(part, role ?? "restricted");
      else if (part !== undefined) pending.push([part, role]);
    }
  }
  return parts;
}
