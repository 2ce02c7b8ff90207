/** A document's entities, and the budget that bounds their expansion. */
import { LimitError, quote, type Limits } from "../../support/index.js";
import type { XmlDialect } from "../dialect.js";
import { shown, XmlFault } from "../fault.js";
import { checkNameLength } from "../namespaces.js";
import { PREDEFINED_ENTITIES, referenceAt, referencedCharacter, undeclaredEntity } from "../references.js";

export type Entity =
  | { readonly kind: "internal"; readonly text: string }
  | { readonly kind: "external"; readonly systemId: string }
  | { readonly kind: "unparsed" };

export class Entities {
  readonly general = new Map<string, Entity>();
  readonly parameter = new Map<string, Entity>();
  readonly unparsed = new Set<string>();
  /** The system identifier of the external subset, which is never read. */
  externalSubset: string | undefined = undefined;

  /** Whether "&name" or "%name" is being expanded. Keys stay, since deleting and adding one is slow in a large map. */
  private readonly isOpen = new Map<string, boolean>();
  private expandedLength = 0;
  /** The first parameter entity that was referred to and not read. */
  private unread: string | undefined = undefined;
  /** The general entities whose declarations were passed over for that reason. */
  private readonly ignored = new Set<string>();

  constructor(
    readonly dialect: XmlDialect,
    readonly limits: Readonly<Limits>,
    private readonly isStandalone: boolean,
  ) {}

  /**
   * §5.1: an unread parameter entity may declare anything, and the first declaration binds. So the entity and
   * attribute-list declarations after it must not be used, unless the document says that it is standalone.
   */
  get ignoresDeclarations(): boolean {
    return this.unread !== undefined && !this.isStandalone;
  }

  /** §4.4.8: passes over a reference to a parameter entity that is external, or that an unread one may declare. */
  skipIfUnread(name: string): boolean {
    const entity = this.parameter.get(name);
    const isUnread = entity === undefined ? this.ignoresDeclarations : entity.kind === "external";
    if (isUnread) this.unread ??= name;
    return isUnread;
  }

  /** §4.2: the first declaration of a name binds. */
  declare(name: string, isParameter: boolean, entity: Entity): void {
    checkNameLength(name, this.limits);
    const table = isParameter ? this.parameter : this.general;
    if (table.has(name) || (!isParameter && PREDEFINED_ENTITIES.has(name))) return;
    if (this.ignoresDeclarations) {
      if (!isParameter) this.ignored.add(name);
      return;
    }
    table.set(name, entity);
    if (entity.kind === "unparsed") this.unparsed.add(name);
  }

  countExpansion(characters: number): void {
    this.expandedLength += characters;
    const { entityExpansion } = this.limits;
    if (this.expandedLength > entityExpansion) {
      throw new LimitError(
        "entityExpansion",
        entityExpansion,
        "Entities and attribute defaults add too much to the document",
      );
    }
  }

  /**
   * Starts to expand an entity, and returns its replacement text. All of that text counts toward the limit, references
   * included, so even a tree of entities whose leaves are empty is bounded.
   */
  enter(sign: "&" | "%", name: string): string {
    const entity = (sign === "&" ? this.general : this.parameter).get(name);
    if (entity?.kind !== "internal") throw this.unusable(sign, name, entity);
    const reference = sign + name;
    if (this.isOpen.get(reference) === true) {
      throw new XmlFault(
        "xml-entity",
        `The entity "${sign}${shown(name)};" refers to itself, directly or through others.`,
      );
    }
    this.isOpen.set(reference, true);
    this.countExpansion(entity.text.length);
    return entity.text;
  }

  leave(sign: "&" | "%", name: string): void {
    this.isOpen.set(sign + name, false);
  }

  /** §3.3.3: the value that an attribute's literal stands for, before its type is considered. */
  attributeValue(literal: string): string {
    const pieces: string[] = [];
    const outer: { name: string; text: string; index: number }[] = [];
    const special = /[&<\t\n\r]/g;
    for (let text = literal, index = 0; ;) {
      special.lastIndex = index;
      const stop = special.test(text) ? special.lastIndex - 1 : text.length;
      if (stop > index) pieces.push(text.slice(index, stop));
      if (stop === text.length) {
        const frame = outer.pop();
        if (frame === undefined) return pieces.join("");
        this.leave("&", frame.name);
        ({ text, index } = frame);
      } else if (text[stop] === "&") {
        const name = referenceAt(text, stop);
        const character = this.characterFor(name);
        index = stop + name.length + 2;
        if (character !== undefined) {
          pieces.push(character);
        } else {
          outer.push({ name, text, index });
          text = this.enter("&", name);
          index = 0;
        }
      } else if (text[stop] === "<") {
        throw lessThanInAttribute(outer.at(-1)?.name);
      } else {
        pieces.push(" ");
        index = stop + 1;
      }
    }
  }

  /** Checks the form of an attribute's literal, without looking up the entities that it names. */
  checkAttributeLiteral(literal: string): void {
    if (literal.includes("<")) throw lessThanInAttribute(undefined);
    for (const { index } of literal.matchAll(/&/g)) this.characterFor(referenceAt(literal, index));
  }

  /** What a character reference or a predefined entity stands for. */
  characterFor(body: string): string | undefined {
    return body.startsWith("#") ? referencedCharacter(body, this.dialect) : PREDEFINED_ENTITIES.get(body);
  }

  /** The fault of a reference to a general entity that has no usable declaration. */
  undeclared(name: string): XmlFault {
    if (this.unread === undefined) return undeclaredEntity(name, this.externalSubset);
    const unread = `"%${shown(this.unread)};"`;
    if (this.ignored.has(name)) {
      return new XmlFault(
        "xml-entity",
        `The entity "&${shown(name)};" is declared after ${unread}, which is never loaded and may declare it otherwise.`,
        { hint: `Move its declaration before ${unread}, or put standalone="yes" in the XML declaration.` },
      );
    }
    const entity = this.parameter.get(this.unread);
    return undeclaredEntity(name, entity?.kind === "external" ? entity.systemId : undefined);
  }

  private unusable(sign: "&" | "%", name: string, entity: Entity | undefined): XmlFault {
    const subject = `The entity "${sign}${shown(name)};"`;
    if (entity === undefined) {
      return sign === "&" ? this.undeclared(name) : new XmlFault("xml-entity", `${subject} is not declared.`);
    }
    if (entity.kind !== "external") {
      return new XmlFault("xml-entity", `${subject} is unparsed data, which cannot be referred to.`, {
        hint: 'Give its name, without "&" and ";", in an attribute of type ENTITY.',
      });
    }
    return new XmlFault(
      "xml-entity",
      `${subject} is external (${quote(entity.systemId)}), and external entities are never loaded.`,
      {
        hint: "Put its content in the document. If you trust the document, xmllint --noent can do that.",
      },
    );
  }
}

/** §3.1, No < in Attribute Values. */
function lessThanInAttribute(entity: string | undefined): XmlFault {
  const cause = entity === undefined ? "" : `, but the entity "&${shown(entity)};" has one`;
  return new XmlFault("xml-entity", `The value of an attribute must not contain "<"${cause}.`, {
    hint: 'Write "&lt;".',
  });
}
