/** What `init` says of its findings. */
import { countOf, groupBy, listOf } from "../../../support/index.js";
import { XINCLUDE_NAMESPACE } from "../../../xml/index.js";
import type { Document } from "../../survey/files.js";
import { isWebUrl } from "../../survey/references.js";
import type { LocationMatch } from "./locations.js";
import type { RootMatch } from "./roots.js";
import type { LocalSchema } from "./schemas.js";
import type { Survey } from "./survey.js";
import { fileNameIn } from "./versions.js";

const MOST_LINES = 15;

export function summaryOf(survey: Survey, catalog: string, config: string): string[] {
  const { documents, schemaFiles, catalogs, locations, roots, unreadable } = survey;
  const mapped = locations.filter(({ schema }) => schema);
  const unmapped = locations.filter(({ schema }) => !schema);
  const downloads = unmapped.filter(({ name, references }) => isWebUrl(name) && references[0]!.location !== undefined);
  // An import with no location is in order as long as the document's hints supply its namespace.
  const lost = unmapped.filter((match) => !downloads.includes(match) && match.references[0]!.location !== undefined);
  const undecided = unmapped.filter(({ candidates }) => candidates.length > 0);
  const assumed = mapped.filter(({ isVersionAssumed }) => isVersionAssumed);
  const paragraphs = [
    [
      `Found ${countOf(documents.length, "document")} and ${countOf(schemaFiles.length, "schema file")}.`,
      ...kindsOf(survey),
    ],
    section("The repository's own catalogs are used:", catalogs),
    mapped.length > 0 ? [`Mapped ${countOf(mapped.length, "location")} to schemas in the repository.`] : [],
    section(
      `For ${assumed.length} of them, the repository's only schema may be another version than the location means. ${catalog} lists them apart:`,
      Array.from(
        groupBy(assumed, ({ schema }) => schema!),
        ([{ file }, matches]) =>
          `${file} for ${listOf(
            matches.map(({ name }) => fileNameIn(name)),
            "and",
            3,
          )}`,
      ),
    ),
    section(
      "Documents that name no schema are matched by their root:",
      roots.filter(({ schema }) => schema).map(rootLine),
    ),
    section(
      `No schema plainly fits these locations, so none was chosen. To choose one, map it in ${catalog}:`,
      undecided.map(locationLine),
    ),
    section(
      `No schema plainly fits these roots, so none was chosen. To choose one, add it to "schemaByRoot" in ${config}:`,
      roots.filter(({ schema }) => !schema).map(rootLine),
    ),
    section("To be downloaded:", downloads.map(withFileCount)),
    section(
      "Not in the repository, and not a URL that can be downloaded:",
      lost.filter((match) => !undecided.includes(match)).map(withFileCount),
    ),
    section(
      "Not well-formed:",
      filesWhere(documents, ({ scan }) => scan.failure !== undefined && !needsEntities({ scan })),
    ),
    section(
      `These need external entities or a DTD. ${toTurnOn("localEntities", config)}`,
      filesWhere(documents, needsEntities),
    ),
    section(
      `These use XInclude. ${toTurnOn("xinclude", config)}`,
      filesWhere(documents, ({ namespaces }) => namespaces.has(XINCLUDE_NAMESPACE)),
    ),
    section(
      "These name a schema that is neither XSD nor Schematron in <?xml-model?>, which is not applied:",
      filesWhere(documents, ({ scan }) => scan.otherModels.some(({ language }) => language !== "Schematron")),
    ),
    section("Could not be read:", unreadable),
    [
      `Wrote ${config} and ${catalog}.`,
      'To accept the errors that exist today, and fail only on new ones, run "xsdfa validate --update-baseline".',
      `Next: ${downloads.length > 0 ? "xsdfa vendor && " : ""}xsdfa validate`,
    ],
  ];
  return paragraphs.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

/** The reader names the flag wherever it may help. */
function needsEntities({ scan }: Pick<Document, "scan">): boolean {
  const { message = "", hint = "" } = scan.failure ?? {};
  return (message + hint).includes("--local-entities");
}

/** These settings let a document show any file of the repository in an error, so they are left to the user. */
function toTurnOn(key: string, config: string): string {
  return `If every document may read any file in this folder, add "${key}": true to ${config}:`;
}

function kindsOf({ documents, roots }: Survey): string[] {
  const hinted = documents.filter(({ scan }) => scan.hints.length > 0).length;
  const isMatched = new Set(roots.flatMap((match) => (match.schema ? match.documents : [])));
  const withRules = documents.filter(
    (each) =>
      each.scan.hints.length === 0 &&
      !isMatched.has(each) &&
      each.scan.otherModels.some(({ language }) => language === "Schematron"),
  ).length;
  const kinds = [
    [hinted, "with a schema hint"],
    [isMatched.size, "with a root that a schema of the repository declares"],
    [withRules, "with Schematron rules alone"],
    [documents.length - hinted - isMatched.size - withRules, "with no schema, to be checked for form only"],
  ] as const;
  return kinds.flatMap(([count, kind]) => (count > 0 ? `  ${count} ${kind}` : []));
}

function section(heading: string, items: readonly string[]): string[] {
  const shown =
    items.length > MOST_LINES
      ? [...items.slice(0, MOST_LINES - 1), `and ${items.length - MOST_LINES + 1} more`]
      : items;
  return items.length === 0 ? [] : [heading, ...shown.map((item) => `  ${item}`)];
}

function filesWhere(documents: readonly Document[], test: (document: Document) => boolean): string[] {
  return documents.filter(test).map(({ file }) => file);
}

function withFileCount({ name, references }: LocationMatch): string {
  return `${name} (${countOf(new Set(references.map(({ file }) => file)).size, "file")})`;
}

function locationLine(match: LocationMatch): string {
  return `${withFileCount(match)}: the repository has ${filesOf(match.candidates)}`;
}

function rootLine({ root, documents, schema, folder, candidates, companions = [] }: RootMatch): string {
  const where = `${countOf(documents.length, "file")}${folder === undefined ? "" : ` in ${folder}`}`;
  return `${root} (${where}): ${schema ? filesOf([schema, ...companions]) : `the repository has ${filesOf(candidates)}`}`;
}

function filesOf(schemas: readonly LocalSchema[]): string {
  return listOf(
    schemas.map(({ file }) => file),
    "and",
    5,
  );
}
