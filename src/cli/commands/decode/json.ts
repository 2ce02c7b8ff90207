/** `JSON.stringify` needs a stack as deep as the data, and a string as long as the output. This needs neither. */
import type { Data } from "../../../data/index.js";

const PIECE_LENGTH = 65_536;
/** Deeper values are indented no further, which keeps the output linear in the data. */
const DEEPEST_INDENT = 80;

interface Open {
  /** Absent for an array. */
  readonly keys: readonly string[] | undefined;
  readonly values: readonly Data[];
  next: number;
}

export function* jsonPieces(data: Data, indent: number): Generator<string> {
  const open: Open[] = [];
  const lineBreak = () => (indent === 0 ? "" : "\n".padEnd(1 + indent * Math.min(open.length, DEEPEST_INDENT)));
  const begin = (value: Data): string => {
    if (typeof value !== "object" || value === null) return JSON.stringify(value);
    const keys = Array.isArray(value) ? undefined : Object.keys(value);
    open.push({ keys, values: Array.isArray(value) ? value : Object.values(value), next: 0 });
    return keys ? "{" : "[";
  };

  let text = begin(data);
  for (let top; (top = open.at(-1));) {
    const { keys, values } = top;
    const index = top.next++;
    if (index === values.length) {
      open.pop();
      text += (index > 0 ? lineBreak() : "") + (keys ? "}" : "]");
    } else {
      text += (index > 0 ? "," : "") + lineBreak();
      if (keys) text += JSON.stringify(keys[index]) + (indent === 0 ? ":" : ": ");
      text += begin(values[index]!);
    }
    if (text.length < PIECE_LENGTH) continue;
    yield text;
    text = "";
  }
  yield `${text}\n`;
}
