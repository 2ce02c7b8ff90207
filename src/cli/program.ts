/**
 * The command line. Each command has a folder in commands/. Its index.ts declares the arguments and flags, and its
 * run.ts does the work. run.ts is imported only when the command runs, so that no command slows another's start.
 */
import { Command, CommanderError } from "commander";
import { logLine, printable } from "../support/printable.js";
import type { CommandContext, RegisterCommand } from "./command.js";
import { registerCheck } from "./commands/check/index.js";
import { registerDecode } from "./commands/decode/index.js";
import { registerDiff } from "./commands/diff/index.js";
import { registerEncode } from "./commands/encode/index.js";
import { registerGenerate } from "./commands/generate/index.js";
import { registerInit } from "./commands/init/index.js";
import { registerInspect } from "./commands/inspect/index.js";
import { registerSample } from "./commands/sample/index.js";
import { registerValidate } from "./commands/validate/index.js";
import { registerVendor } from "./commands/vendor/index.js";
import { ExitCode, printFailure } from "./exit.js";
import type { Io } from "./io.js";
import { packageVersion } from "./version.js";

const COMMANDS: readonly RegisterCommand[] = [
  registerInit,
  registerVendor,
  registerValidate,
  registerCheck,
  registerDecode,
  registerEncode,
  registerGenerate,
  registerInspect,
  registerDiff,
  registerSample,
];

const EXIT_CODES = `
Exit codes:
  0  all is well
  1  the thing examined is at fault
  2  the job could not be done
  3  diff only: nothing was shown to break, but something is undecided`;

/** Runs the command line `argv` (without `node` and the script) and gives its exit code. It never rejects. */
export async function run(argv: readonly string[], io: Io): Promise<ExitCode> {
  let exitCode: ExitCode = ExitCode.ok;
  const context: CommandContext = { io, finish: (code) => (exitCode = code) };
  try {
    const program = createProgram(io);
    for (const register of COMMANDS) register(program, context);
    await program.parseAsync(argv, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.ok : ExitCode.trouble;
    printFailure(error, io);
    return ExitCode.trouble;
  }
}

function createProgram(io: Io): Command {
  return new Command("xsdfa")
    .description("Validate XML documents against XML Schema 1.0 and 1.1.")
    .option("-V, --version", "show the version")
    .on("option:version", () => {
      io.stdout.write(`${packageVersion()}\n`);
      throw new CommanderError(0, "commander.version", "");
    })
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "show a command's options")
    .addHelpText("after", EXIT_CODES)
    .showHelpAfterError("Add --help to see the options.")
    .exitOverride()
    .configureOutput({
      writeOut: (text) => void io.stdout.write(text),
      writeErr: (text) => void io.stderr.write(text),
      // A usage error repeats an argument, which may be a file name that a shell's glob put there.
      outputError: (text, write) => {
        const message = text.replace(/^error: /, "xsdfa: ").replace(/\n(?=\(Did you mean )/, " ");
        write(logLine(printable(message.trimEnd())));
      },
    });
}
