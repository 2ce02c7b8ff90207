import { InvalidArgumentError } from "commander";
import type { RegisterCommand } from "../../command.js";
import type { Shard } from "../../files/shard.js";
import {
  addBaselineOptions,
  addConfigOptions,
  addReportOptions,
  addSchemaOptions,
  addWarningOptions,
  collect,
  collectName,
  FORMATS,
  parseBound,
} from "../../options.js";
import type { ValidateFlags } from "../../documents/flags.js";

const EXAMPLES = `
With no --schema, a document's schema comes from xsdfa.config.json, or else from
its own xsi:schemaLocation or <?xml-model?>. Nothing is fetched from a network:
"xsdfa vendor" does that.

Examples:
  xsdfa validate --schema order.xsd order.xml
  xsdfa validate --schema order.xsd "orders/**/*.xml" --format github
  xsdfa validate --schema order.xsd --schematron order.sch order.xml
  gunzip -c big.xml.gz | xsdfa validate --schema order.xsd -
  xsdfa validate --watch`;

export const registerValidate: RegisterCommand = (program, { io, finish }) => {
  const command = program
    .command("validate")
    .description("validate documents against a schema")
    .argument("[files...]", "files, folders, globs, or - for standard input; otherwise all that the config file names")
    .option("-s, --schema <xsd>", "the schema; repeat it to load several together", collect)
    .option("--schematron <sch>", "Schematron rules to apply, with or without a schema; it may be repeated", collect)
    .option("--phase <id>", "the phase of the rules to apply (default: their own default)")
    .option("--root <name>", "the root element, as local or {namespace}local; repeat it to allow several", collectName)
    .option(
      "--select <path>",
      "validate only the elements at this path, such as Envelope/Body/*; it may be repeated",
      collectName,
    )
    .option("--allow-no-schema", "check a document that has no schema for its form alone")
    .option("--max-errors <n>", "stop a document after this many errors (default: 100)", (n) => parseBound(n, 1))
    .option("--forbid-doctype", "refuse any document that has a DOCTYPE")
    .option("--local-entities", "read external entities and DTDs from the project's folder and the catalogs")
    .option("--xinclude", "expand xi:include from the project's folder and the catalogs")
    .option("--stdin-name <file>", "the file that standard input stands for")
    .option("-w, --watch", "run again when a document, a schema or the config file changes")
    .option("-j, --jobs <n>", "threads to use (default: auto, more than one only where it pays)", parseJobs)
    .option("--shard <i/n>", "validate only the i-th of n parts of the files", parseShard);
  addConfigOptions(
    addBaselineOptions(addWarningOptions(addReportOptions(addSchemaOptions(command), [...FORMATS, "svrl"]))),
  )
    .option("--no-forbid-doctype", "allow a DOCTYPE, whatever the config file says")
    .option("--no-local-entities", "read no external entity or DTD, whatever the config file says")
    .option("--no-xinclude", "expand no xi:include, whatever the config file says")
    .option("--no-allow-no-schema", "require a schema, whatever the config file says")
    .addHelpText("after", EXAMPLES)
    .action(async (inputs: string[], flags: ValidateFlags) => {
      const { validateCommand } = await import("./run.js");
      finish(await validateCommand(inputs, flags, io));
    });
};

function parseJobs(text: string): number | "auto" {
  if (text === "auto") return text;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, 1 or more, or auto.");
}

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index !== undefined && count !== undefined && index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give i/n with i from 1 to n, such as 2/4.");
}
