/** Canonical forms, as XSD 1.1 defines them (Datatypes §E). Each is a valid spelling in 1.0 too. */
import { formatDateTime } from "./date-time.js";
import { formatDuration } from "./duration.js";
import type { Value } from "./value.js";

/** The number with the fewest digits that rounds to the given single-precision one. */
export function shortestFloat(single: number): number {
  for (let digits = 1; digits <= 9 && single !== 0; digits++) {
    const candidate = Number(single.toPrecision(digits));
    if (Math.fround(candidate) === single) return candidate;
  }
  return single;
}

function formatDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "INF");
  const [mantissa, exponent] = Object.is(value, -0) ? ["-0", "0"] : value.toExponential().split("e");
  return `${mantissa!}${mantissa!.includes(".") ? "" : ".0"}E${Number(exponent)}`;
}

export function canonicalText(value: Value): string {
  switch (value.kind) {
    case "list":
      return value.items.map(canonicalText).join(" ");
    case "string":
    case "anyURI":
    case "hexBinary":
    case "base64Binary":
    case "boolean":
    case "decimal":
      return value.value.toString();
    case "float":
      return formatDouble(shortestFloat(value.value));
    case "double":
      return formatDouble(value.value);
    case "duration":
      return formatDuration(value.value, value.type.form === "yearMonthDuration" ? "P0M" : undefined);
    case "QName":
    case "NOTATION":
      return value.value.prefix === "" ? value.value.local : `${value.value.prefix}:${value.value.local}`;
    default:
      return formatDateTime(value.value);
  }
}
