/** Pieces of TypeScript's syntax. Text from a schema reaches a module only through these. */
import { paragraphsOf } from "../../schema/index.js";

const LINE_LENGTH = 120;

export function literal(value: unknown): string {
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
}

export function propertyName(key: string): string {
  return /^[$A-Za-z_][$\w]*$/.test(key) ? key : literal(key);
}

export function template(text: string): string {
  return `\`${text.replace(/[\\`]|\$(?=\{)/g, "\\$&")}\``;
}

/** A type, as the members of a union. Each member binds tighter than `|`. */
export type Union = readonly string[];

export function joined(union: Union): string {
  return [...new Set(union)].join(" | ") || "never";
}

export function arrayOf(union: Union): string {
  return new Set(union).size > 1 ? `(${joined(union)})[]` : `${joined(union)}[]`;
}

/** A type alias. A long union, or one with comments, has a line for each member. */
export function alias(name: string, union: Union, comments: ReadonlyMap<string, string | undefined> = new Map()) {
  const line = `export type ${name} = ${joined(union)};\n`;
  if (union.length < 2 || (line.length <= LINE_LENGTH && !union.some((member) => comments.get(member)))) return line;
  const lines = Array.from(new Set(union), (member) => `${docComment(comments.get(member), "  ")}  | ${member}`);
  return `export type ${name} =\n${lines.join("\n")};\n`;
}

/** Nothing for no text, and otherwise whole lines. */
export function docComment(text: string | undefined, indent = ""): string {
  // A line that starts with @ would be a tag, and some tags, such as @ts-ignore and @internal, instruct the compiler.
  const safe = text?.replaceAll("*/", "*\\/").replace(/(?<![^\s*/])@/g, "\\@");
  const width = LINE_LENGTH - indent.length - " * ".length;
  const lines = paragraphsOf(safe).flatMap((paragraph) => ["", ...paragraph.flatMap((line) => wrapped(line, width))]);
  if (lines.length === 0) return "";
  if (lines.length === 2 && lines[1]!.length <= width - 4) return `${indent}/** ${lines[1]!} */\n`;
  const body = lines.slice(1).map((line) => `${indent} * ${line}`.trimEnd());
  return `${indent}/**\n${body.join("\n")}\n${indent} */\n`;
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
