/** A document's entities, and the rules on where each kind may be used (§4.4). */
import { cached, quote, type Limits } from "../../support/index.js";
import type { XmlDialect } from "../dialect.js";
import { ExpansionBudget, type ExternalFile, type FileRequest, type Origin } from "../external/files.js";
import { readEntityText, type ExternalText } from "../external/text.js";
import { shown, XmlFault } from "../fault.js";
import { checkNameLength } from "../namespaces.js";
import {
  PREDEFINED_ENTITIES,
  referenceAt,
  referencedCharacter,
  undeclaredEntity,
  UNLESS_ASKED,
} from "../references.js";

export type ExternalId = Pick<FileRequest, "location" | "publicId">;

export type Entity =
  | { readonly kind: "internal"; readonly text: string }
  | { readonly kind: "external"; readonly id: ExternalId }
  | { readonly kind: "unparsed" };

/** `declaredIn` is the URI of the external file that has the declaration, if one does. */
type DeclaredEntity = Entity & { readonly declaredIn: string | undefined };

export class Entities {
  readonly general = new Map<string, DeclaredEntity>();
  readonly parameter = new Map<string, DeclaredEntity>();
  readonly unparsed = new Set<string>();
  readonly budget: ExpansionBudget;
  externalSubset: ExternalId | undefined = undefined;
  /** While declarations are being read from an external file, its URI. */
  declaringFile: string | undefined = undefined;

  /** Whether "&name" or "%name" is being expanded. Keys stay, since deleting and adding one is slow in a large map. */
  private readonly isOpen = new Map<string, boolean>();
  /** Present only if external entities are to be read. */
  private readonly origin: Origin | undefined;
  private readonly texts = new Map<ExternalFile, ExternalText>();
  /** The first parameter entity that was referred to and not read. */
  private unread: string | undefined = undefined;
  /** The general entities whose declarations were passed over for that reason. */
  private readonly ignored = new Set<string>();

  constructor(
    readonly dialect: XmlDialect,
    readonly limits: Readonly<Limits>,
    private readonly isStandalone: boolean,
    origin: Origin | undefined,
  ) {
    this.budget = origin?.files.budget ?? new ExpansionBudget(limits);
    this.origin = origin?.files.readsEntities === true ? origin : undefined;
  }

  /**
   * §5.1: an unread parameter entity may declare anything, and the first declaration binds. So the entity and
   * attribute-list declarations after it must not be used, unless the document says that it is standalone.
   */
  get ignoresDeclarations(): boolean {
    return this.unread !== undefined && !this.isStandalone;
  }

  /** §4.4.8: passes over a reference to a parameter entity that is external, or that an unread one may declare. */
  skipIfUnread(name: string): boolean {
    if (this.origin !== undefined) return false;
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
    table.set(name, { ...entity, declaredIn: this.declaringFile });
    if (entity.kind === "unparsed") this.unparsed.add(name);
  }

  /** Nothing, unless the DOCTYPE names one and external entities are to be read. */
  readExternalSubset(): ExternalText | undefined {
    const { externalSubset: id, origin } = this;
    return id && origin && this.readFile({ kind: "dtd", ...id, base: origin.uri }, "The DTD", origin);
  }

  /**
   * Starts to expand an entity, and returns its replacement text. All of that text counts toward the limit, references
   * included, so even a tree of entities whose leaves are empty is bounded.
   */
  enter(sign: "&" | "%", name: string): string | ExternalText {
    const { origin } = this;
    const entity = (sign === "&" ? this.general : this.parameter).get(name);
    if (entity === undefined || entity.kind === "unparsed") throw this.unusable(sign, name, entity);
    this.markOpen(sign, name, entity);
    if (entity.kind === "internal") {
      this.budget.spend(entity.text.length);
      return entity.text;
    }
    if (origin === undefined) throw this.unusable(sign, name, entity);
    const request = { kind: "entity", ...entity.id, base: entity.declaredIn ?? origin.uri } as const;
    return this.readFile(request, subjectOf(sign, name), origin);
  }

  private markOpen(sign: "&" | "%", name: string, { declaredIn }: DeclaredEntity): void {
    if (this.isOpen.get(sign + name) === true) {
      throw new XmlFault("xml-entity", `${subjectOf(sign, name)} refers to itself, directly or through others.`);
    }
    // §4.1, Entity Declared.
    if (this.isStandalone && sign === "&" && declaredIn !== undefined && this.declaringFile === undefined) {
      throw new XmlFault("xml-entity", `${subjectOf(sign, name)} is declared outside a document that is standalone.`, {
        hint: 'Remove standalone="yes" from the XML declaration.',
      });
    }
    this.isOpen.set(sign + name, true);
  }

  private readFile(request: FileRequest, subject: string, { files }: Origin): ExternalText {
    const file = files.use(request);
    if ("content" in file) return cached(this.texts, file, () => readEntityText(file, this.dialect));
    throw new XmlFault("xml-entity", `${subject} cannot be loaded: ${file.problem}.`, { hint: file.hint });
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
          text = this.enterInAttribute(name);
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

  /** §3.1, No External Entity References. */
  private enterInAttribute(name: string): string {
    if (this.general.get(name)?.kind !== "external") return this.enter("&", name) as string;
    const message = `${subjectOf("&", name)} is external, and those are never loaded into the value of an attribute.`;
    throw new XmlFault("xml-entity", message, { hint: "Put its content in the value, or in an internal entity." });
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
    if (this.unread === undefined)
      return undeclaredEntity(name, this.origin ? undefined : this.externalSubset?.location);
    const unread = `"%${shown(this.unread)};"`;
    if (this.ignored.has(name)) {
      return new XmlFault(
        "xml-entity",
        `The entity "&${shown(name)};" is declared after ${unread}, which may declare it otherwise, and is never loaded${UNLESS_ASKED}.`,
        { hint: `Move its declaration before ${unread}, or put standalone="yes" in the XML declaration.` },
      );
    }
    const entity = this.parameter.get(this.unread);
    return undeclaredEntity(name, entity?.kind === "external" ? entity.id.location : undefined);
  }

  private unusable(sign: "&" | "%", name: string, entity: Entity | undefined): XmlFault {
    const subject = subjectOf(sign, name);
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
      `${subject} is external (${quote(entity.id.location)}), and external entities are never loaded${UNLESS_ASKED}.`,
      { hint: "To do without the file, put its content in place of the reference." },
    );
  }
}

function subjectOf(sign: "&" | "%", name: string): string {
  return `The entity "${sign}${shown(name)};"`;
}

/** §3.1, No < in Attribute Values. */
function lessThanInAttribute(entity: string | undefined): XmlFault {
  const cause = entity === undefined ? "" : `, but the entity "&${shown(entity)};" has one`;
  return new XmlFault("xml-entity", `The value of an attribute must not contain "<"${cause}.`, {
    hint: 'Write "&lt;".',
  });
}
