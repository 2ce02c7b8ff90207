/** The attributes of one start tag, as written. A value that the scanner found stays as bytes until it is asked for. */
import type { ByteCheck } from "./events.js";
import type { WrittenName } from "./name-cache.js";

/** Up to this many attributes, comparing each pair is cheaper than a table. */
export const FEW_ATTRIBUTES = 8;

/** Where the values that are given as ranges stand. */
export interface ByteSource {
  readonly bytes: Uint8Array;
  text(start: number, end: number): string;
}

/** Reused for every attribute at its place in a tag. */
class Attribute {
  /** Undefined until it is asked for, if the value is a range. */
  value: string | undefined = undefined;
  /** -1 unless the value is a range. */
  nameStart = -1;
  start = 0;
  end = 0;

  constructor(public name: WrittenName) {}
}

export class Attributes {
  count = 0;
  hasDeclarations = false;
  source: ByteSource | undefined = undefined;
  private readonly items: Attribute[] = [];

  /** Makes ready for the next tag. */
  clear(): void {
    this.count = 0;
    this.hasDeclarations = false;
  }

  add(name: WrittenName, value: string): void {
    const item = this.next(name);
    item.value = value;
    item.nameStart = -1;
  }

  /** The range must be the value exactly, as UTF-8. */
  addRange(name: WrittenName, nameStart: number, start: number, end: number): void {
    const item = this.next(name);
    item.value = undefined;
    item.nameStart = nameStart;
    item.start = start;
    item.end = end;
  }

  nameAt(index: number): WrittenName {
    return this.items[index]!.name;
  }

  valueAt(index: number): string {
    const item = this.items[index]!;
    return (item.value ??= this.source!.text(item.start, item.end));
  }

  /** From the name to just after the closing quotation mark. Undefined unless it is one of the first, and a range. */
  writtenRange(raw: string): { from: number; to: number } | undefined {
    const item = this.items.slice(0, Math.min(this.count, FEW_ATTRIBUTES)).find(({ name }) => name.raw === raw);
    return item === undefined || item.nameStart < 0 ? undefined : { from: item.nameStart, to: item.end + 1 };
  }

  replaceValue(index: number, value: string): void {
    this.items[index]!.value = value;
  }

  /** False also if the value is not at hand as bytes. */
  passes(index: number, check: ByteCheck): boolean {
    const { value, start, end } = this.items[index]!;
    return value === undefined && check(this.source!.bytes, start, end);
  }

  /** §3.1, Unique Att Spec. */
  hasNameTwice(): boolean {
    const { items, count } = this;
    if (count > FEW_ATTRIBUTES) return new Set(items.slice(0, count).map(({ name }) => name.raw)).size < count;
    for (let second = 1; second < count; second++) {
      for (let first = 0; first < second; first++) if (items[first]!.name.raw === items[second]!.name.raw) return true;
    }
    return false;
  }

  /** Leaves the other attributes in their order. */
  removeDeclarations(): void {
    const { items } = this;
    let kept = 0;
    for (let index = 0; index < this.count; index++) {
      const item = items[index]!;
      if (item.name.declares !== undefined) continue;
      items[index] = items[kept]!;
      items[kept++] = item;
    }
    this.count = kept;
  }

  private next(name: WrittenName): Attribute {
    const { items } = this;
    if (this.count === items.length) items.push(new Attribute(name));
    const item = items[this.count++]!;
    item.name = name;
    if (name.declares !== undefined) this.hasDeclarations = true;
    return item;
  }
}
