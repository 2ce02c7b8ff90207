import type { RegisterCommand } from "../../command.js";

const EXAMPLES = `
It looks through the working folder, passing over what Git ignores, and writes
xsdfa.config.json and xsdfa.catalog.xml. It asks nothing, overwrites nothing,
and uses no network.

Example:
  xsdfa init && xsdfa vendor && xsdfa validate`;

export const registerInit: RegisterCommand = (program, { io, finish }) => {
  program
    .command("init")
    .description("write a config file and a catalog for this repository")
    .addHelpText("after", EXAMPLES)
    .action(async () => {
      const { initCommand } = await import("./run.js");
      finish(initCommand(io));
    });
};
