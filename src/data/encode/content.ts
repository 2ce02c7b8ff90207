/** The children of one element, and the order in which they are written. */
import { isObject, parseExpandedName, type QName } from "../../support/index.js";
import { firstUnwritable, isNCName } from "../../xml/index.js";
import { isRecord } from "../data.js";
import { findOrder, type Siblings } from "../order.js";
import { isRepeated, TEXT, type ContentMember, type Shape } from "../shape.js";
import type { Context } from "./context.js";
import type { Place } from "./place.js";
import { NO_ORDER_FOUND, notAnArray, wrongCount, wrongOrder, wrongValue } from "./problems.js";

/** Children that come one at a time, and cannot be counted before they are written. */
export class Feed {
  /** An item has come and has not been taken. */
  hasItem = false;
  isDone = false;
  private item: unknown = undefined;
  private iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined = undefined;

  constructor(private readonly source: Iterable<unknown> | AsyncIterable<unknown>) {}

  async pull(): Promise<void> {
    const { source } = this;
    this.iterator ??= Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
    // An iterator that throws is finished, and must not be closed.
    this.isDone = true;
    const next = await this.iterator.next();
    this.isDone = next.done === true;
    this.hasItem = !this.isDone;
    this.item = next.value;
  }

  take(): unknown {
    this.hasItem = false;
    return this.item;
  }

  async close(): Promise<void> {
    if (!this.isDone) await this.iterator?.return?.();
  }
}

/** All that one key holds. */
export class ChildGroup implements Siblings {
  /** How many have been written. */
  written = 0;
  names: readonly QName[] | undefined = undefined;

  /**
   * @param value An array or a feed if the key is repeated.
   * @param count A feed counts as one child.
   */
  constructor(
    readonly member: ContentMember,
    readonly value: unknown,
    readonly count: number,
  ) {}

  /** The data of the next child. */
  take(): unknown {
    const { value } = this;
    const index = this.written++;
    if (!isRepeated(this.member)) return value;
    return value instanceof Feed ? value.take() : (value as readonly unknown[])[index];
  }
}

/** Undefined once a problem has been reported. */
export function groupOf(context: Context, member: ContentMember, value: unknown, owner: Place): ChildGroup | undefined {
  if (!isRepeated(member)) return new ChildGroup(member, value, 1);
  if (!Array.isArray(value)) {
    const isSource = member.kind === "child" && isIterable(value);
    if (isSource && context.takesIterables) return new ChildGroup(member, new Feed(value), 1);
    context.report(owner, member.key, notAnArray(member.key, value, isSource));
    return undefined;
  }
  const { length } = value;
  if (length > member.max || (length > 0 && length < member.min))
    context.report(owner, member.key, wrongCount(member, length));
  const group = new ChildGroup(member, value, length);
  if (member.kind === "any") group.names = Array.from(value, nameOfAny);
  return group;
}

function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return isObject(value) && !ArrayBuffer.isView(value) && (Symbol.asyncIterator in value || Symbol.iterator in value);
}

/** The parts of an item of `$any`, or undefined if it is malformed. */
export function readAnyItem(item: unknown): { name: QName; data: unknown; xml: string | undefined } | undefined {
  if (!isRecord(item) || Object.keys(item).some((key) => !["name", "data", "xml"].includes(key))) return undefined;
  const { data, xml } = item;
  const name = nameOfAny(item);
  if (!isWritableName(name)) return undefined;
  if (data === undefined) return typeof xml === "string" ? { name, data, xml } : undefined;
  return xml === undefined ? { name, data, xml } : undefined;
}

/** A name that is written into markup as it is. */
export function isWritableName({ local, namespace }: QName): boolean {
  return isNCName(local) && firstUnwritable(namespace) === undefined;
}

/** A malformed item is reported when its turn comes. */
function nameOfAny(item: unknown): QName {
  return parseExpandedName(isRecord(item) && typeof item.name === "string" ? item.name : "");
}

/** Gives the children of an element in turn. */
export class Content {
  private next = 0;
  /** Each item stands for one child, or for a whole feed. Without it, the groups are written one after another. */
  private readonly order: readonly ChildGroup[] | undefined;

  /** @param given The value of `$order`. */
  constructor(
    context: Context,
    shape: Shape,
    private readonly groups: readonly ChildGroup[],
    given: unknown,
    owner: Place,
  ) {
    this.order =
      (given === undefined ? undefined : givenOrder(context, groups, given, owner)) ??
      ownOrder(context, shape, groups, owner);
  }

  /** The group of the next child. The caller must then take that child. */
  nextGroup(): ChildGroup | undefined {
    const { order, groups } = this;
    for (let group; (group = (order ?? groups)[this.next]) !== undefined; this.next++) {
      if (group.value instanceof Feed) {
        if (!group.value.isDone) return group;
      } else if (order !== undefined) {
        this.next++;
        return group;
      } else if (group.written < group.count) {
        return group;
      }
    }
    return undefined;
  }

  feeds(): Feed[] {
    return this.groups.map(({ value }) => value).filter((value) => value instanceof Feed);
  }
}

/** If no order is valid, the best attempt is written, so that the validator says what is wrong with it. */
function ownOrder(context: Context, shape: Shape, groups: readonly ChildGroup[], owner: Place) {
  const text = groups[0]?.member === TEXT ? groups[0] : undefined;
  const { children, outcome } = findOrder(shape, text ? groups.slice(1) : groups) ?? {};
  if (outcome === "gave up") context.report(owner.at("$order"), undefined, NO_ORDER_FOUND);
  return text && children ? new Array<ChildGroup>(text.count).fill(text).concat(children) : children;
}

function givenOrder(context: Context, groups: readonly ChildGroup[], keys: unknown, owner: Place) {
  if (!Array.isArray(keys)) {
    context.report(owner, "$order", wrongValue("an array of keys", keys));
    return undefined;
  }
  const byKey = new Map<unknown, ChildGroup>(groups.map((group) => [group.member.key, group]));
  const listed = new Map<unknown, number>(groups.map(({ member }) => [member.key, 0]));
  for (const key of keys) listed.set(key, (listed.get(key) ?? 0) + 1);
  for (const [key, count] of listed) {
    const present = byKey.get(key)?.count ?? 0;
    if (count === present) continue;
    if (!owner.hasProblem) context.report(owner, "$order", wrongOrder(key, count, present));
    return undefined;
  }
  return keys.map((key) => byKey.get(key)!);
}
