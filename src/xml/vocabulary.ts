/**
 * Turns the names that documents write into shared `XmlName` objects.
 *
 * Each name arrives as a new string, and hashing it would cost more than all else that the reader does. So a few of its
 * characters pick a slot, and the spelling that last used that slot is tried first.
 * Nothing but speed depends on what is remembered, so one vocabulary can serve document after document.
 */
import { expandName, intern, isLongNamespace, isSameText, textLength, unitAt } from "../support/index.js";
import type { XmlName } from "./events.js";
import { checkQualifiedName, undeclaredPrefix } from "./namespaces.js";
import { Scope, type Binding } from "./scope.js";

/** The vocabulary starts afresh past this weight, which is roughly its size in bytes. */
const CAPACITY = 4_000_000;
/** Up to this weight it is worth keeping between documents. */
const LIGHT = 500_000;
const ENTRY_WEIGHT = 200;
const SLOTS = 2048;

/** Elements have the even slots, and attributes the odd ones. */
function slotOf(raw: string, ofAttribute: boolean): number {
  const length = textLength(raw);
  const sample = unitAt(raw, length >> 2) + 37 * unitAt(raw, length >> 1) + 419 * unitAt(raw, length - 1);
  return (2 * (sample + 101 * length) + (ofAttribute ? 1 : 0)) & (SLOTS - 1);
}

/** A name as written, with what is remembered of it. */
export class Spelling {
  /** What it last stood for, and where. */
  name: XmlName | undefined = undefined;
  scope: Scope | undefined = undefined;

  readonly prefix: string;
  readonly local: string;
  /** The prefix that an attribute of this name declares. */
  readonly declares: string | undefined;

  /** The guess for the scope that this element's namespace declarations open. */
  innerScope: Scope | undefined = undefined;

  /** What it stood for before the last time, by namespace. */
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

  /** Open elements still point to it, so it must not keep others alive. */
  retire(): void {
    this.name = this.scope = this.innerScope = this.others = undefined;
  }
}

/** For one reader at a time. */
export class Vocabulary {
  /** The scope around the root. */
  readonly outermost = new Scope();
  private readonly elements = new Map<string, Spelling>();
  private readonly attributes = new Map<string, Spelling>();
  private readonly recent = new Array<Spelling | undefined>(SLOTS).fill(undefined);
  private weight = 0;
  private hasOverflowed = false;

  get isLight(): boolean {
    return this.weight <= LIGHT && !this.hasOverflowed;
  }

  spell(raw: string, ofAttribute: boolean): Spelling {
    const slot = slotOf(raw, ofAttribute);
    const recent = this.recent[slot];
    if (recent !== undefined && isSameText(raw, recent.raw)) return recent;
    const spelling = (ofAttribute ? this.attributes : this.elements).get(raw) ?? this.add(raw, ofAttribute);
    return (this.recent[slot] = spelling);
  }

  resolve(spelling: Spelling, scope: Scope): XmlName {
    return spelling.scope === scope ? spelling.name! : this.resolveAfresh(spelling, scope);
  }

  /** Where an element declares what it did last time, the scope is the same one, and so resolved names stay good. */
  enter(outer: Scope, element: Spelling, declared: readonly Binding[]): Scope {
    if (element.innerScope?.isMadeOf(outer, declared) === true) return element.innerScope;
    for (const [, namespace] of declared) this.makeRoom(namespace.length);
    const bindings = declared.map(([prefix, namespace]): Binding => [prefix, intern(namespace)]);
    return (element.innerScope = new Scope(outer, bindings));
  }

  private add(raw: string, ofAttribute: boolean): Spelling {
    const spelling = new Spelling(intern(raw), ofAttribute);
    this.makeRoom(raw.length);
    (ofAttribute ? this.attributes : this.elements).set(spelling.raw, spelling);
    return spelling;
  }

  private resolveAfresh(spelling: Spelling, scope: Scope): XmlName {
    const { prefix, ofAttribute, name: last } = spelling;
    const namespace = ofAttribute && prefix === "" ? "" : scope.resolve(prefix);
    if (namespace === undefined) throw undeclaredPrefix(spelling.raw, prefix, ofAttribute);
    let name = last;
    if (name?.namespace !== namespace) {
      if (last !== undefined) (spelling.others ??= new Map()).set(last.namespace, last);
      name = spelling.others?.get(namespace) ?? this.create(spelling, namespace);
    }
    spelling.name = name;
    spelling.scope = scope;
    return name;
  }

  private create({ prefix, local, raw }: Spelling, namespace: string): XmlName {
    const isLong = isLongNamespace(namespace);
    this.makeRoom(local.length + (isLong ? 0 : namespace.length));
    const joined = expandName(namespace, local);
    // Interning makes look-ups quick, but it copies the namespace, where joining only points to it.
    return { namespace, local, expanded: namespace === "" || isLong ? joined : intern(joined), prefix, raw };
  }

  private makeRoom(characters: number): void {
    this.weight += ENTRY_WEIGHT + characters;
    if (this.weight <= CAPACITY) return;
    for (const table of [this.elements, this.attributes]) {
      for (const spelling of table.values()) spelling.retire();
      table.clear();
    }
    this.recent.fill(undefined);
    this.weight = 0;
    this.hasOverflowed = true;
  }
}
