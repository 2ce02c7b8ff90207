/** Walking an element's content in document order. */
import { describe, parseExpandedName } from "../support/index.js";
import { isRecord, type AnyElement, type Data } from "./data.js";
import { findOrder, type Siblings } from "./order.js";
import { isRepeated, TEXT, type Shape } from "./shape.js";

/** A constructor that returns its argument, so that a subclass adds its private fields to that object. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class Given {
  constructor(object: object) {
    return object;
  }
}

/** Works like a WeakMap from objects to shapes, at a small part of the cost. The objects stay plain. */
class WithShape extends Given {
  readonly #shape: Shape;

  constructor(object: object, shape: Shape) {
    super(object);
    this.#shape = shape;
  }

  static shapeOf(object: object): Shape | undefined {
    return #shape in object ? object.#shape : undefined;
  }
}

/** Only the shape tells an attribute from a child, and a list from a repeated child. */
export function rememberShape(object: object, shape: Shape): void {
  new WithShape(object, shape);
}

/**
 * The content of an element in document order, as pairs of a key and one occurrence: a child, an item of `$any`, or a
 * piece of `$text`.
 *
 * An object that `decode` gave knows its type. Any other, such as a copy made through JSON, is walked by its `$order`.
 * Without one it is walked key by key, and its attributes count as children unless their keys start with `@`.
 */
export function childrenOf(element: object): [key: string, value: Data][] {
  if (!isRecord(element)) throw new TypeError(`The element must be an object, not ${describe(element)}.`);
  const shape = WithShape.shapeOf(element);
  const order = Array.isArray(element.$order) ? (element.$order as string[]) : undefined;
  const items = shape ? itemsByShape(element, shape) : itemsByGuess(element, order);
  const keys = order ?? (shape && impliedOrder(shape, items)) ?? [];

  const used = new Map<string, number>();
  const children: [string, Data][] = [];
  for (const key of keys) {
    const index = used.get(key) ?? 0;
    used.set(key, index + 1);
    if (index < (items.get(key)?.length ?? 0)) children.push([key, items.get(key)![index]!]);
  }
  for (const [key, own] of items) for (const item of own.slice(used.get(key) ?? 0)) children.push([key, item]);
  return children;
}

type Element = Readonly<Record<string, unknown>>;
type ItemsByKey = Map<string, readonly Data[]>;

function itemsByShape(element: Element, { members }: Shape): ItemsByKey {
  const items: ItemsByKey = new Map();
  for (const [key, member] of members) {
    const value = Object.hasOwn(element, key) ? (element[key] as Data | undefined) : undefined;
    if (member.kind === "attribute" || value === undefined) continue;
    items.set(key, isRepeated(member) && Array.isArray(value) ? value : [value]);
  }
  return items;
}

function itemsByGuess(element: Element, order: readonly string[] | undefined): ItemsByKey {
  const items: ItemsByKey = new Map();
  const counts = new Map<string, number>();
  for (const key of order ?? []) counts.set(key, (counts.get(key) ?? 0) + 1);
  for (const [key, value] of "$value" in element ? [] : (Object.entries(element) as [string, Data | undefined][])) {
    const isContent = order ? counts.has(key) : !/^[$@]/.test(key) || key === "$any" || key === TEXT.key;
    if (!isContent || value === undefined) continue;
    items.set(key, Array.isArray(value) && (counts.get(key) !== 1 || value.length === 1) ? value : [value]);
  }
  return items;
}

function impliedOrder(shape: Shape, items: ItemsByKey): string[] | undefined {
  const groups: Siblings[] = [];
  for (const [key, own] of items) {
    const member = shape.members.get(key)!;
    const names = member.kind === "any" ? (own as AnyElement[]).map(({ name }) => parseExpandedName(name)) : undefined;
    if (member.kind === "child" || member.kind === "any") groups.push({ member, count: own.length, names });
  }
  const children = findOrder(shape, groups)?.children.map(({ member }) => member.key);
  return children && (items.get(TEXT.key) ?? []).map(() => TEXT.key).concat(children);
}
