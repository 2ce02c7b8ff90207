/** Values of XML Schema as values of JavaScript; `AtomicTypedValue` has the table. The type alone picks the row. */
import { canonicalText, decodeBinary, type AtomicValue, type SimpleType, type Value } from "../datatypes/index.js";
import { qName } from "../support/index.js";
import type { AtomicTypedValue, TypedValue } from "./events.js";

export function typedValueOf(value: Value): TypedValue {
  return value.kind === "list" ? value.items.map(atomicValueOf) : atomicValueOf(value);
}

function atomicValueOf(value: AtomicValue): AtomicTypedValue {
  switch (value.kind) {
    case "boolean":
    case "float":
    case "double":
      return value.value;
    case "decimal":
      return decimalValueOf(canonicalText(value), value.type);
    case "hexBinary":
    case "base64Binary":
      return decodeBinary(value.kind, value.value);
    case "QName":
    case "NOTATION":
      return qName(value.value.namespace, value.value.local);
    default:
      return canonicalText(value);
  }
}

function decimalValueOf(text: string, type: SimpleType): string | number | bigint {
  for (let ancestor: SimpleType | undefined = type; ancestor !== undefined; ancestor = ancestor.base) {
    const name = ancestor.builtIn ? ancestor.name?.local : undefined;
    if (name === "int" || name === "unsignedInt") return Number(text);
    if (name === "integer") return BigInt(text);
  }
  return text;
}
