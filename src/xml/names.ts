/**
 * Turns the names that a document writes into shared `XmlName` objects.
 *
 * Each name arrives as a new string, and hashing it would cost more than all else that the reader does. Documents
 * are regular, though: so each spelling remembers which one came after it last time, and that guess is tried first.
 */
import { expandName } from "../support/index.js";
import { detach } from "./characters.js";
import type { ReaderOptions, XmlName } from "./events.js";
import { checkQualifiedName, undeclaredPrefix } from "./namespaces.js";
import type { Scope } from "./scope.js";

/** The table starts afresh past this weight, which is roughly its size in bytes. */
const CAPACITY = 4_000_000;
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

  /** What it last stood for, and where. */
  name: XmlName | undefined = undefined;
  scope: Scope | undefined = undefined;
  /** What it stood for before, by namespace. */
  others: Map<string, XmlName> | undefined = undefined;

  retired = false;

  constructor(readonly raw: string) {
    const colon = raw.indexOf(":");
    checkQualifiedName(raw, colon);
    this.prefix = colon < 0 ? "" : raw.slice(0, colon);
    this.local = raw.slice(colon + 1);
    this.declares = this.prefix === "xmlns" ? this.local : raw === "xmlns" ? "" : undefined;
  }

  /** Open elements still point to it, so it must neither keep others alive nor be guessed again. */
  retire(): void {
    this.retired = true;
    this.firstChild = this.nextSibling = this.firstAttribute = this.nextAttribute = undefined;
    this.name = this.scope = this.others = undefined;
  }
}

/** The names of one document's elements, or of its attributes: the default namespace applies only to the former. */
export class NameTable {
  private readonly spellings = new Map<string, Spelling>();
  private weight = 0;

  constructor(
    private readonly ofAttributes: boolean,
    private readonly knownName: ReaderOptions["knownName"],
  ) {}

  spell(raw: string, guess: Spelling | undefined): Spelling {
    if (guess !== undefined && guess.raw === raw && !guess.retired) return guess;
    return this.spellings.get(raw) ?? this.add(detach(raw));
  }

  resolve(spelling: Spelling, scope: Scope): XmlName {
    return spelling.scope === scope ? spelling.name! : this.resolveAfresh(spelling, scope);
  }

  private add(raw: string): Spelling {
    const spelling = new Spelling(raw);
    this.makeRoom(raw.length);
    this.spellings.set(raw, spelling);
    return spelling;
  }

  private resolveAfresh(spelling: Spelling, scope: Scope): XmlName {
    const { prefix, name: last } = spelling;
    const namespace = this.ofAttributes && prefix === "" ? "" : scope.resolve(prefix);
    if (namespace === undefined) throw undeclaredPrefix(spelling.raw, prefix, this.ofAttributes);
    let name = last;
    if (name?.namespace !== namespace) {
      if (last !== undefined) (spelling.others ??= new Map()).set(last.namespace, last);
      name = spelling.others?.get(namespace) ?? this.create(spelling, namespace);
    }
    spelling.name = name;
    spelling.scope = scope;
    return name;
  }

  private create(spelling: Spelling, namespace: string): XmlName {
    const { prefix, local, raw } = spelling;
    this.makeRoom(namespace.length + local.length);
    const known = this.knownName?.(namespace, local);
    return known === undefined
      ? { namespace, local, expanded: expandName(namespace, local), prefix, raw }
      : { namespace: known.namespace, local: known.local, expanded: known.expanded, prefix, raw };
  }

  private makeRoom(characters: number): void {
    this.weight += ENTRY_WEIGHT + characters;
    if (this.weight <= CAPACITY) return;
    for (const spelling of this.spellings.values()) spelling.retire();
    this.spellings.clear();
    this.weight = 0;
  }
}
