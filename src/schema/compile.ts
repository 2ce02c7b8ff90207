/** Schema documents to a checked schema: assemble, collect, build, check. */
import { LimitError, retainFreedMemory } from "../support/index.js";
import type { Diagnostic, Limits, XsdVersion } from "../support/index.js";
import { BuildContext } from "./build/context.js";
import { buildSchema } from "./build/schema.js";
import { checkSchema } from "./check/schema.js";
import type { CompiledSchema } from "./components.js";
import { assemble } from "./compose/assemble.js";
import { collectDefinitions } from "./compose/collect.js";
import { Library } from "./compose/library.js";
import { DIALECTS } from "./dialect.js";
import { addHint, inReadingOrder, placeKey, Problems } from "./problems.js";
import { NewSyntax } from "./read/document.js";
import { at } from "./read/node.js";
import type { SchemaLoader, SchemaSource } from "./sources.js";

export interface CompileOptions {
  /** Left out: 1.1 if a document uses it, and otherwise 1.0. */
  readonly xsdVersion?: XsdVersion | undefined;
  readonly lenient: boolean;
  readonly limits: Readonly<Limits>;
  readonly load: SchemaLoader;
}

export interface Compilation {
  /** Absent when there are errors. */
  readonly schema: CompiledSchema | undefined;
  readonly errors: Diagnostic[];
  readonly warnings: Diagnostic[];
}

interface Attempt {
  readonly schema: CompiledSchema | undefined;
  readonly problems: Problems;
}

const HINT_OF_1_1 = 'XSD 1.1 permits this: use the option xsdVersion: "1.1" (--xsd-version 1.1).';

export function compileDocuments(entries: readonly SchemaSource[], options: CompileOptions): Compilation {
  retainFreedMemory();
  const attempt = (version: XsdVersion): Attempt => compileAs(version, entries, options);
  if (options.xsdVersion === "1.1") return conclude(attempt("1.1"));

  const first = unlessNewSyntax(() => attempt("1.0"));
  if (first === undefined || (first.problems.sawNewSyntax && options.xsdVersion === undefined)) {
    return conclude(attempt("1.1"));
  }
  const { errors } = first.problems;
  if (errors.length > 0) hintAtVersion11(errors, attempt("1.1").problems.errors);
  return conclude(first);
}

function unlessNewSyntax(attempt: () => Attempt): Attempt | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof NewSyntax) return undefined;
    throw error;
  }
}

function compileAs(version: XsdVersion, entries: readonly SchemaSource[], options: CompileOptions): Attempt {
  const { limits, load, lenient } = options;
  const dialect = DIALECTS[version];
  const problems = new Problems(lenient);
  const library = new Library(dialect, limits, !dialect.newSyntax && options.xsdVersion === undefined, problems);
  const assembly = assemble(entries, { library, load, problems });
  const definitions = collectDefinitions(assembly, version, limits, problems);
  const context = new BuildContext(definitions, assembly, dialect, limits, problems);
  try {
    const schema = buildSchema(assembly.documents, context);
    checkSchema(context);
    context.references.reportAbsences();
    return { schema, problems };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    problems.error(error.code, at(context.nesting.current ?? assembly.documents[0]!.root), error.message, {
      hint: error.hint,
    });
    return { schema: undefined, problems };
  }
}

/**
 * Rather than list what 1.1 permits, we try it. Some faults are placed differently by the two versions, so an error
 * counts as permitted only when all that remains under 1.1 is accounted for by other errors.
 */
function hintAtVersion11(errors: Diagnostic[], errorsUnder11: readonly Diagnostic[]): void {
  const places = new Set(errors.map(placeKey));
  const remaining = new Set(errorsUnder11.map(placeKey));
  if (![...remaining].every((place) => places.has(place))) return;
  for (const error of errors) if (!remaining.has(placeKey(error))) error.hint = addHint(HINT_OF_1_1, error.hint);
}

function conclude({ schema, problems: { errors, warnings } }: Attempt): Compilation {
  return {
    schema: errors.length === 0 ? schema : undefined,
    errors: inReadingOrder(errors),
    warnings: inReadingOrder(warnings),
  };
}
