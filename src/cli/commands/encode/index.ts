import { InvalidArgumentError } from "commander";
import type { RegisterCommand } from "../../command.js";
import { addConfigFileOptions, addSchemaOptions, collect, parseIndent } from "../../options.js";
import type { EncodeFlags } from "./run.js";

const EXAMPLES = `
The JSON is what "xsdfa decode" prints or, with --root, the data alone.

Examples:
  xsdfa encode --schema order.xsd order.json
  xsdfa encode --schema order.xsd --root order data.json --output order.xml`;

export const registerEncode: RegisterCommand = (program, { io, finish }) => {
  const command = program
    .command("encode")
    .description("write JSON data as a valid document")
    .argument("[file]", "the JSON; otherwise standard input", "-")
    .requiredOption("-s, --schema <xsd>", "the schema; repeat it to load several together", collect)
    .option("--root <name>", "the root element, as local or {namespace}local")
    .option("--prefix <prefix=namespace>", "a prefix to use, or none for the default (repeatable)", collectPrefix)
    .option("--indent <n>", "spaces for each level; 0 gives one line", parseIndent, 2)
    .option("-o, --output <file>", "write the document to a file");
  addConfigFileOptions(addSchemaOptions(command))
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: EncodeFlags) => {
      const { encodeCommand } = await import("./run.js");
      finish(await encodeCommand(file, flags, io));
    });
};

function collectPrefix(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const equals = text.indexOf("=");
  if (equals < 0) throw new InvalidArgumentError("Give PREFIX=NAMESPACE, or =NAMESPACE for the default namespace.");
  return { ...earlier, [text.slice(0, equals)]: text.slice(equals + 1) };
}
