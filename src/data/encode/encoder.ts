/** Walks data and writes its XML, a piece at a time. It keeps its own stack, so any depth will do. */
import type { Cursor } from "../../fsm/index.js";
import {
  declarationOfChild,
  type CompiledSchema,
  type ElementDeclaration,
  type LeafParticle,
} from "../../schema/index.js";
import { detach, XSI_TYPE, type Limits, type QName } from "../../support/index.js";
import { firstUnwritable, XmlWriter, type Binding } from "../../xml/index.js";
import { isRecord } from "../data.js";
import { isRepeated, shapeOf, type ChildMember, type Shape } from "../shape.js";
import { Unfit } from "../values/write.js";
import { readBindings, withDefault } from "./bindings.js";
import { Content, Feed, readAnyItem, type ChildGroup } from "./content.js";
import { Context } from "./context.js";
import { ElementParts } from "./element.js";
import { inheritedFrom, namedType, selectedType, type InheritedAttributes } from "./governing-type.js";
import { Namespaces, type Declared } from "./namespaces.js";
import { Place } from "./place.js";
import type { PlaceLog } from "./place-log.js";
import { cycle, notAnyItem, undeclaredElement, unfitValue } from "./problems.js";
import { RawXmlWriter } from "./raw-xml.js";

/** Each piece is made flat while its parts are young, and so cheap to collect. */
const PIECE_LENGTH = 16_384;

export interface EncoderSettings {
  readonly schema: CompiledSchema;
  readonly root: QName;
  readonly indent: number | undefined;
  readonly bindings: readonly Binding[];
  readonly limits: Readonly<Limits>;
  readonly maxErrors: number;
  readonly takesIterables: boolean;
}

interface OpenElement {
  readonly data: unknown;
  readonly place: Place;
  readonly content: Content;
  readonly declared: Declared | undefined;
  readonly inherited: InheritedAttributes | undefined;
  /** Present only where the name of a child does not tell its declaration. */
  readonly cursor: Cursor<LeafParticle> | undefined;
}

export class Encoder {
  readonly context: Context;
  /** The output up to the end of the root's name, after which its namespace declarations go. */
  head = "";
  private readonly writer: XmlWriter;
  private readonly open: OpenElement[] = [];
  /** The data of the open elements. */
  private readonly ancestors = new Set<unknown>();
  private rawXml: RawXmlWriter | undefined = undefined;
  private lengthTaken = 0;
  private readonly hasInheritance: boolean;

  /** @param log Is told where each element starts. */
  constructor(
    private readonly settings: EncoderSettings,
    data: unknown,
    private readonly log?: PlaceLog,
  ) {
    const { schema, root, indent, bindings, takesIterables } = settings;
    const own = readBindings((isRecord(data) ? data.$prefixes : undefined) ?? {});
    const chosen = withDefault(typeof own === "string" ? bindings : [...own, ...bindings], root, schema);
    const namespaces = new Namespaces(schema.namespaces, chosen);
    this.writer = new XmlWriter({ indent });
    this.context = new Context(schema, namespaces, takesIterables, () => this.offset);
    this.hasInheritance = schema.xsdVersion === "1.1";
    const place = new Place();
    if (typeof own === "string") this.context.report(place, "$prefixes", unfitValue(new Unfit(own)));
    this.writeGlobal(root, data, place);
  }

  get hasEnded(): boolean {
    return this.open.length === 0;
  }

  /** The document has ended, or has so many problems that there is no point in going on. */
  get isDone(): boolean {
    return this.hasEnded || this.context.problems.length > this.settings.maxErrors;
  }

  /** Writes until a piece is full. If it needs an item of a feed before that, it gives the feed. */
  advance(): Feed | undefined {
    while (!this.isDone && this.writer.length < PIECE_LENGTH) {
      const parent = this.open.at(-1)!;
      const group = parent.content.nextGroup();
      if (group === undefined) this.close();
      else if (group.value instanceof Feed && !group.value.hasItem) return group.value;
      else this.writeNextOf(group, parent);
    }
    return undefined;
  }

  take(): string {
    this.lengthTaken = this.offset;
    return detach(this.writer.take());
  }

  /** Those of the open elements, innermost first. */
  feeds(): Feed[] {
    return this.open.flatMap(({ content }) => content.feeds()).reverse();
  }

  private get offset(): number {
    return this.lengthTaken + this.writer.length;
  }

  private writeNextOf(group: ChildGroup, parent: OpenElement): void {
    const { member } = group;
    const place = parent.place.at(member.key, isRepeated(member) ? group.written : -1);
    const item = group.take();
    if (member.kind === "child") this.writeChild(member, item, place, parent);
    else if (member.kind === "any") this.writeAny(item, place, parent);
    else this.writer.text(this.context.textOfAny(undefined, item, place) ?? "");
  }

  private writeChild(member: ChildMember, data: unknown, place: Place, { cursor }: OpenElement): void {
    if (cursor === undefined && this.wroteBareValue(member, data, place)) return;
    const particle = cursor?.step(member.name)?.label;
    const own = particle && declarationOfChild(this.settings.schema.elements, particle, member.name);
    this.writeElement(member.name, own ?? member.declarations[0], data, place, member);
  }

