/** `xsdfa init`. */
import { lstatSync } from "node:fs";
import { CATALOG_NAME } from "../../config/catalog.js";
import { CONFIG_NAME } from "../../config/find.js";
import { CommandError, ExitCode } from "../../exit.js";
import { replaceFiles } from "../../files/output.js";
import { type Io, printLines } from "../../io.js";
import { catalogTextFor, configText } from "./files.js";
import { summaryOf } from "./summary.js";
import { surveyWorkingFolder } from "./survey.js";

export function initCommand(io: Io): ExitCode {
  if (isTaken(CONFIG_NAME)) {
    printLines(io.stdout, [
      `${CONFIG_NAME} already exists, so nothing was written. To start afresh, move it and ${CATALOG_NAME} away.`,
      "Next: xsdfa vendor && xsdfa validate",
    ]);
    return ExitCode.ok;
  }
  const survey = surveyWorkingFolder();
  if (survey.documents.length === 0) {
    throw new CommandError(
      "There is no XML document in this folder or below, so nothing was written.",
      survey.schemaFiles.length > 0 ? ["To check the schemas alone, run: xsdfa check --each ."] : [],
    );
  }
  const catalog = freeCatalogName();
  // The config file comes last, because a second run takes it as the sign that the first one finished.
  replaceFiles(
    new Map([
      [catalog, catalogTextFor(survey.locations)],
      [CONFIG_NAME, configText(survey, catalog)],
    ]),
  );
  printLines(io.stdout, summaryOf(survey, catalog, CONFIG_NAME));
  return ExitCode.ok;
}

function freeCatalogName(): string {
  let name = CATALOG_NAME;
  for (let number = 2; isTaken(name); number++) name = CATALOG_NAME.replace(/xml$/, `${number}.xml`);
  return name;
}

/** A link that leads nowhere counts too. */
function isTaken(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}
