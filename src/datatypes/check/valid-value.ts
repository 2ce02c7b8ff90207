/** The value of a text that a checker has accepted. Building it need not test the text again. */
import { readDouble } from "../lexical/numbers.js";
import { readAtomic, type ValueContext } from "../lexical/primitives.js";
import { normalizeSpace } from "../lexical/white-space.js";
import type { SimpleType } from "../simple-type.js";
import type { Value } from "../values/index.js";
import { tryParseValue } from "./evaluate.js";

export function valueOfValid(type: SimpleType, text: string, context: ValueContext): Value {
  if (type.variety === "list" || type.variety === "union") return tryParseValue(type, text, context)!;
  const kind = type.primitive ?? "string";
  const normalized = normalizeSpace(type, text);
  if (kind === "string" || kind === "anyURI") return { kind, type, value: normalized };
  return kind === "double" ? { kind, type, value: readDouble(normalized) } : readAtomic(type, normalized, context)!;
}
