/** `xsdfa validate`. */
import { isRootName } from "../../../api/index.js";
import { quote } from "../../../support/index.js";
import { ELEMENT_PATH_FORM, isElementPath } from "../../../xml/index.js";
import { CommandError, type ExitCode } from "../../exit.js";
import type { Io } from "../../io.js";
import { Counters } from "./counters.js";
import type { ValidateFlags } from "../../documents/flags.js";
import { makePlan } from "../../documents/plan.js";
import { runTasks } from "./pool.js";
import { reportRun } from "./reporting.js";
import { workersFor } from "./threads.js";
import { Validator } from "../../documents/validator.js";

export async function validateCommand(inputs: readonly string[], flags: ValidateFlags, io: Io): Promise<ExitCode> {
  checkRootNames(flags.root ?? []);
  checkPaths(flags.select ?? []);
  if (flags.watch) {
    const { watch } = await import("./watch.js");
    return watch(inputs, flags, io);
  }
  const plan = await makePlan(inputs, flags);
  const validator = new Validator(io.stdin);
  const counters = new Counters();
  const workers = workersFor(plan.tasks, flags.jobs ?? "auto", validator, io);
  const outcomes = runTasks(plan.tasks, validator, counters, workers);
  return reportRun({ plan, outcomes, counters, schemaFiles: validator.schemaFiles }, flags, io);
}

function checkRootNames(names: readonly string[]): void {
  const malformed = names.find((name): boolean => !isRootName(name));
  if (malformed !== undefined) {
    throw new CommandError(`--root needs an element's name, not ${quote(malformed)}.`, [
      "Give it with no prefix, as local or {namespace}local. Repeat the option to allow several.",
    ]);
  }
}

function checkPaths(paths: readonly string[]): void {
  const malformed = paths.find((path): boolean => !isElementPath(path));
  if (malformed !== undefined) {
    throw new CommandError(`--select needs ${ELEMENT_PATH_FORM}, not ${quote(malformed)}.`, [
      "Give each name with no prefix. Repeat the option for several paths.",
    ]);
  }
}
