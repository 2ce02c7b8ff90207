import type { RegisterCommand } from "../../command.js";
import { addConfigFileOptions, addSchemaOptions, collect, collectName } from "../../options.js";
import type { GenerateFlags } from "./run.js";

const EXAMPLES = `
Examples:
  xsdfa generate order.xsd --root order -o src/order.ts
  xsdfa generate order.xsd --root order -o src/order.ts --check`;

export const registerGenerate: RegisterCommand = (program, { io, finish }) => {
  const command = program
    .command("generate")
    .description("write a TypeScript module that validates, decodes and encodes a schema's documents")
    .argument("<xsd...>", "the schema; several are loaded together")
    .option(
      "--root <name>",
      "a root element, as local or {namespace}local (repeatable); otherwise all that the schema itself declares",
      collectName,
    )
    .option("-o, --output <file>", "write the module to a file")
    .option("--check", "write nothing, and exit with 1 if that file is stale");
  addConfigFileOptions(
    addSchemaOptions(command).option("-s, --schema <xsd>", "a further schema document to load (repeatable)", collect),
  )
    .addHelpText("after", EXAMPLES)
    .action(async (schemas: string[], flags: GenerateFlags) => {
      const { generateCommand } = await import("./run.js");
      finish(await generateCommand([...schemas, ...(flags.schema ?? [])], flags, io));
    });
};
