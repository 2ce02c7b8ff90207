/**
 * Turns the names that documents write into shared `XmlName` objects.
 *
 * The scanner finds a name by a hash of its bytes, and saxes by its text.
 * Nothing but speed depends on what is remembered, so one cache can serve document after document.
 */
import { expandName, intern, isLongNamespace } from "../support/index.js";
import type { XmlName } from "./events.js";
import { checkQualifiedName, undeclaredPrefix } from "./namespaces.js";
import { Scope, type Binding } from "./scope.js";

/** The cache is emptied when its estimated size passes this many bytes. */
const CAPACITY = 4_000_000;
/** Up to this size, the cache is worth keeping between documents. */
const SMALL = 750_000;
const ENTRY_SIZE = 300;
/** Elements have the even slots, and attributes the odd ones. */
const SLOTS = 1024;
/** A document could be made so that all its names share a slot. Those beyond this many are found by their text. */
const MOST_IN_A_SLOT = 8;

function slotOf(hash: number, ofAttribute: boolean): number {
  return (2 * hash + (ofAttribute ? 1 : 0)) & (SLOTS - 1);
}

/** A name as written, with what is remembered of it. */
export class WrittenName {
  /** The name that it last resolved to, and the scope in which it did. */
  name: XmlName | undefined = undefined;
  scope: Scope | undefined = undefined;

  /** Its UTF-8, in the form that `scanner/names.ts` compares, once the scanner has read it. Until then it matches none. */
  byteLength = 0;
  firstWord = -1;
  firstMask = 0;
  secondWord = 0;
  secondMask = 0;
  readonly laterWords: number[] = [];
  /** How many more bytes it has than characters. */
  extraBytes = 0;

  /** The names that came after this one last time. `next` is an element's next sibling, or the next attribute. */
  next: WrittenName | undefined = undefined;
  firstChild: WrittenName | undefined = undefined;
  firstAttribute: WrittenName | undefined = undefined;
  /** The next name in its slot of the cache. */
  sameHash: WrittenName | undefined = undefined;

  readonly prefix: string;
  readonly local: string;
  /** The prefix that an attribute of this name declares. */
  readonly declares: string | undefined;

  /** The scope that this element's namespace declarations opened last time. */
  innerScope: Scope | undefined = undefined;

  /** The other names that it has resolved to, by namespace. */
  others: Map<string, XmlName> | undefined = undefined;

  constructor(
    readonly raw: string,
    readonly ofAttribute: boolean,
  ) {
    const colon = raw.indexOf(":");
    checkQualifiedName(raw, colon);
    this.prefix = colon < 0 ? "" : intern(raw.slice(0, colon));
    this.local = colon < 0 ? raw : intern(raw.slice(colon + 1));
    this.declares = this.prefix === "xmlns" ? this.local : raw === "xmlns" ? "" : undefined;
  }

  /** Called when the cache is emptied. An open element may point here, and must not keep other entries alive. */
  clear(): void {
    this.name = this.scope = this.innerScope = this.others = undefined;
    this.next = this.firstChild = this.firstAttribute = this.sameHash = undefined;
  }
}

/** Only one reader at a time may use a cache. */
export class NameCache {
  /** The scope around the root. */
  readonly outermost = new Scope();
  private readonly elements = new Map<string, WrittenName>();
  private readonly attributes = new Map<string, WrittenName>();
  private readonly slots = new Array<WrittenName | undefined>(SLOTS).fill(undefined);
  private size = 0;
  private hasOverflowed = false;

  /** The length of the longest name that it has held. */
  longestName = 0;

  get isSmall(): boolean {
    return this.size <= SMALL && !this.hasOverflowed;
  }

  lookUp(raw: string, ofAttribute: boolean): WrittenName {
    return (ofAttribute ? this.attributes : this.elements).get(raw) ?? this.add(raw, ofAttribute);
  }

  /** The first of the names that may have this hash. */
  withHash(hash: number, ofAttribute: boolean): WrittenName | undefined {
    return this.slots[slotOf(hash, ofAttribute)];
  }

  addHash(hash: number, written: WrittenName): void {
    const slot = slotOf(hash, written.ofAttribute);
    let count = 0;
    for (let other = this.slots[slot]; other !== undefined; other = other.sameHash) count++;
    if (count === MOST_IN_A_SLOT) return;
    written.sameHash = this.slots[slot];
    this.slots[slot] = written;
  }

  resolve(written: WrittenName, scope: Scope): XmlName {
    return written.scope === scope ? written.name! : this.resolveInNewScope(written, scope);
  }

  /** Where an element declares what it did last time, the scope is the same one, and so resolved names stay valid. */
  enter(outer: Scope, element: WrittenName, declared: readonly Binding[]): Scope {
    if (element.innerScope?.isMadeOf(outer, declared) === true) return element.innerScope;
    for (const [, namespace] of declared) this.reserve(namespace.length);
    const bindings = declared.map(([prefix, namespace]): Binding => [prefix, intern(namespace)]);
    return (element.innerScope = new Scope(outer, bindings));
  }

  private add(raw: string, ofAttribute: boolean): WrittenName {
    const written = new WrittenName(intern(raw), ofAttribute);
    this.longestName = Math.max(this.longestName, raw.length);
    this.reserve(2 * raw.length);
    (ofAttribute ? this.attributes : this.elements).set(written.raw, written);
    return written;
  }

  private resolveInNewScope(written: WrittenName, scope: Scope): XmlName {
    const { prefix, ofAttribute, name: last } = written;
    const namespace = ofAttribute && prefix === "" ? "" : scope.resolve(prefix);
    if (namespace === undefined) throw undeclaredPrefix(written.raw, prefix, ofAttribute);
    let name = last;
    if (name?.namespace !== namespace) {
      if (last !== undefined) (written.others ??= new Map()).set(last.namespace, last);
      name = written.others?.get(namespace) ?? this.create(written, namespace);
    }
    written.name = name;
    written.scope = scope;
    return name;
  }

  private create({ prefix, local, raw }: WrittenName, namespace: string): XmlName {
    const isLong = isLongNamespace(namespace);
    this.reserve(local.length + (isLong ? 0 : namespace.length));
    const joined = expandName(namespace, local);
    // Interning makes look-ups quick, but it copies the namespace, where joining only points to it.
    return { namespace, local, expanded: namespace === "" || isLong ? joined : intern(joined), prefix, raw };
  }

  private reserve(characters: number): void {
    this.size += ENTRY_SIZE + characters;
    if (this.size <= CAPACITY) return;
    for (const table of [this.elements, this.attributes]) {
      for (const written of table.values()) written.clear();
      table.clear();
    }
    this.slots.fill(undefined);
    this.size = 0;
    this.hasOverflowed = true;
  }
}
