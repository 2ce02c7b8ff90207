/**
 * The dynamic context of one evaluation (XPath 2.0 §2.1.2), and its count of steps. A step is about one node visited or
 * one comparison. An operation is charged before it takes time or memory, so that the limit bounds both.
 */
import type { AtomicValue, Value } from "../datatypes/index.js";
import { LimitError } from "../support/index.js";
import { XPathError } from "./errors.js";
import type { ElementNode } from "./tree/nodes.js";
import { type Item, itemsOf, type Sequence, sizeOf } from "./values/items.js";

export interface XPathInput {
  /** The context item, taken as a parentless root. The assertion facet has none. */
  readonly node?: ElementNode | undefined;
  /** `$value`; undefined is the empty sequence. */
  readonly value?: Value | undefined;
  /** The base URI of `node`, before its own `xml:base`. */
  readonly baseUri?: string | undefined;
}

export type Evaluate = (run: Run) => Sequence;

const CHARACTERS_A_STEP = 8;
const STEPS_AN_OBJECT = 8;

export class Run {
  readonly root: ElementNode | undefined;
  readonly baseUri: string | undefined;
  readonly value: Sequence;
  /** Range variables, by their depth of nesting. */
  variables: Sequence[] = [];
  /** What stages and joins keep from one round of a loop to the next, each in its own slot. */
  readonly memos: unknown[];

  item: Item | undefined;
  position = 1;
  size = 1;

  readonly #limit: number;
  /** The steps of the current evaluation. */
  protected work = 0;
  #now: number | undefined;

  constructor(input: XPathInput, limit: number, slotCount = 0) {
    this.memos = new Array<unknown>(slotCount);
    this.root = this.item = input.node;
    this.baseUri = input.baseUri;
    this.value = itemsOf(input.value);
    this.#limit = limit;
  }

  /** The current time in milliseconds since 1970. It stays the same throughout one evaluation. */
  get now(): number {
    return (this.#now ??= Date.now());
  }

  contextItem(): Item {
    if (this.item) return this.item;
    throw new XPathError("XPDY0002", `There is no context item here: ${this.whyNoContextItem()}.`);
  }

  protected whyNoContextItem(): string {
    return "an assertion on a simple type must use $value";
  }

  /** Evaluates with another context item, position and size, and then restores the present ones. */
  focused<T>(evaluate: (run: Run) => T, item: Item | undefined, position: number, size: number): T {
    const { item: outerItem, position: outerPosition, size: outerSize } = this;
    this.charge(1);
    this.item = item;
    this.position = position;
    this.size = size;
    try {
      return evaluate(this);
    } finally {
      this.item = outerItem;
      this.position = outerPosition;
      this.size = outerSize;
    }
  }

  charge(steps: number): void {
    if ((this.work += steps) > this.#limit) {
      throw new LimitError("assertionWork", this.#limit, "An XPath expression takes too many steps");
    }
  }

  /** Charges for text that is scanned or copied in bulk. */
  chargeText(length: number): void {
    this.charge(length / CHARACTERS_A_STEP);
  }

  /** Charges for reading a value, in proportion to its length. */
  chargeValue(value: AtomicValue): void {
    this.chargeText(sizeOf(value));
  }

  /** Charges for new objects that may stay in memory. */
  allocate(objects: number): void {
    this.charge(objects * STEPS_AN_OBJECT);
  }
}
