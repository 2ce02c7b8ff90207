import { compileRuleSources, SCHEMATRON_RULES, type SchematronOptions } from "../api/schematron.js";
import type { Schematron } from "../api/index.js";
import type { SchemaSource } from "../schema/index.js";
import { checkOptions, describe } from "../support/index.js";
import { DocumentFinder, type Found } from "./documents.js";
import { openCatalogs, readEntries } from "./loader.js";
import { type FileLocation, listOfLocations, LOCATIONS } from "./options.js";

/** The options of {@link loadSchematron}. */
export interface LoadSchematronOptions extends SchematronOptions {
  /** OASIS XML catalogs, which map the URLs that the rules name to local files. */
  catalogs?: FileLocation | readonly FileLocation[] | undefined;
}

/**
 * Reads and compiles Schematron files, with all that they include and the code lists that they name. Nothing is fetched
 * from a network.
 *
 * @param files One rule file, or several that are all applied.
 * @throws {@link SchemaError} with all of the rules' errors.
 */
export function loadSchematron(
  files: FileLocation | readonly FileLocation[],
  options: LoadSchematronOptions = {},
): Schematron {
  checkOptions(options, { ...SCHEMATRON_RULES, catalogs: LOCATIONS });
  if (!LOCATIONS.accepts(files)) throw new TypeError(`The rules must be ${LOCATIONS.wanted}, not ${describe(files)}.`);
  const locations = listOfLocations(files);
  if (locations.length === 0) throw new TypeError("At least one rule file is needed.");
  return new RuleLoader(options, () => undefined).load(locations, options.phase);
}

/** Reads each file once, for any number of compilations. */
export class RuleLoader {
  private readonly finder: DocumentFinder;

  /** @param onPath Hears of each file before it is read or looked for. */
  constructor(
    private readonly options: LoadSchematronOptions,
    onPath: (path: string) => void,
  ) {
    this.finder = new DocumentFinder(openCatalogs(options.catalogs, onPath), options.resolve, onPath);
  }

  load(locations: readonly string[], phase: string | undefined): Schematron {
    return this.compile(readEntries(locations, this.finder, "compileSchematron"), phase);
  }

  /** The rule file that a document names. */
  findHinted(location: string, document: string): Found {
    return this.finder.find({ kind: "hint", location, namespace: "", base: this.finder.startAt(document) })!;
  }

  compile(entries: readonly SchemaSource[], phase: string | undefined): Schematron {
    const load = (location: string, base: string) =>
      this.finder.find({ kind: "include", location, namespace: "", base })!;
    return compileRuleSources(entries, { ...this.options, phase }, load);
  }
}
