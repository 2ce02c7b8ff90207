/** Builds data from what the validator's listeners hear. After an error it builds nothing more. */
import type { CompiledSchema, LeafParticle, TypeDefinition } from "../../schema/index.js";
import { detach, getByName, isSameName, memoize, XSI_TYPE, type QName } from "../../support/index.js";
import { isInstanceAttribute, type ElementValue, type Frame, type Listener } from "../../validate/index.js";
import { XmlWriter, type StartTag } from "../../xml/index.js";
import { rememberShape } from "../children.js";
import { setKey, type Data, type DataObject } from "../data.js";
import { FragmentCopier } from "../fragment.js";
import { shapeOf, type ContentMember, type Shape } from "../shape.js";
import { mayHoldName } from "../values/form.js";
import { readerFor } from "../values/read.js";
import { OpenElement } from "./open-element.js";

export interface DecoderOptions {
  /** Is given each outermost element that the decoder hears of. */
  readonly onElement: (name: QName, data: Data) => void;
  /** Copies each text, so that a value that the caller keeps does not keep a part of the document in memory. */
  readonly detaches: boolean;
}

export class Decoder implements Listener {
  private readonly open: OpenElement[] = [];
  private depth = 0;
  private top: OpenElement | undefined = undefined;
  /** Present inside an element that is kept as XML. */
  private fragment: { readonly writer: XmlWriter; readonly copier: FragmentCopier } | undefined = undefined;
  private hasFailed = false;

  constructor(
    private readonly schema: CompiledSchema,
    private readonly options: DecoderOptions,
  ) {}

  startElement(frame: Frame, particle: LeafParticle | undefined, tag: StartTag): void {
    if (this.hasFailed) return;
    const { top: parent } = this;
    const { declaration, plan } = frame;
    const isAny = particle?.term.kind === "wildcard";
    if (parent?.shape.isMixed === true) parent.addText();
    if (this.fragment !== undefined || plan.type === undefined || (isAny && declaration === undefined)) {
      this.startXml(frame, tag);
      return;
    }
    const child = parent === undefined || isAny ? undefined : getByName(parent.shape.children, tag.name);
    const member = isAny ? parent?.shape.any : child;
    if (parent !== undefined && (particle === undefined || member === undefined)) {
      this.hasFailed = true;
      return;
    }
    const shape = child?.shapeFor(plan.type) ?? shapeOf(plan.type);
    // A bare value stays bare if xsi:type only repeats its declared type.
    const isTypeImplied = shape.isBare && declaration?.type === plan.type && declaration.alternatives.length === 0;
    const object = shape.isBare && (isTypeImplied || tag.attributeCount === 0) ? undefined : this.objectOf(shape, tag);
    if (shape.keepsPrefixes && frame.depth === 1) object!.$prefixes = prefixesOf(tag);
    this.top = this.open[this.depth++] ??= new OpenElement();
    this.top.open(shape, member, object);
  }

  plainLeaf(tag: StartTag, type: TypeDefinition, text: string): void {
    if (this.hasFailed) return;
    if (this.fragment !== undefined) {
      const { copier } = this.fragment;
      copier.startElement(tag, holdsNames(type));
      copier.text(text);
      copier.endElement();
      return;
    }
    const { top: parent } = this;
    const member = parent && getByName(parent.shape.children, tag.name);
    const data = this.leafData(member?.shapeFor(type) ?? shapeOf(type), tag, this.own(text));
    if (parent?.shape.isMixed === true) parent.addText();
    this.deliver(tag.name, member, data);
  }

  text({ content }: Frame, text: string): void {
    if (this.fragment !== undefined) this.fragment.copier.text(text);
    else if (this.top !== undefined && content !== "elements") this.top.text += this.own(text);
  }

  endElement(frame: Frame, content: ElementValue, valid: boolean): void {
    this.hasFailed ||= !valid;
    if (this.hasFailed) return;
    if (this.fragment !== undefined) {
      this.endXml(frame.name);
      return;
    }
    const element = this.top!;
    this.top = --this.depth === 0 ? undefined : this.open[this.depth - 1];
    this.deliver(frame.name, element.member, finish(element, frame, content));
  }

