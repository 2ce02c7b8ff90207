import { InvalidArgumentError } from "commander";
import type { RegisterCommand } from "../../command.js";
import { addConfigFileOptions, addSchemaOptions, collect, parseBound } from "../../options.js";
import type { SampleFlags } from "./run.js";

const EXAMPLES = `
Examples:
  xsdfa sample order.xsd order
  xsdfa sample order.xsd order --optional 2
  xsdfa sample invoice.xsd cac:Party --output party.xml`;

export const registerSample: RegisterCommand = (program, { io, finish }) => {
  const command = program
    .command("sample")
    .description("print a valid document, by default a minimal one")
    .argument("<xsd>", "the schema")
    .argument("[element]", "the root, as name, prefix:name or {namespace}name; not needed if there is only one")
    .option("-o, --output <file>", "write the document to a file")
    .option("--optional <N>", "include optional attributes and children, N levels deep (default: 0)", parseDepth)
    .option("--max-elements <N>", "give up on a larger document than this (default: 100000)", (text) =>
      parseBound(text, 1),
    );
  addSchemaOptions(command).option(
    "-s, --schema <xsd>",
    "a further schema document to load with the first (repeatable)",
    collect,
  );
  addConfigFileOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (xsd: string, element: string | undefined, flags: SampleFlags) => {
      const { sampleCommand } = await import("./run.js");
      finish(await sampleCommand(xsd, element, flags, io));
    });
};

/** There is no Infinity, because a recursive schema has no last level. */
function parseDepth(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, 0 or more.");
}
