/** Reads the JSON files that the command keeps in a repository: the config file, the baseline and the lock file. */
import { readFileSync } from "node:fs";
import {
  adviseOnKey,
  describe,
  faultsOf,
  isObject,
  mustBe,
  type OptionFault,
  type OptionRule,
  quote,
  showValue,
} from "../../support/index.js";
import { CommandError } from "../exit.js";
import { describeFileError, isFileError } from "./errors.js";

export const VERSION_1: OptionRule = { wanted: "the number 1", accepts: (value) => value === 1 };

export function listOfEach(items: OptionRule): OptionRule {
  return { wanted: "a list", accepts: Array.isArray, items };
}

/**
 * @param noun What messages call the file: "config file".
 * @param findFaults Says how the data falls short of its format. Data with no faults is returned.
 */
export function readStored(file: string, noun: string, findFaults: (data: unknown) => string[]): unknown {
  const data = parseJson(file, noun);
  const faults = findFaults(data);
  if (faults.length > 0) throw new CommandError(`The ${noun} ${file} cannot be used.`, faults);
  return data;
}

/** Every way in which parsed JSON breaks the rule of a format that is at version 1. */
export function faultsOfStored(data: unknown, rule: OptionRule): string[] {
  if (isObject(data) && "version" in data && typeof data.version === "number" && data.version > 1) {
    return [`It is in version ${data.version} of the format, and this xsdfa reads version 1. Upgrade xsdfa.`];
  }
  return faultsOf(data, rule).map(sentenceFor);
}

function parseJson(file: string, noun: string): unknown {
  let text = "";
  try {
    // Unlike readFileSync, TextDecoder drops the byte-order mark that Windows editors write.
    text = new TextDecoder().decode(readFileSync(file));
    return JSON.parse(text);
  } catch (error) {
    if (isFileError(error)) throw new CommandError(`The ${noun} ${file} cannot be read: ${describeFileError(error)}.`);
    throw new CommandError(`The ${noun} ${file} is not valid JSON.`, [withLine((error as Error).message, text)]);
  }
}

/** Node 20 gives only an offset, which nobody can find in an editor. */
export function withLine(message: string, text: string): string {
  return message.replace(/(?: in JSON)? at position (\d+).*$/, (_, offset: string) => {
    const lines = text.slice(0, Number(offset)).split("\n");
    return ` at line ${lines.length}, column ${lines.at(-1)!.length + 1}.`;
  });
}

function sentenceFor(fault: OptionFault): string {
  const subject = fault.path || "The top level";
  switch (fault.kind) {
    case "wrong":
      return mustBe(subject, fault.wanted, showJson(fault.value));
    case "unknown":
      return `${subject} has the unknown key ${quote(fault.key)}. ${adviseOnKey(fault.key, fault.known, "Its keys")}`;
    case "missing":
      return `${subject} needs the key "${fault.key}".`;
  }
}

/** The docs of these files say "list", since their readers need not know JavaScript. */
function showJson(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  return typeof value === "number" ? describe(value) : showValue(value);
}
