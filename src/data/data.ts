/** What decoded data is made of. */
import { tagOf } from "../support/index.js";

/** An element or a value as data: plain JSON, in the shape that the schema decides. */
export type Data = string | number | boolean | null | Data[] | DataObject;

/** An element that can hold more than a value. Keys that start with `$` are not names from the schema. */
export interface DataObject {
  [key: string]: Data;
}

/** An element that a wildcard took: as data if the schema declares it, and otherwise as XML. */
export type AnyElement = { name: string; data: Data } | { name: string; xml: string };

/** To assign to `__proto__` would change the prototype, and it is a legal name in XML. */
export function setKey(object: DataObject, key: string, value: Data): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Any object whose own keys are all that it holds: not an array, a Map, a Date or a Promise. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== "object" || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype || tagOf(value) === "Object";
}
