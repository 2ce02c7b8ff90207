/** Documentation as people read it. A component's own is its `documentation.text`. */
import { valueKey, type SimpleType } from "../datatypes/index.js";
import type { Documentation } from "../support/index.js";

/** A field such as `Cardinality: 1`, or an item of a list. */
const STARTS_A_LINE = /^(?:[\p{L}_][\p{L}\p{N}_.-]*:|[-*•]|\d+[.)]) /u;

/** The paragraphs of a documentation's text, each as its lines. Lines that the author only wrapped are joined. */
export function paragraphsOf(text: string | undefined): string[][] {
  const paragraphs: string[][] = [[]];
  for (const written of (text ?? "").split(/\r\n?|\n/)) {
    const line = written.replace(/[ \t]+/g, " ").trim();
    const lines = paragraphs.at(-1)!;
    if (line === "") paragraphs.push([]);
    else lines.push(lines.length === 0 || STARTS_A_LINE.test(line) ? line : `${lines.pop()!} ${line}`);
  }
  return paragraphs.filter((lines) => lines.length > 0);
}

/**
 * The documentation of each value of the type's enumeration, in its order. A restriction seldom repeats what its base
 * says of a value, so the nearest type that documents the value speaks.
 */
export function documentationOfValues(type: SimpleType): (string | undefined)[] {
  const nearest = new Map<string, Documentation>();
  for (let at: SimpleType | undefined = type; at?.facets.enumeration !== undefined; at = at.base) {
    const { values, documentation } = at.facets.enumeration;
    documentation?.forEach((said, index) => {
      if (said === undefined) return;
      const key = valueKey(values[index]!);
      if (!nearest.has(key)) nearest.set(key, said);
    });
  }
  return type.facets.enumeration?.values.map((value) => nearest.get(valueKey(value))?.text) ?? [];
}