  /** The usual child is a value and no more, which needs no taking apart. All else is left to `writeElement`. */
  private wroteBareValue(member: ChildMember, data: unknown, place: Place): boolean {
    const { type, alternatives } = member.declarations[0]!;
    if (typeof data === "object" || alternatives.length > 0) return false;
    const { isBare, writeValue } = member.shapeFor(type);
    const text = isBare ? writeValue!(data, this.context.namespaces) : "";
    if (typeof text !== "string" || text === "" || (typeof data === "string" && firstUnwritable(text) !== undefined))
      return false;
    const declared = this.writeStartTag(member.name, undefined, place);
    this.writer.text(text);
    this.writeEndTag(declared);
    return true;
  }

  private writeAny(item: unknown, place: Place, parent: OpenElement): void {
    const any = readAnyItem(item);
    if (any === undefined) {
      parent.place.hasProblem = true;
      this.context.report(place, undefined, notAnyItem(item));
      return;
    }
    parent.cursor?.step(any.name);
    if (any.xml === undefined) this.writeGlobal(any.name, any.data, place.at("data"));
    else this.writeRawXml(any.name, any.xml, place);
  }

  private writeRawXml(name: QName, xml: string, place: Place): void {
    const { context } = this;
    this.log?.add(place, this.offset);
    this.rawXml ??= new RawXmlWriter(this.writer, this.settings.limits);
    const problem = this.rawXml.write(xml, name, context.namespaces.defaultNamespace);
    if (problem === undefined) return;
    place.parent!.hasProblem = true;
    context.report(place, "xml", problem);
  }

  /** Without a declaration, `$type` can say what the element is (§5.2). */
  private writeGlobal(name: QName, data: unknown, place: Place): void {
    const { schema } = this.settings;
    const declaration = schema.elements.get(name.expanded);
    if (declaration === undefined && !(isRecord(data) && data.$type !== undefined)) {
      const otherwise = place.parent && "Give an element that has no declaration as { name, xml }.";
      this.context.report(place, undefined, undeclaredElement(name.expanded, schema, otherwise));
    }
    this.writeElement(name, declaration, data, place);
  }

  private writeElement(
    name: QName,
    declaration: ElementDeclaration | undefined,
    data: unknown,
    place: Place,
    member?: ChildMember,
  ): void {
    const { context, writer } = this;
    const shape = (place.shape = this.shapeOf(declaration, data, place, member));
    if (shape?.content !== undefined && this.ancestors.has(data)) this.reportCycle(data, place);
    const parts =
      shape && !place.hasProblem ? new ElementParts(context, declaration, shape, place).read(data) : undefined;
    // The order is found before the tag is written, so that its problems are listed before the errors that they cause.
    const hasContent = parts !== undefined && (parts.groups.length > 0 || parts.order !== undefined);
    const content = hasContent ? new Content(context, parts.shape, parts.groups, parts.order, place) : undefined;
    const declared = this.writeStartTag(name, parts, place);
    if (content === undefined) {
      writer.text(parts?.text ?? "");
      this.writeEndTag(declared);
    } else {
      this.descend({ data, place, content, declared }, parts!);
    }
  }

  private shapeOf(
    declaration: ElementDeclaration | undefined,
    data: unknown,
    place: Place,
    member: ChildMember | undefined,
  ): Shape | undefined {
    const given = isRecord(data) ? data.$type : undefined;
    const type =
      given !== undefined
        ? namedType(this.context, declaration, given, place)
        : declaration !== undefined && declaration.alternatives.length > 0
          ? selectedType(this.context, declaration, data, this.open.at(-1)?.inherited)
          : declaration?.type;
    return type && (member?.shapeFor(type) ?? shapeOf(type));
  }

  private writeStartTag(name: QName, parts: ElementParts | undefined, place: Place): Declared | undefined {
    const { writer } = this;
    const { namespaces } = this.context;
    const isRoot = place.parent === undefined;
    const type = parts?.typeName && namespaces.spellType(parts.typeName, name);
    const spelt = namespaces.spellElement(name);
    writer.startElement(spelt);
    this.log?.add(place, this.offset - `<${spelt}`.length);
    if (isRoot) this.head = this.take();
    if (type !== undefined) writer.attribute(namespaces.spellAttribute(XSI_TYPE), type);
    if (parts !== undefined) {
      for (const { name, text } of parts.attributes) writer.attribute(namespaces.spellAttribute(name), text);
    }
    return namespaces.declare(writer, isRoot);
  }

  private descend(element: Omit<OpenElement, "inherited" | "cursor">, { shape, attributes }: ElementParts): void {
    const { context } = this;
    const { data, place, content, declared } = element;
    const outer = this.open.at(-1)?.inherited;
    if (shape.isMixed) this.writer.stopIndenting();
    if (typeof data === "object") this.ancestors.add(data);
    this.open.push({
      data,
      place,
      content,
      declared,
      inherited: this.hasInheritance ? inheritedFrom(context, shape, attributes, outer) : undefined,
      cursor: shape.hasTwins ? shape.content!.automaton().start() : undefined,
    });
  }

  private close(): void {
    const { data, declared } = this.open.pop()!;
    this.ancestors.delete(data);
    this.writeEndTag(declared);
  }

  private writeEndTag(declared: Declared | undefined): void {
    this.writer.endElement();
    if (declared !== undefined) this.context.namespaces.undo(declared);
  }

  private reportCycle(data: unknown, place: Place): void {
    const outer = this.open.find((element) => element.data === data)!;
    this.context.report(place, undefined, cycle(outer.place.path()));
  }
}
