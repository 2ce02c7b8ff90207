/** What the rules share while two schemas are compared. */
import type { CompiledSchema, TypeDefinition } from "../schema/index.js";
import type { QName } from "../support/index.js";
import { cached, Governors, Guide, type Form, type Governor } from "../sample/index.js";
import type { Change } from "./change.js";
import { elementPair, type ElementPair, type Entry, type Pair, type Place, type TypePair } from "./graph.js";
import { Readings } from "./readings.js";
import { Translation } from "./translation.js";
import { ValueComparer } from "./values/index.js";

const MOST_ENTRIES = 3;

/** A change, and where it was met. */
export interface Sighting {
  readonly change: Change;
  readonly element: ElementPair;
  /** Left out, the element's smallest form will do. */
  readonly form: Form | undefined;
  /** The change applies wherever this pair does. */
  readonly owner: Pair;
}

export class Comparison {
  readonly guide: Guide;
  readonly newGovernors: Governors;
  readonly translation: Translation;
  readonly values: ValueComparer;
  readonly readings = new Readings();
  readonly sightings: Sighting[] = [];
  /** In the order met, which is breadth first. It grows while it is walked. */
  readonly elements: ElementPair[] = [];
  private readonly ids = new Map<unknown, number>();
  private readonly results = new Map<string, unknown>();

  constructor(
    readonly oldSchema: CompiledSchema,
    readonly newSchema: CompiledSchema,
    mapping: ReadonlyMap<string, string>,
  ) {
    this.guide = new Guide(oldSchema);
    this.newGovernors = new Governors(newSchema);
    this.translation = new Translation(mapping, oldSchema.namespaces);
    this.values = new ValueComparer(this.guide.values, this.work);
  }

  get work(): number {
    return this.oldSchema.limits.inclusionWork;
  }

  /** Computes a thing once for each key. A key starts with a word for what is computed; its objects count by identity. */
  once<Result>(key: readonly [string, ...unknown[]], compute: () => Result): Result {
    const text = key.map((part) => cached(this.ids, part, () => this.ids.size)).join();
    return cached(this.results, text, compute) as Result;
  }

  /** Notes that one element can have these two governors, to be compared in their turn. */
  meet(name: QName, old: Governor, now: Governor, entry?: Entry): void {
    // Elements without declarations share their governors, and only their wildcards tell them apart.
    const wildcard = old.kind !== "element" && now.kind !== "element" ? entry?.leaf.label.term : undefined;
    const pair = this.once(["element", old, now, wildcard], () => {
      const met = elementPair(name, old, now, entry);
      this.elements.push(met);
      return met;
    });
    if (entry === undefined) return;
    if (pair.entries.length < MOST_ENTRIES && name.expanded === pair.name.expanded) pair.entries.push(entry);
    pair.above.add(entry.parent.types);
    entry.parent.types.below.add(pair);
  }

  place(element: ElementPair, form: Form, newType: TypeDefinition): Place {
    const types = this.once(["types", form.type, newType], (): TypePair => {
      return { kind: "type", above: new Set(), below: new Set() };
    });
    types.above.add(element);
    element.below.add(types);
    return { element, form, newType, types };
  }

  /** A change that belongs to an element's declaration. */
  reportElement(element: ElementPair, change: Change, form?: Form): void {
    this.sightings.push({ change, element, form, owner: element });
  }

  /** A change that belongs to a type, and so to every element that has it. */
  reportType({ element, form, newType, types }: Place, change: Change): void {
    const located = { ...change, old: change.old ?? form.type.location, new: change.new ?? newType.location };
    this.sightings.push({ change: located, element, form, owner: types });
  }
}
