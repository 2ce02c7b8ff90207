import type { RegisterCommand } from "../../command.js";
import {
  addBaselineOptions,
  addConfigOptions,
  addReportOptions,
  addSchemaOptions,
  addWarningOptions,
} from "../../options.js";
import type { CheckFlags } from "./run.js";

const EXAMPLES = `
Examples:
  xsdfa check order.xsd
  xsdfa check order.sch
  xsdfa check --lint --max-warnings 0 order.xsd
  xsdfa check --each "schemas/*.xsd"`;

export const registerCheck: RegisterCommand = (program, { io, finish }) => {
  const command = program
    .command("check")
    .description("check schemas alone, and report all of their errors")
    .argument(
      "[schemas...]",
      "XSD or Schematron files, folders or globs, loaded together; otherwise every schema in the config file",
    )
    .option("--each", "check each file as a schema of its own")
    .option("--lint", "warn of what is legal, but cannot be what was meant")
    .option("--no-lint", "do not lint, whatever the config file says");
  addConfigOptions(addBaselineOptions(addWarningOptions(addReportOptions(addSchemaOptions(command)))))
    .addHelpText("after", EXAMPLES)
    .action(async (inputs: string[], flags: CheckFlags) => {
      const { checkCommand } = await import("./run.js");
      finish(await checkCommand(inputs, flags, io));
    });
};
