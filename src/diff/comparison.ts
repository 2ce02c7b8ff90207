/** The state of one comparison of two schemas: the pairs still to compare, and the changes found so far. */
import type { CompiledSchema, TypeDefinition } from "../schema/index.js";
import { cached, type QName } from "../support/index.js";
import { Governors, SchemaAnalysis, type Governor, type TypeChoice } from "../sample/index.js";
import type { Cause, Change } from "./change.js";
import { ComponentPairs } from "./components.js";
import {
  connect,
  elementPair,
  type ElementPair,
  type Junction,
  type ParentLink,
  type Pair,
  type TypedPair,
  type TypePair,
} from "./graph.js";
import { IndirectEffects } from "./indirect-effects.js";
import { opened, type OpenSchema } from "./stand-ins.js";
import { Translation } from "./translation.js";
import { ValueComparer } from "./values/index.js";

const MAX_LINKS = 3;

/** A change, and one element at which it was found. */
export interface Occurrence {
  readonly change: Change;
  readonly element: ElementPair;
  /** How the element gets its type. Undefined if its cheapest choice will do. */
  readonly choice: TypeChoice | undefined;
  /** The change applies wherever this pair does. */
  readonly owner: Pair;
}

export class Comparison {
  readonly oldSchema: OpenSchema;
  readonly newSchema: OpenSchema;
  readonly components: ComponentPairs;
  readonly analysis: SchemaAnalysis;
  readonly newGovernors: Governors;
  readonly translation: Translation;
  readonly values: ValueComparer;
  readonly indirectEffects = new IndirectEffects();
  readonly occurrences: Occurrence[] = [];
  /** The queue of the breadth-first walk. It grows while it is being iterated. */
  readonly elements: ElementPair[] = [];
  /** Types that xsi:type names. They wait until that queue is empty, so that findings speak of elements if they can. */
  readonly overridden: TypedPair[] = [];
  private readonly ids = new Map<unknown, number>();
  private readonly results = new Map<string, unknown>();

  constructor(old: CompiledSchema, now: CompiledSchema, mapping: ReadonlyMap<string, string>) {
    const [oldSchema, newSchema] = [opened(old), opened(now)];
    this.oldSchema = oldSchema;
    this.newSchema = newSchema;
    this.analysis = new SchemaAnalysis(oldSchema);
    this.newGovernors = new Governors(newSchema);
    this.translation = new Translation(mapping, oldSchema.namespaces);
    this.components = new ComponentPairs(old, now, this.translation);
    this.values = new ValueComparer(this.analysis.values, this.work);
  }

  get work(): number {
    return this.oldSchema.limits.inclusionWork;
  }

  /**
   * Computes something once for each key. A key starts with a word for what is computed, and its objects are compared
   * by identity.
   */
  once<Result>(key: readonly [string, ...unknown[]], compute: () => Result): Result {
    return cached(this.results, this.keyOf(key), compute) as Result;
  }

  /** A text that is equal for lists of identical values. */
  keyOf(parts: Cause): string {
    return parts.map((part) => cached(this.ids, part, () => this.ids.size)).join();
  }

  /** Queues the pair of governors that one element has in the two schemas, unless it is already known. */
  addPair(name: QName, old: Governor, now: Governor, link?: ParentLink): ElementPair {
    // Elements without declarations share their governors, and only their wildcards tell them apart.
    const wildcard = old.kind !== "element" && now.kind !== "element" ? link?.leaf.label.term : undefined;
    const pair = this.once(["element", old, now, wildcard], () => {
      const added = elementPair(name, old, now, link);
      this.elements.push(added);
      return added;
    });
    if (link === undefined) return pair;
    if (pair.links.length < MAX_LINKS && name.expanded === pair.name.expanded) pair.links.push(link);
    connect(link.parent.types, pair);
    return pair;
  }

  /**
   * For work that leads to the same pairs wherever the key is the same. It is done for the first few that ask, to offer
   * routes for witnesses, and the rest are only connected to those pairs.
   * @param work Gives the pairs, or undefined if its outcome depends on more than the key.
   */
  share(key: Cause, from: Pair, work: () => readonly Pair[] | undefined): void {
    const shared = this.once(key, (): { readonly junction: Junction; times: number } => ({
      junction: { kind: "junction", predecessors: new Set(), successors: new Set() },
      times: 0,
    }));
    if (shared.times === MAX_LINKS) {
      connect(from, shared.junction);
      return;
    }
    const pairs = work();
    if (pairs !== undefined) shared.times++;
    for (const pair of pairs ?? []) connect(shared.junction, pair);
  }

  /** Records that the element can have these two types. */
  pairTypes(element: ElementPair, choice: TypeChoice, newType: TypeDefinition): TypedPair {
    const types = this.once(["types", choice.type, newType], (): TypePair => {
      return { kind: "type", predecessors: new Set(), successors: new Set() };
    });
    connect(element, types);
    return { element, choice, newType, types };
  }

  /** A change that belongs to an element's declaration. */
  reportElement(element: ElementPair, change: Change, choice?: TypeChoice): void {
    this.occurrences.push({ change, element, choice, owner: element });
  }

  /** A change that belongs to a type, and so to every element that has it. */
  reportType({ element, choice, newType, types }: TypedPair, change: Change): void {
    const located = { ...change, old: change.old ?? choice.type.location, new: change.new ?? newType.location };
    this.occurrences.push({ change: located, element, choice, owner: types });
  }
}
