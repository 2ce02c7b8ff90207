import { InvalidArgumentError } from "commander";
import type { RegisterCommand } from "../../command.js";
import {
  addBaselineOptions,
  addConfigFileOptions,
  addReportOptions,
  addSchemaOptions,
  collect,
  collectName,
} from "../../options.js";
import type { DiffFlags } from "./run.js";

const EXAMPLES = `
Exit codes: 0 nothing breaks; 1 a change is breaking; 2 the schemas could not be compared;
3 a change is undecided, or there was nothing to compare.

Examples:
  xsdfa diff v1/order.xsd v2/order.xsd
  xsdfa diff v1/order.xsd v2/order.xsd --witness broken.xml
  xsdfa diff v1/order.xsd v2/order.xsd --map-namespace urn:order:1=urn:order:2
  xsdfa diff v1/order.xsd v2/order.xsd --root Order --baseline accepted.json --update-baseline`;

export const registerDiff: RegisterCommand = (program, { io, finish }) => {
  const command = program
    .command("diff")
    .description("tell whether a new version of a schema rejects documents that the old one accepts")
    .argument("<old>", "the schema that existing documents follow")
    .argument("<new>", "its new version")
    .option(
      "--map-namespace <old=new>",
      "compare as if documents moved to the new namespace (repeatable)",
      collectMapping,
    )
    .option(
      "--root <name>",
      "compare only documents with this root, as local or {namespace}local (repeatable)",
      collectName,
    )
    .option("--library", "compare every named type, attribute and group by its name, as importers use them")
    .option("--witness <file>", "write the first document that is valid under the old schema only");
  addSchemaOptions(command)
    .option("--old-schema <xsd>", "a further schema document to load with the old one (repeatable)", collect)
    .option("--new-schema <xsd>", "a further schema document to load with the new one (repeatable)", collect)
    .option("--old-catalog <xml>", "a catalog for the old schema alone (repeatable)", collect)
    .option("--new-catalog <xml>", "a catalog for the new schema alone (repeatable)", collect);
  addConfigFileOptions(addBaselineOptions(addReportOptions(command)))
    .addHelpText("after", EXAMPLES)
    .action(async (old: string, now: string, flags: DiffFlags) => {
      const { diffCommand } = await import("./run.js");
      finish(await diffCommand(old, now, flags, io));
    });
};

function collectMapping(text: string, earlier: readonly string[] = []): string[] {
  if (!text.includes("=")) throw new InvalidArgumentError("Give OLD=NEW, with nothing on a side for no namespace.");
  return [...earlier, text];
}
