/**
 * Turns the names that documents write into shared `XmlName` objects.
 *
 * Each name arrives as a new string, and hashing it would cost more than all else that the reader does. Documents
 * are regular, though: so each spelling remembers which one came after it last time, and that guess is tried first.
 * Nothing but speed depends on what is remembered, so one vocabulary can serve document after document.
 */
import { expandName, intern } from "../support/index.js";
import { isSameText } from "./characters.js";
import type { XmlName } from "./events.js";
import { checkQualifiedName, undeclaredPrefix } from "./namespaces.js";
import { Scope, type Binding } from "./scope.js";

/** The vocabulary starts afresh past this weight, which is roughly its size in bytes. */
const CAPACITY = 4_000_000;
/** Up to this weight it is worth keeping between documents. */
const LIGHT = 500_000;
const ENTRY_WEIGHT = 200;

/** A name as written, with what is remembered of it. */
export class Spelling {
  readonly prefix: string;
  readonly local: string;
  /** The prefix that an attribute of this name declares. */
  readonly declares: string | undefined;

  /** Guesses: the element after this one's start tag, the one after its end tag, and its first attribute. */
  firstChild: Spelling | undefined = undefined;
  nextSibling: Spelling | undefined = undefined;
  firstAttribute: Spelling | undefined = undefined;
  /** The guess for the attribute after this attribute. */
  nextAttribute: Spelling | undefined = undefined;
  /** The guess for the scope that this element's namespace declarations open. */
  innerScope: Scope | undefined = undefined;

  /** What it last stood for, and where. */
  name: XmlName | undefined = undefined;
  scope: Scope | undefined = undefined;
  /** What it stood for before, by namespace. */
  others: Map<string, XmlName> | undefined = undefined;

  retired = false;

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

  isWritten(raw: string): boolean {
    return isSameText(raw, this.raw) && !this.retired;
  }

  /** Open elements still point to it, so it must neither keep others alive nor be guessed again. */
  retire(): void {
    this.retired = true;
    this.firstChild = this.nextSibling = this.firstAttribute = this.nextAttribute = undefined;
    this.name = this.scope = this.innerScope = this.others = undefined;
  }
}

/** For one reader at a time. */
export class Vocabulary {
  /** The scope around the root. */
  readonly outermost = new Scope();
  private readonly elements = new Map<string, Spelling>();
  private readonly attributes = new Map<string, Spelling>();
  private weight = 0;
  private hasOverflowed = false;

  get isLight(): boolean {
    return this.weight <= LIGHT && !this.hasOverflowed;
  }

  element(raw: string, guess: Spelling | undefined): Spelling {
    return guess?.isWritten(raw) === true ? guess : (this.elements.get(raw) ?? this.add(raw, false));
  }

  attribute(raw: string, guess: Spelling | undefined): Spelling {
    return guess?.isWritten(raw) === true ? guess : (this.attributes.get(raw) ?? this.add(raw, true));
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
    this.makeRoom(namespace.length + local.length);
    return { namespace, local, expanded: namespace === "" ? local : intern(expandName(namespace, local)), prefix, raw };
  }

  private makeRoom(characters: number): void {
    this.weight += ENTRY_WEIGHT + characters;
    if (this.weight <= CAPACITY) return;
    for (const table of [this.elements, this.attributes]) {
      for (const spelling of table.values()) spelling.retire();
      table.clear();
    }
    this.weight = 0;
    this.hasOverflowed = true;
  }
}
