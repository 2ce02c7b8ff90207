/** The regular expressions of XML Schema: their syntax, and matching in linear time. */
export { CharSet } from "./char-set.js";
export { parsePattern } from "./parser.js";
export { Pattern } from "./pattern.js";
export * from "./syntax.js";
export { parseXPathPattern } from "./xpath-parser.js";
export { Machine } from "./machine.js";
