/** Reads the JSON that `xsdfa encode` is given. */
import { isRecord } from "../../../data/index.js";
import { objectWith, parseExpandedName, quote, STRING } from "../../../support/index.js";
import { CommandError } from "../../exit.js";
import { faultsOfStored, VERSION_1, withLine } from "../../files/stored.js";

const ANYTHING = { wanted: "any value", accepts: () => true };
const ENVELOPE = objectWith({ version: VERSION_1, root: STRING, data: ANYTHING }, ["root", "data"]);

/** @param root The value of `--root`, with which the JSON may be the data alone. */
export function readDocumentData(bytes: Uint8Array, file: string, root: string | undefined) {
  const json = parse(bytes, file);
  const faults = faultsOfStored(json, ENVELOPE);
  const hasRoot = isRecord(json) && "root" in json;
  if (root !== undefined && !(hasRoot && "version" in json && "data" in json)) return { root, data: json };
  if (faults.length > 0) {
    const advice = hasRoot ? faults : ["If it holds the data alone, name the root element with --root."];
    throw new CommandError(`${file} is not of the form { "version", "root", "data" }.`, advice);
  }
  const envelope = json as { root: string; data: unknown };
  if (root === undefined || [envelope.root, parseExpandedName(envelope.root).local].includes(root)) return envelope;
  throw new CommandError(`--root names ${quote(root, 200)}, and the root in ${file} is ${quote(envelope.root, 200)}.`);
}

function parse(bytes: Uint8Array, file: string): unknown {
  const text = textOf(bytes, file);
  try {
    const json: unknown = JSON.parse(text);
    const exact = withLongNumbersQuoted(text);
    return exact === text ? json : JSON.parse(exact);
  } catch (error) {
    throw new CommandError(`${file} is not valid JSON.`, [withLine((error as Error).message, text)]);
  }
}

/** Windows PowerShell redirects output as UTF-16, with a byte-order mark. */
function textOf(bytes: Uint8Array, file: string): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new CommandError(`${file} is not text in ${encoding.toUpperCase()}.`);
  }
}

/** `JSON.parse` would round a number of more than 15 digits, and every numeric type takes its digits as a string. */
function withLongNumbersQuoted(json: string): string {
  if (!/\d[\d.]{15}/.test(json)) return json;
  let isInString = false;
  return json.replace(/\\.|"|-?\d[\d.eE+-]{15,}/g, (token) => {
    if (token === '"') isInString = !isInString;
    const isExact = String(Number(token)) === token && Math.abs(Number(token)) <= Number.MAX_SAFE_INTEGER;
    return isInString || token === '"' || isExact ? token : `"${token}"`;
  });
}
