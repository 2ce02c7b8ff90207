/** Writes DOT, the language of Graphviz. Labels are always quoted strings, and never HTML. */

/** Each value is written as it is, so text must come from `dotString` or `dotLabel`. Undefined ones are left out. */
export type DotAttributes = Readonly<Record<string, string | number | undefined>>;

/** Graphviz refuses a quoted string of over 16,384 bytes, but joins shorter ones that have `+` between them. */
const STRING_LENGTH = 2000;
/** Text is cut into pieces before it is escaped, so that no escape is cut in two. */
const PIECE = /.{1,1000}/gsu;
/** Graphviz would copy these characters into SVG, where they are not allowed. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** A graph or a subgraph, line by line. */
export function* dotBlock(heading: string, body: Iterable<string>): Iterable<string> {
  yield `${heading} {`;
  for (const line of body) yield `  ${line}`;
  yield "}";
}

/** @param subject A node, an edge such as `a -> b`, or the keyword `graph`, `node` or `edge`. */
export function dotStatement(subject: string, attributes: DotAttributes = {}): string {
  const list = Object.entries(attributes).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  return list.length === 0 ? `${subject};` : `${subject} [${list.join(", ")}];`;
}

export function dotString(text: string): string {
  return dotLabel([text]);
}

/** Lines of any text and of any length, as the value of one attribute. */
export function dotLabel(lines: readonly string[], alignment: "centre" | "left" = "centre"): string {
  const pieces = lines.flatMap((line, index) => {
    const lineEnd = alignment === "left" ? ["\\l"] : index < lines.length - 1 ? ["\\n"] : [];
    return [...(line.match(PIECE) ?? []).map(escapePiece), ...lineEnd];
  });
  const strings = [""];
  for (const piece of pieces) {
    if (strings.at(-1)!.length > STRING_LENGTH) strings.push("");
    strings[strings.length - 1]! += piece;
  }
  return strings.map((text) => `"${text}"`).join(" + ");
}

/** Graphviz reads both backslash escapes and character entities in a label. */
function escapePiece(text: string): string {
  return text.replace(UNPRINTABLE, "\uFFFD").replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
}
