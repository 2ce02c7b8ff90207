/** The value spaces: what a text means once it has been read. */
export { decodeBinary, encodeBinary, octetCount, type BinaryKind } from "./binary.js";
export { daysInMonth, splitSeconds } from "./calendar.js";
export { canonicalText, shortestFloat } from "./canonical.js";
export * from "./date-time.js";
export * from "./decimal.js";
export * from "./duration.js";
export * from "./relations.js";
export * from "./value.js";
