import { Option } from "commander";
import type { RegisterCommand } from "../../command.js";
import { addConfigFileOptions, addSchemaOptions, collect, parseBound } from "../../options.js";
import type { InspectFlags } from "./run.js";

const INSPECT_FORMATS: readonly InspectFlags["format"][] = ["text", "tree", "json", "dot", "mermaid", "svg", "html"];

const EXAMPLES = `
Examples:
  xsdfa inspect order.xsd
  xsdfa inspect invoice.xsd Invoice/InvoiceLine
  xsdfa inspect invoice.xsd Invoice --format tree --depth 2
  xsdfa inspect order.xsd order --try "customer quantity"
  xsdfa inspect order.xsd Order --format svg --output order.svg
  xsdfa inspect invoice.xsd --format html --output invoice.html`;

export const registerInspect: RegisterCommand = (program, { io, finish }) => {
  const command = program
    .command("inspect")
    .description("show what a schema's elements and types allow, as text, a tree, a diagram or a web page")
    .argument("<xsd>", "the schema")
    .argument("[name]", "a type, an element, a path such as Invoice/InvoiceLine, or a pattern with * and ?")
    .addOption(new Option("-f, --format <format>", "the form of the output").choices(INSPECT_FORMATS).default("text"))
    .option("-o, --output <file>", "write the output to a file")
    .option("--try <children>", 'step through a sequence of children, such as "a b c"')
    .addOption(new Option("--kind <kind>", "where an element and a type share the name").choices(["element", "type"]))
    .option("--depth <n>", "the number of levels that the tree format shows", (text) => parseBound(text, 1))
    .option("--all-edges", "show every edge, with no skips or merged states");
  addSchemaOptions(command).option(
    "-s, --schema <xsd>",
    "a further schema document to load with the first (repeatable)",
    collect,
  );
  addConfigFileOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (xsd: string, name: string | undefined, flags: InspectFlags) => {
      const { inspectCommand } = await import("./run.js");
      finish(await inspectCommand(xsd, name, flags, io));
    });
};
