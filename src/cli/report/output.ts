import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import path from "node:path";
import { CommandError } from "../exit.js";
import { describeFileError, isFileError } from "../files/errors.js";
import { realPathOf } from "../files/paths.js";
import type { Sink } from "../io.js";
import { sourceText } from "./source.js";

/** Creates `file` and its folders at once, so that a bad path is known before the work and not after it. */
export function openOutput(file: string): Sink & { close(): void } {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw isFileError(error) ? new CommandError(`${file} cannot be written: ${describeFileError(error)}.`) : error;
    }
  };
  attempt(() => mkdirSync(path.dirname(file), { recursive: true }));
  const descriptor = attempt(() => openSync(file, "w"));
  return {
    write: (text) => attempt(() => writeFileSync(descriptor, text)),
    close: () => attempt(() => closeSync(descriptor)),
  };
}

/** Whether a file is XML, and not a JUnit report of ours. */
export function holdsDocument(file: string): boolean {
  const [head = ""] = sourceText(file);
  return /^\s*<(?!stdin>)/.test(head) && !/^.*\n<testsuites name="xsdfa /.test(head);
}

/** Refuses an output that would destroy one of the command's inputs. */
export function protectInputs(output: string | undefined, inputs: readonly string[]): void {
  if (output === undefined) return;
  const target = realPathOf(output);
  if (inputs.some((input) => realPathOf(input) === target)) {
    throw new CommandError(`${output} is one of the inputs, so it will not be overwritten.`, ["Name another output."]);
  }
}
