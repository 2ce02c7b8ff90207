/** The function conversion rules (XPath 2.0 §3.1.5), for a type that a host language declares. */
import type { AtomicValue, SimpleType } from "../../datatypes/index.js";
import type { Run } from "../run.js";
import { parseType } from "../syntax/parser.js";
import { cast } from "../values/cast.js";
import { atomize, mismatch } from "../values/sequences.js";
import { isUntyped, xs } from "../values/types.js";
import type { Scope, Stage } from "./scope.js";
import { resolveAtomicType } from "./type-names.js";
import { compileSequenceType } from "./type-operators.js";

/**
 * @param written A sequence type, such as `xs:string?`.
 * @param role Such as "The result of u:check()", for messages.
 */
export function compileConversion(written: string, role: string, scope: Scope): Stage {
  const type = parseType(written, scope.context);
  const matches = compileSequenceType(type, scope);
  const target = type.item.kind === "atomic" ? resolveAtomicType(type.item.type, scope) : undefined;
  return (given, run) => {
    const items = target ? atomize(given, run).map((value) => convert(value, target, run)) : given;
    if (!matches(items, run)) throw mismatch(role, `of the type ${written.trim()}`, items);
    return items;
  };
}

function convert(value: AtomicValue, target: SimpleType, run: Run): AtomicValue {
  if (isUntyped(value)) return target.primitive === undefined ? value : cast(value, target, run);
  const isPromoted =
    (value.kind === "decimal" && target === xs("float")) ||
    ((value.kind === "decimal" || value.kind === "float") && target === xs("double")) ||
    (value.kind === "anyURI" && target === xs("string"));
  return isPromoted ? cast(value, target, run) : value;
}
