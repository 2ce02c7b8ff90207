/** Compiles schema documents: finds them all, collects their definitions, builds the components and checks those. */
import { LimitError } from "../support/index.js";
import type { Diagnostic, Limits, SourceLocation, XsdVersion } from "../support/index.js";
import { BuildContext } from "./resolve/context.js";
import { buildSchema } from "./resolve/schema.js";
import type { BuiltSchema } from "./resolve/schema.js";
import { checkSchema } from "./check/schema.js";
import type { CompiledSchema, Xsd11Construct } from "./components.js";
import { assemble, type Assembly } from "./compose/assemble.js";
import { collectDefinitions } from "./compose/collect.js";
import { reportExcludedDocuments } from "./compose/excluded.js";
import { DocumentCache } from "./compose/document-cache.js";
import { DIALECTS } from "./dialect.js";
import { addHint, inReadingOrder, locationKey, Problems } from "./problems.js";
import { isExcluded } from "./read/conditional.js";
import { Xsd11ConstructFound } from "./read/document.js";
import { at } from "./read/node.js";
import type { SchemaInputs, SchemaLoader, SchemaSource } from "./sources.js";

export interface CompileOptions {
  /** By default 1.1 if a document uses a construct of 1.1, and otherwise 1.0. */
  readonly xsdVersion?: XsdVersion | undefined;
  readonly lenient: boolean;
  readonly limits: Readonly<Limits>;
  readonly load: SchemaLoader;
}

/** The version that a schema was read as, and why. */
export type VersionUsed = Pick<CompiledSchema, "xsdVersion" | "versionDecidedBy">;

export interface Compilation {
  /** Absent when there are errors. */
  readonly schema: CompiledSchema | undefined;
  readonly version: VersionUsed;
  readonly errors: Diagnostic[];
  readonly warnings: Diagnostic[];
}

/** The outcome of compiling under one version. */
export interface Attempt {
  readonly xsdVersion: XsdVersion;
  /** Absent when a limit was reached. */
  readonly schema: BuiltSchema | undefined;
  readonly excludedEntries: readonly Diagnostic[];
  readonly inputs: SchemaInputs;
  readonly assembly: Assembly;
  readonly context: BuildContext;
  readonly cache: DocumentCache;
  readonly problems: Problems;
}

const HINT_OF_1_1 = 'XSD 1.1 permits this: use the option xsdVersion: "1.1" (--xsd-version 1.1).';

export function compileDocuments(entries: readonly SchemaSource[], options: CompileOptions): Compilation {
  let attempt11: Attempt | undefined;
  const as11 = (): Attempt => (attempt11 ??= compileAs("1.1", entries, options));
  if (options.xsdVersion === "1.1") return conclude(as11());

  // A construct selects 1.1 only if 1.1 reads it. Otherwise the switch would hide the construct instead of allowing it.
  const isVersionOpen = options.xsdVersion === undefined;
  const selects11 = ({ location }: Xsd11Construct): boolean => isVersionOpen && hasRead(as11(), location);
  let as10: Attempt;
  try {
    as10 = compileAs("1.0", entries, options, { stopsAtXsd11Construct: isVersionOpen });
  } catch (error) {
    if (!(error instanceof Xsd11ConstructFound)) throw error;
    if (selects11(error.found)) return conclude(as11(), error.found);
    as10 = compileAs("1.0", entries, options);
  }
  const { errors, xsd11Constructs } = as10.problems;
  const decidedBy = xsd11Constructs.find(selects11);
  if (decidedBy !== undefined) return conclude(as11(), decidedBy);
  if (errors.length > 0) hintAtVersion11(errors, as11());
  return conclude(as10);
}

/** Compiles a schema again from the same texts, for a caller that needs its documents as well as its components. */
export function compileAgain({ xsdVersion, lenient, limits, inputs }: CompiledSchema): Attempt {
  let next = 0;
  return compileAs(xsdVersion, inputs.entries, { lenient, limits, load: () => inputs.answers[next++] });
}

function compileAs(
  xsdVersion: XsdVersion,
  entries: readonly SchemaSource[],
  { limits, load, lenient }: CompileOptions,
  { stopsAtXsd11Construct = false } = {},
): Attempt {
  const dialect = DIALECTS[xsdVersion];
  const problems = new Problems(lenient);
  const cache = new DocumentCache(dialect, limits, stopsAtXsd11Construct, problems);
  const answers: ReturnType<SchemaLoader>[] = [];
  const loadAndKeep: SchemaLoader = (request) => {
    answers.push(load(request));
    return answers.at(-1);
  };
  const assembly = assemble(entries, { cache, load: loadAndKeep, problems });
  const excludedEntries = reportExcludedDocuments(assembly, xsdVersion, problems);
  const definitions = collectDefinitions(assembly, xsdVersion, limits, problems);
  const context = new BuildContext(definitions, assembly, dialect, limits, problems);
  const attempt = { xsdVersion, excludedEntries, inputs: { entries, answers }, assembly, context, cache, problems };
  try {
    const schema = buildSchema(assembly, context);
    checkSchema(context);
    context.references.reportMissingDocuments();
    return { ...attempt, schema };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const location = at(context.nesting.current ?? assembly.documents[0]!.root);
    problems.error(error.code, location, error.message, { hint: error.hint });
    return { ...attempt, schema: undefined };
  }
}

/** Whether the location is in one of the attempt's documents, and in no element that a vc: condition excluded. */
function hasRead({ assembly }: Attempt, location: SourceLocation): boolean {
  return assembly.documents.some(
    (document) => document.source.file === location.file && !isExcluded(document, location),
  );
}

/**
 * Adds the hint that XSD 1.1 permits something to each error where the schema, compiled as 1.1, was read and has none.
 * The two versions report some faults at different locations, so no hint is given if 1.1 has an error that 1.0 lacks.
 */
function hintAtVersion11(errors: Diagnostic[], as11: Attempt): void {
  const locations = new Set(errors.map(locationKey));
  const remaining = new Set(as11.problems.errors.map(locationKey));
  if (as11.schema === undefined || as11.excludedEntries.length > 0) return;
  if (![...remaining].every((location) => locations.has(location))) return;
  for (const error of errors) {
    if (!remaining.has(locationKey(error)) && hasRead(as11, error)) error.hint = addHint(HINT_OF_1_1, error.hint);
  }
}

function conclude(attempt: Attempt, versionDecidedBy?: Xsd11Construct): Compilation {
  const { xsdVersion, schema, inputs, cache, problems } = attempt;
  const finish = (diagnostics: readonly Diagnostic[]) => inReadingOrder(diagnostics).map((each) => cache.withEnd(each));
  const [errors, warnings] = [finish(problems.errors), finish(problems.warnings)];
  const excludedEntries = finish(attempt.excludedEntries);
  return {
    schema: schema && errors.length === 0 ? { ...schema, versionDecidedBy, excludedEntries, inputs } : undefined,
    version: { xsdVersion, versionDecidedBy },
    errors,
    warnings,
  };
}
