/** Every file that a command writes is opened here, where it is refused if it is one that the run reads. */
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { CommandError } from "../exit.js";
import type { Io } from "../io.js";
import { describeFileError, isFileError } from "./errors.js";
import { realPathOf, statOf } from "./paths.js";

/** The files that a run reads: paths, and the descriptor of standard input. */
export type Inputs = Iterable<string | number>;

export interface Output {
  write(content: string | Uint8Array): void;
  close(): void;
}

/** Creates `file` and its folders at once, so that a bad path is known before the work and not after it. */
export function openOutput(file: string, inputs: Inputs): Output {
  protectInputs(file, inputs);
  writing(file, () => mkdirSync(path.dirname(file), { recursive: true }));
  const descriptor = writing(file, () => openSync(file, "w"));
  return {
    write: (content) => writing(file, () => writeFileSync(descriptor, content)),
    close: () => writing(file, () => closeSync(descriptor)),
  };
}

/**
 * Opens an output while `inputs` may still grow, as the last document's hint can name any file. A file that exists is
 * therefore left as it is until `close`, and its new content waits in memory.
 */
export function openDeferredOutput(file: string, inputs: Inputs): Output {
  if (!statOf(file)?.isFile()) return openOutput(file, inputs);
  protectInputs(file, inputs);
  writing(file, () => accessSync(file, constants.W_OK));
  const pieces: Uint8Array[] = [];
  return {
    write: (content) => void pieces.push(Buffer.from(content)),
    close: () => writeOutput(file, pieces, inputs),
  };
}

export function writeOutput(file: string, pieces: Iterable<string | Uint8Array>, inputs: Inputs): void {
  const output = openOutput(file, inputs);
  for (const piece of pieces) output.write(piece);
  output.close();
}

/** Gives a command's product to the file that `--output` names, or else to standard output. */
export function deliver(pieces: Iterable<string>, output: string | undefined, inputs: Inputs, { stdout }: Io): void {
  if (output !== undefined && output !== "-") writeOutput(output, pieces, inputs);
  else for (const piece of pieces) stdout.write(piece);
}

/**
 * Writes files that are kept in a repository. Each is written whole beside its place before any is moved there, so that
 * a failure or an interruption leaves none half written.
 */
export function replaceFiles(contents: ReadonlyMap<string, string | Uint8Array>, inputs: Inputs = []): void {
  for (const file of contents.keys()) protectInputs(file, inputs);
  const drafts = new Map<string, string>();
  try {
    for (const [file, content] of contents) {
      const target = realPathOf(file);
      if (statOf(target)?.isFile() === false)
        throw new CommandError(`${file} is not a regular file, so it will not be replaced.`);
      const draft = path.join(path.dirname(target), `.xsdfa-${process.pid}-${drafts.size}.tmp`);
      writing(file, () => mkdirSync(path.dirname(target), { recursive: true }));
      drafts.set(draft, target);
      writing(file, () => writeFileSync(draft, content, { flag: "wx" }));
    }
    for (const [draft, target] of drafts) writing(target, () => renameSync(draft, target));
  } finally {
    for (const draft of drafts.keys()) if (statOf(draft)) rmSync(draft);
  }
}

export function protectInputs(output: string, inputs: Inputs): void {
  if (!isAmong(output, inputs)) return;
  throw new CommandError(`${output} is one of the inputs, so it will not be overwritten.`, ["Name another output."]);
}

/** Whether `file` is one of `others`, under any name or link. */
export function isAmong(file: string, others: Inputs): boolean {
  const identity = identityOf(file);
  for (const other of others) if (identityOf(other) === identity) return true;
  return false;
}

/** A regular file's device and inode, which its hard links share. Anything else is known by its real path. */
function identityOf(file: string | number): string | number {
  try {
    const stats = typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    // Some network file systems give every file the inode 0.
    if (stats.isFile() && stats.ino !== 0n) return `${stats.dev}:${stats.ino}`;
  } catch {
    // A file that is missing, or out of reach, has only its name.
  }
  return typeof file === "number" ? file : realPathOf(file);
}

function writing<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw isFileError(error) ? new CommandError(`${file} cannot be written: ${describeFileError(error)}.`) : error;
  }
}
