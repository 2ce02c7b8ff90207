/** Gathers the data of one element. */
import { parseExpandedName } from "../../support/index.js";
import { setKey, type AnyElement, type Data, type DataObject } from "../data.js";
import { findOrder, type Siblings } from "../order.js";
import { isRepeated, TEXT, type ContentMember, type Shape } from "../shape.js";

/** There is one for each depth, used again by every element at that depth. */
export class OpenElement {
  shape!: Shape;
  /** The key that it has in its parent. Absent at the top. */
  member: ContentMember | undefined = undefined;
  /** Absent while the data is a bare value. */
  object: DataObject | undefined = undefined;
  /** The text since the last tag. */
  text = "";
  private lastMember: ContentMember | undefined = undefined;
  /** The array under `lastMember`, if that is repeated. */
  private lastItems: Data[] = [];
  /** The key of each child so far. It is kept only once the children have left the model's order. */
  private order: string[] | undefined = undefined;

  open(shape: Shape, member: ContentMember | undefined, object: DataObject | undefined): void {
    this.shape = shape;
    this.member = member;
    this.object = object;
    this.text = "";
    this.lastMember = this.order = undefined;
  }

  add(member: ContentMember, data: Data): void {
    const { lastMember } = this;
    if (member === lastMember) {
      this.lastItems.push(data);
    } else {
      if (lastMember !== undefined && member.rank < lastMember.rank) this.order ??= this.keysSoFar();
      this.startRun(member, data);
    }
    this.order?.push(member.key);
  }

  /** In mixed content, makes the text since the last tag a piece of `$text`. */
  addText(): void {
    if (this.text === "") return;
    this.add(TEXT, this.text);
    this.text = "";
  }

  /** Adds `$order`, if the children would be written in another order without it. */
  addOrder(): void {
    if (this.order !== undefined && !this.isImplied(this.order)) this.object!.$order = this.order;
  }

  private startRun(member: ContentMember, data: Data): void {
    const object = this.object!;
    this.lastMember = member;
    if (!isRepeated(member)) setKey(object, member.key, data);
    else if (this.order === undefined || !Object.hasOwn(object, member.key))
      setKey(object, member.key, (this.lastItems = [data]));
    else (this.lastItems = object[member.key] as Data[]).push(data);
  }

  private isImplied(order: readonly string[]): boolean {
    const textEnd = order[0] === TEXT.key ? 1 : 0;
    if (order.includes(TEXT.key, textEnd)) return false;
    const found = findOrder(this.shape, this.groups().slice(textEnd));
    return found?.outcome === "found" && found.children.every(({ member }, i) => member.key === order[textEnd + i]);
  }

  private keysSoFar(): string[] {
    const keys: string[] = [];
    for (const { member, count } of this.groups()) for (let index = 0; index < count; index++) keys.push(member.key);
    return keys;
  }

  /** The content so far, in the model's order. */
  private groups(): Siblings[] {
    const object = this.object!;
    const groups: Siblings[] = [];
    for (const key of Object.keys(object)) {
      const member = this.shape.members.get(key);
      if (member === undefined || member.kind === "attribute") continue;
      const items = isRepeated(member) ? (object[key] as Data[]) : undefined;
      const any = member.kind === "any" ? (items as AnyElement[]) : undefined;
      groups.push({ member, count: items?.length ?? 1, names: any?.map(({ name }) => parseExpandedName(name)) });
    }
    return groups.sort((a, b) => a.member.rank - b.member.rank);
  }
}
