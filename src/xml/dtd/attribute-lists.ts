/** What attribute-list declarations do to a start tag: they supply defaults and tidy tokenized values (§3.3). */
import type { Attributes } from "../attributes.js";
import { checkNameLength } from "../namespaces.js";
import type { Entities } from "./entities.js";

/** `tokens` stands for all the other types. */
export type AttributeType = "CDATA" | "ID" | "tokens";

interface AttributeList {
  readonly types: Map<string, AttributeType>;
  readonly defaults: (readonly [name: string, value: string])[];
}

export interface AttributeSink {
  attribute(raw: string, value: string): void;
}

export class AttributeLists {
  private readonly byElement = new Map<string, AttributeList>();

  constructor(private readonly entities: Entities) {}

  get isEmpty(): boolean {
    return this.byElement.size === 0;
  }

  /** The first declaration of an attribute binds. */
  declare(element: string, attribute: string, type: AttributeType, value: string | undefined): void {
    for (const name of [element, attribute]) checkNameLength(name, this.entities.limits);
    const list: AttributeList = this.byElement.get(element) ?? { types: new Map(), defaults: [] };
    this.byElement.set(element, list);
    if (list.types.has(attribute)) return;
    list.types.set(attribute, type);
    if (value !== undefined) list.defaults.push([attribute, type === "CDATA" ? value : collapseSpaces(value)]);
  }

  isId(element: string, attribute: string): boolean {
    return this.byElement.get(element)?.types.get(attribute) === "ID";
  }

  /** Changes the values of the attributes that are written, and gives `tag` those that are missing. */
  apply(element: string, written: Attributes, tag: AttributeSink): void {
    const list = this.byElement.get(element);
    if (list === undefined) return;
    const given = new Set<string>();
    for (let index = 0; index < written.count; index++) {
      const { raw } = written.nameAt(index);
      const type = list.types.get(raw) ?? "CDATA";
      if (type !== "CDATA") written.replaceValue(index, collapseSpaces(written.valueAt(index)));
      given.add(raw);
    }
    for (const [name, value] of list.defaults) {
      if (given.has(name)) continue;
      this.entities.budget.spend(name.length + value.length);
      tag.attribute(name, value);
    }
  }
}

/** §3.3.3: spaces only, so a tab that was written as a reference stays. */
function collapseSpaces(value: string): string {
  return value.replace(/ {2,}/g, " ").replace(/^ | $/g, "");
}
