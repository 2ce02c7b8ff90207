/** The regular expressions of XML Schema. */
export { CharSet } from "./char-set.js";
export * from "./syntax.js";
export interface Pattern {
  readonly source: string;
  matches(text: string): boolean;
}
