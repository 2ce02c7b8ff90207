/** The text of the config file and the catalog. */
import path from "node:path";
import { groupBy } from "../../../support/index.js";
import { BASELINE_NAME } from "../../baseline/format.js";
import { catalogEntry, catalogText } from "../../config/catalog.js";
import type { ConfigData, RuleData } from "../../config/format.js";
import { statOf, withSlashes } from "../../files/paths.js";
import type { Document } from "../../survey/files.js";
import type { LocationMatch } from "./locations.js";
import type { RootMatch } from "./roots.js";
import type { Survey } from "./survey.js";

const JSON_SCHEMA = "./node_modules/xsdfa/xsdfa.config.schema.json";
const LINE_WIDTH = 100;

/** @param catalog The new catalog, which comes after those that the repository had. */
export function configText(survey: Survey, catalog: string): string {
  const byFolder = groupBy(
    survey.roots.filter(({ schema }) => schema),
    ({ folder }) => folder,
  );
  const folders = [...byFolder.keys()].filter((folder) => folder !== undefined);
  // The first rule that matches a document applies, so an inner folder comes first and repeats the outer ones' roots.
  const rules = folders
    .sort()
    .reverse()
    .map((folder): RuleData => {
      const applying = folders.filter((outer) => `${folder}/`.startsWith(`${outer}/`)).reverse();
      const inside = survey.documents.filter(({ file }) => withSlashes(file).startsWith(`${folder}/`));
      return {
        files: patternsFor(inside, survey.extensions, `${folder}/`),
        schemaByRoot: tableOf(applying.flatMap((each) => byFolder.get(each)!)),
      };
    });
  const config: ConfigData = {
    $schema: statOf(JSON_SCHEMA) && JSON_SCHEMA,
    version: 1,
    gitignore: true,
    ignore: [catalog],
    catalogs: [...survey.catalogs, catalog],
    baseline: BASELINE_NAME,
    allowNoSchema: true,
    schemaByRoot: byFolder.has(undefined) ? tableOf(byFolder.get(undefined)!) : undefined,
    rules: [...rules, { files: patternsFor(survey.documents, survey.extensions, "") }],
  };
  return `${jsonText(config, "", 0)}\n`;
}

function patternsFor(documents: readonly Document[], extensions: ReadonlySet<string>, prefix: string): string[] {
  const patterns = documents.map(({ file }) =>
    extensions.has(path.extname(file)) ? `${prefix}**/*${path.extname(file)}` : withSlashes(file),
  );
  return [...new Set(patterns)].sort();
}

function tableOf(matches: readonly RootMatch[]): Record<string, string | string[]> {
  return Object.fromEntries(
    matches.map(({ root, schema, companions = [] }) => {
      return [root, companions.length === 0 ? schema!.file : [schema!, ...companions].map(({ file }) => file)];
    }),
  );
}

/** JSON in which a value that fits on its line stays there. @param taken The width of what comes before the value. */
function jsonText(value: unknown, indent: string, taken: number): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const items = Object.entries(value).flatMap(([key, member]) => {
    const label = isList ? "" : `${JSON.stringify(key)}: `;
    return member === undefined ? [] : label + jsonText(member, `${indent}  `, label.length);
  });
  const flat = isList ? `[${items.join(", ")}]` : `{ ${items.join(", ")} }`;
  if (indent !== "" && indent.length + taken + flat.length < LINE_WIDTH && !flat.includes("\n")) return flat;
  return `${isList ? "[" : "{"}\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

export function catalogTextFor(locations: readonly LocationMatch[]): string {
  const section = (comment: string[], lines: string[]) => (lines.length > 0 ? [...comment, ...lines] : []);
  const entries = (isAssumed: boolean) =>
    locations.flatMap(({ name, schema, isVersionAssumed = false }) =>
      schema && isVersionAssumed === isAssumed ? catalogEntry(name, schema.file) : [],
    );
  return catalogText([
    ...entries(false),
    ...section(
      [
        "<!-- The repository has one schema for each of these, which may be another version than the location means.",
        '     To have "xsdfa vendor" download the version that a URL names, remove its line. -->',
      ],
      entries(true),
    ),
  ]);
}