  private deliver(name: QName, member: ContentMember | undefined, data: Data): void {
    if (this.top === undefined) this.options.onElement(name, data);
    else this.top.add(member!, member!.kind === "any" ? { name: name.expanded, data } : data);
  }

  private leafData(shape: Shape, tag: StartTag, text: string): Data {
    if (shape.isBare) return shape.readValue!(text, tag.scope);
    const object = this.objectOf(shape, tag);
    if (shape.readValue !== undefined) object.$value = shape.readValue(text, tag.scope);
    else if (text !== "") object.$text = [text];
    return object;
  }

  /** An object with the tag's attributes, and the defaults of those that it lacks. */
  private objectOf(shape: Shape, tag: StartTag): DataObject {
    const object: DataObject = {};
    if (shape.valueType === undefined) rememberShape(object, shape);
    for (let index = 0; index < tag.attributeCount; index++) {
      const name = tag.attributeNames[index]!;
      const text = this.own(tag.attributeValue(index));
      const member = getByName(shape.attributes, name);
      if (member !== undefined) setKey(object, member.key, member.read(text, tag.scope));
      else if (isSameName(name, XSI_TYPE)) object.$type = shape.type.name?.expanded ?? "";
      else if (!isInstanceAttribute(name)) this.addAnyAttribute(object, shape, name, text, tag);
    }
    for (const { key, use, read } of shape.constrained) {
      if (!Object.hasOwn(object, key)) setKey(object, key, read(use.valueConstraint!.text, use.valueConstraint!.scope));
    }
    return object;
  }

  private addAnyAttribute(object: DataObject, shape: Shape, name: QName, text: string, { scope }: StartTag): void {
    const type = shape.typeOfAnyAttribute(this.schema, name);
    setKey((object.$anyAttributes ??= {}) as DataObject, name.expanded, type ? readerFor(type)(text, scope) : text);
  }

  private startXml({ plan }: Frame, tag: StartTag): void {
    if (this.fragment === undefined) {
      const writer = new XmlWriter({ isFragment: true });
      this.fragment = { writer, copier: new FragmentCopier(writer) };
    }
    this.fragment.copier.startElement(tag, plan.type !== undefined && holdsNames(plan.type));
  }

  private endXml(name: QName): void {
    const { writer, copier } = this.fragment!;
    copier.endElement();
    if (copier.depth > 0) return;
    this.fragment = undefined;
    const element = { name: name.expanded, xml: detach(writer.take()) };
    if (this.top === undefined) this.options.onElement(name, element);
    else this.top.add(this.top.shape.any!, element);
  }

  private own(text: string): string {
    return this.options.detaches ? detach(text) : text;
  }
}

function finish(element: OpenElement, frame: Frame, { text, defaulted }: ElementValue): Data {
  const { shape, object } = element;
  if (frame.nilled) return isEmpty(object) ? null : Object.assign(object!, { $nil: true });
  if (defaulted) element.text = text!;
  if (shape.readValue !== undefined) {
    const value = shape.readValue(element.text, defaulted ? frame.declaration!.valueConstraint!.scope : frame.scope);
    if (object === undefined || (shape.isBare && isEmpty(object))) return value;
    object.$value = value;
    return object;
  }
  if (shape.isMixed) element.addText();
  element.addOrder();
  return object!;
}

function prefixesOf({ scope }: StartTag): DataObject {
  return Object.fromEntries([...scope.bindings()].filter(([prefix]) => prefix !== "xml"));
}

function isEmpty(object: DataObject | undefined): boolean {
  return object === undefined || Object.keys(object).length === 0;
}

const holdsNames = memoize((type: TypeDefinition) => {
  const { valueType, attributes } = shapeOf(type);
  const types = Array.from(attributes.values(), ({ use }) => use.declaration.type).concat(valueType ?? []);
  return types.some(mayHoldName);
});
