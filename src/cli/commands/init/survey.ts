/** All that `init` learns of the working folder. */
import path from "node:path";
import { CATALOG_NAMESPACE } from "../../../node/catalog.js";
import { groupBy } from "../../../support/index.js";
import { CATALOG_NAME } from "../../config/catalog.js";
import { withSlashes } from "../../files/paths.js";
import { type Document, filesIn, isSchemaFile, readDocument, startsLikeXml } from "../../survey/files.js";
import { openCatalogs, ReferenceWalker } from "../../survey/references.js";
import { type LocationMatch, matchLocations } from "./locations.js";
import { matchRoots, type RootMatch } from "./roots.js";
import { LocalSchemas } from "./schemas.js";

/** Files with these extensions are XML documents even if they have no schema. Any other extension needs one. */
const XML_EXTENSIONS = new Set(
  `bpmn config csproj dita ditamap ditaval dmn fsproj fxml gml gpx kml nuspec pom props resx targets tld vbproj vcxproj
  wxs xaml xlf xliff xsl xslt`.split(/\s+/),
);

/** Templates, pages and spare copies may start like a document and name a schema, but are not meant to be valid. */
const NOT_DOCUMENTS = new Set(
  `bak cshtml ejs erb ftl ftlx hbs htm html in j2 jinja jinja2 jsp liquid md mustache njk orig php tmpl tpl template
  twig vm vue`.split(/\s+/),
);

export interface Survey {
  readonly documents: readonly Document[];
  /** The extensions of which every file is a document. The other documents must be listed by name. */
  readonly extensions: ReadonlySet<string>;
  readonly schemaFiles: readonly string[];
  /** The repository's own catalogs that map something which is needed. */
  readonly catalogs: readonly string[];
  readonly locations: readonly LocationMatch[];
  readonly roots: readonly RootMatch[];
  /** Files and folders that could not be read. */
  readonly unreadable: readonly string[];
}

export function surveyWorkingFolder(): Survey {
  const found = filesIn(".");
  const files = found.flatMap(({ file, problem }) => (problem === undefined ? file : []));
  const schemaFiles = files.filter(isSchemaFile);
  const schemas = new LocalSchemas(schemaFiles);
  const others = files.filter((file) => !isSchemaFile(file) && !NOT_DOCUMENTS.has(kindOf(file)));
  const xmlFiles = new Set(others.filter((file) => kindOf(file) === "xml" || startsLikeXml(file)));
  const xml = [...xmlFiles].flatMap((file) => readDocument(file) ?? []);
  const roots = matchRoots(xml.filter(isUsable), schemas);
  const { documents, extensions } = chooseDocuments(others, xml, roots);
  const { catalogs, walker } = chooseCatalogs(xml, (each) => {
    for (const document of documents) each.addDocument(document);
    for (const file of schemaFiles) each.addSchema(file);
  });
  for (const { file } of xml) xmlFiles.delete(file);
  const unreadable = [...found.flatMap(({ file, problem }) => (problem === undefined ? [] : file)), ...xmlFiles];
  return {
    documents,
    extensions,
    schemaFiles,
    catalogs,
    locations: matchLocations(walker, schemas),
    roots,
    unreadable,
  };
}

function kindOf(file: string): string {
  return path.extname(file).slice(1).toLowerCase();
}

/** A file with an unusual extension that is not well-formed is most likely not XML at all. */
function isUsable({ file, scan }: Document): boolean {
  return scan.failure === undefined || kindOf(file) === "xml" || XML_EXTENSIONS.has(kindOf(file));
}

function chooseDocuments(
  files: readonly string[],
  xml: readonly Document[],
  roots: readonly RootMatch[],
): Pick<Survey, "documents" | "extensions"> {
  const matched = new Set(roots.flatMap(({ documents }) => documents));
  const hasSchema = (document: Document) =>
    isUsable(document) && (document.scan.hints.length > 0 || matched.has(document));
  const filesByExtension = groupBy(files, (file) => path.extname(file));
  const extensions = new Set<string>();
  for (const [extension, group] of groupBy(xml, ({ file }) => path.extname(file))) {
    const kind = kindOf(group[0]!.file);
    const isAllXml = /^\w+$/.test(kind) && group.length === filesByExtension.get(extension)!.length;
    if (kind === "xml" || (isAllXml && (XML_EXTENSIONS.has(kind) || group.some(hasSchema)))) extensions.add(extension);
  }
  return { documents: xml.filter((each) => extensions.has(path.extname(each.file)) || hasSchema(each)), extensions };
}

/** Takes each catalog that leaves fewer references unresolved. The outermost come first, since they name the others. */
function chooseCatalogs(
  xml: readonly Document[],
  walkAll: (walker: ReferenceWalker) => void,
): { catalogs: string[]; walker: ReferenceWalker } {
  const walkWith = (catalogs: string[]) => {
    const walker = new ReferenceWalker(openCatalogs(catalogs));
    walkAll(walker);
    return { catalogs, walker };
  };
  const candidates = xml
    .filter(({ scan }) => scan.root?.name.expanded === `{${CATALOG_NAMESPACE}}catalog` && scan.failure === undefined)
    .map(({ file }) => withSlashes(file))
    .sort((a, b) => a.split("/").length - b.split("/").length);
  // `vendor` may have run first, and will add to its catalog again.
  let best = walkWith(candidates.filter((file) => file === CATALOG_NAME));
  for (const candidate of candidates) {
    const catalog = openCatalogs([candidate]);
    const maps = (name: string | undefined) => name !== undefined && catalog.resolve(name) !== undefined;
    if (!best.walker.unresolved.some(({ url, location, namespace }) => [url, location, namespace].some(maps))) continue;
    const trial = walkWith([...best.catalogs, candidate]);
    if (trial.walker.unresolved.length < best.walker.unresolved.length) best = trial;
  }
  return best;
}
