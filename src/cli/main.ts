#!/usr/bin/env node
/** The `xsdfa` executable: ties the program to its process. */
import { CommandError, ExitCode, printFailure } from "./exit.js";
import { describeFileError } from "./files/errors.js";
import type { Io } from "./io.js";
import { run } from "./program.js";

const io: Io = {
  stdin: () => process.stdin,
  stdinDescriptor: 0,
  stdout: process.stdout,
  stderr: process.stderr,
  env: process.env,
  workerUrl: new URL("./worker.js", import.meta.url),
};

function die(error: unknown): never {
  printFailure(error, io);
  process.exit(ExitCode.trouble);
}

// A closed pipe (as with `| head`) is not an error. The run goes on, so that its exit code is still the verdict.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") die(new CommandError(`The report cannot be written: ${describeFileError(error)}.`));
});
process.stderr.on("error", () => undefined);
process.on("uncaughtException", die);

void run(process.argv.slice(2), io).then((code) => (process.exitCode = code));
