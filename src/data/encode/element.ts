/** Takes the data of one element apart: into its attributes, its text and its children. */
import { whiteSpaceOf } from "../../datatypes/index.js";
import type { ElementDeclaration } from "../../schema/index.js";
import { parseExpandedName, XSI_NIL, XSI_TYPE, type QName } from "../../support/index.js";
import { isRecord } from "../data.js";
import { TEXT, type AttributeMember, type Shape } from "../shape.js";
import { ChildGroup, groupOf, isWritableName } from "./content.js";
import type { Context } from "./context.js";
import type { Place } from "./place.js";
import { emptyMeansDefault, keyMeantBy, missingChild, notNillable, unknownKey, wrongValue } from "./problems.js";

const NO_KEYS = {};

export interface Attribute {
  readonly name: QName;
  readonly text: string;
}

export class ElementParts {
  readonly attributes: Attribute[] = [];
  /** For xsi:type. */
  typeName: QName | undefined = undefined;
  text = "";
  /** In the model's order. */
  readonly groups: ChildGroup[] = [];
  order: unknown = undefined;
  private isNil = false;
  /** Keys that are absent, but whose absence is not to be reported, since a problem with them has been. */
  private excused: string[] | undefined = undefined;

  constructor(
    private readonly context: Context,
    private readonly declaration: ElementDeclaration | undefined,
    readonly shape: Shape,
    private readonly place: Place,
  ) {}

  read(data: unknown): this {
    const { shape } = this;
    const object: Readonly<Record<string, unknown>> = isRecord(data) ? data : NO_KEYS;
    if (object === data) this.readKeys(object);
    else if (data === null) this.readNil(undefined);
    else if (shape.valueType !== undefined) this.readValue(data, undefined);
    else if (shape.isMixed && typeof data === "string") this.groups.push(new ChildGroup(TEXT, [data], 1));
    else return this.refuse(data);
    for (const member of shape.constrained) this.fillIn(member, object);
    if (!this.isNil && shape.requiredChildren.length > 0) this.checkRequired();
    return this;
  }

  private refuse(data: unknown): this {
    const isSingle = Array.isArray(data) && this.place.index < 0 && this.place.parent !== undefined;
    const hint = isSingle ? `"${this.place.key}" can occur only once.` : undefined;
    this.context.report(this.place, undefined, wrongValue("an object", data, hint));
    return this;
  }

  private readKeys(object: Readonly<Record<string, unknown>>): void {
    const { members } = this.shape;
    for (const key of Object.keys(object)) {
      const value = object[key];
      if (value === undefined) continue;
      const member = members.get(key);
      if (member === undefined) this.readOtherKey(key, value);
      else if (member.kind === "attribute") this.readAttribute(member, value);
      else this.addGroup(key, groupOf(this.context, member, value, this.place));
    }
  }

  /** The root's `$prefixes` has been dealt with already, with the option of that name. */
  private readOtherKey(key: string, value: unknown): void {
    const { context, shape, place } = this;
    if (key === "$value" && shape.valueType !== undefined) {
      this.readValue(value, key);
    } else if (key === "$type") {
      this.typeName = shape.type.name;
    } else if (key === "$nil") {
      if (value === true) this.readNil(key);
      else if (value !== false) context.report(place, key, wrongValue("true or false", value));
    } else if (key === "$order" && shape.content !== undefined) {
      this.order = value;
    } else if (key === "$anyAttributes" && shape.attributeWildcard !== undefined) {
      this.readAnyAttributes(value);
    } else if (key !== "$prefixes" || place.parent !== undefined) {
      const meant = keyMeantBy(key, shape);
      if (meant !== undefined) (this.excused ??= []).push(meant);
      context.report(place, key, unknownKey(key, shape, context.schema, meant));
    }
  }

  private readValue(value: unknown, key: string | undefined): void {
    const { context, declaration, shape, place } = this;
    const text = context.textOf(shape.writeValue!, value, place, key);
    this.text = text ?? "";
    if (text !== "" || (declaration?.valueConstraint?.text ?? "") === "") return;
    // An empty element takes the default (cvc-elt.5.1), and one with a space does not.
    if (whiteSpaceOf(shape.valueType!) === "collapse") this.text = " ";
    else context.report(place, key, emptyMeansDefault(declaration!));
  }

  private readNil(key: string | undefined): void {
    const { declaration } = this;
    this.isNil = true;
    if (declaration?.nillable === false) this.context.report(this.place, key, notNillable(declaration));
    else this.attributes.push({ name: XSI_NIL, text: "true" });
  }

  private readAttribute({ key, name, write }: AttributeMember, value: unknown): void {
    const text = this.context.textOf(write, value, this.place, key);
    if (text !== undefined) this.attributes.push({ name, text });
  }

  private readAnyAttributes(values: unknown): void {
    const { context, shape } = this;
    const place = this.place.at("$anyAttributes");
    if (!isRecord(values)) {
      context.report(place, undefined, wrongValue("an object", values));
      return;
    }
    for (const [key, value] of Object.entries(values)) {
      const name = parseExpandedName(key);
      const own = shape.attributes.get(name.expanded)?.key;
      if (value === undefined) continue;
      if (own === undefined && isAttributeName(name)) {
        const text = context.textOfAny(shape.typeOfAnyAttribute(context.schema, name), value, place, key);
        if (text !== undefined) this.attributes.push({ name, text });
      } else {
        context.report(place, key, {
          code: "data-key",
          message: `${JSON.stringify(key)} cannot be a key of "$anyAttributes".`,
          hint: own ? `The type declares it, so use the key "${own}".` : `Use "local" or "{namespace}local".`,
        });
      }
    }
  }

  /** A required attribute with a fixed value can have no other. */
  private fillIn(member: AttributeMember, object: Readonly<Record<string, unknown>>): void {
    const { key, use, read } = member;
    if (use.required && (!Object.hasOwn(object, key) || object[key] === undefined))
      this.readAttribute(member, read(use.valueConstraint!.text, use.valueConstraint!.scope));
  }

  /** Keys mostly come in the model's order, so the place of a group is sought from the end. */
  private addGroup(key: string, group: ChildGroup | undefined): void {
    const { groups } = this;
    if (group === undefined) (this.excused ??= []).push(key);
    if (group === undefined || group.count === 0) return;
    let index = groups.length;
    for (; index > 0 && groups[index - 1]!.member.rank > group.member.rank; index--) groups[index] = groups[index - 1]!;
    groups[index] = group;
  }

  private checkRequired(): void {
    const { shape, groups } = this;
    let present = 0;
    for (const { member } of groups) if (member.min > 0) present++;
    if (present === shape.requiredChildren.length) return;
    for (const member of shape.requiredChildren) {
      if (groups.some((group) => group.member === member) || this.excused?.includes(member.key)) continue;
      this.context.report(this.place, member.key, missingChild(member, shape));
    }
  }
}

/** A namespace declaration, xsi:type and xsi:nil would change what the rest of the element means. */
function isAttributeName(name: QName): boolean {
  return isWritableName(name) && ![XSI_TYPE.expanded, XSI_NIL.expanded, "xmlns"].includes(name.expanded);
}
