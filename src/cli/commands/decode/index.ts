import type { RegisterCommand } from "../../command.js";
import { addConfigOptions, addSchemaOptions, collect, collectName, parseIndent } from "../../options.js";
import type { DecodeFlags } from "./run.js";

const EXAMPLES = `
The schema is found as for "xsdfa validate". The JSON is { "version", "root", "data" }.

Examples:
  xsdfa decode --schema order.xsd order.xml
  xsdfa decode --schema order.xsd order.xml --output order.json`;

export const registerDecode: RegisterCommand = (program, { io, finish }) => {
  const command = program
    .command("decode")
    .description("validate a document, and print its data as JSON")
    .argument("[file]", "the document; otherwise standard input", "-")
    .option("-s, --schema <xsd>", "the schema; repeat it to load several together", collect)
    .option("--root <name>", "the root element, as local or {namespace}local; repeat it to allow several", collectName)
    .option("--select <path>", "decode only the one element at this path, such as Envelope/Body/*", collectName)
    .option("--forbid-doctype", "refuse a document that has a DOCTYPE")
    .option("--local-entities", "read external entities and DTDs from the project's folder and the catalogs")
    .option("--xinclude", "expand xi:include from the project's folder and the catalogs")
    .option("--indent <n>", "spaces for each level; 0 gives one line", parseIndent, 2)
    .option("-o, --output <file>", "write the JSON to a file");
  addConfigOptions(addSchemaOptions(command))
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: DecodeFlags) => {
      const { decodeCommand } = await import("./run.js");
      finish(await decodeCommand(file, flags, io));
    });
};
