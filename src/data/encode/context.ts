import type { CompiledSchema } from "../../schema/index.js";
import type { SimpleType } from "../../datatypes/index.js";
import type { Problem } from "../../validate/index.js";
import { firstUnwritable } from "../../xml/index.js";
import { writerFor, type ValueWriter } from "../values/write.js";
import type { Namespaces } from "./namespaces.js";
import type { Place } from "./place.js";
import { unfitValue, unwritable, wrongValue } from "./problems.js";

/** What the parts of the encoder share while they write one document. */
export class Context {
  readonly problems: { readonly place: Place; readonly problem: Problem; readonly offset: number }[] = [];

  /**
   * @param takesIterables A repeated child may be any iterable, async or not.
   * @param offset Gives the length of the output so far.
   */
  constructor(
    readonly schema: CompiledSchema,
    readonly namespaces: Namespaces,
    readonly takesIterables: boolean,
    private readonly offset: () => number,
  ) {}

  /** @param key The element's key that is at fault, unless the element as a whole is. */
  report(element: Place, key: string | undefined, problem: Problem): void {
    element.hasProblem = true;
    this.problems.push({ place: key === undefined ? element : element.at(key), problem, offset: this.offset() });
  }

  /** The value as text, or undefined once its problem has been reported. */
  textOf(write: ValueWriter, value: unknown, element: Place, key?: string): string | undefined {
    const text = write(value, this.namespaces);
    const character = typeof text === "string" ? firstUnwritable(text) : undefined;
    if (typeof text !== "string") this.report(element, key, unfitValue(text));
    else if (character !== undefined) this.report(element, key, unwritable(character));
    else return text;
    return undefined;
  }

  /** The same for a value that may have no type, and must then be a string. */
  textOfAny(type: SimpleType | undefined, value: unknown, element: Place, key?: string): string | undefined {
    if (type !== undefined || typeof value === "string")
      return this.textOf(type ? writerFor(type) : String, value, element, key);
    this.report(element, key, wrongValue("a string", value));
    return undefined;
  }
}
