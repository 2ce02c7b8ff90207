/** Runs the tests of one group on the built package, with no option but `xsdVersion`. */
import { readFileSync } from "node:fs";
import { compileSchema, SchemaError, SchemaLoader } from "xsdfa";
import type { Diagnostic, Schema, XsdVersion } from "xsdfa";
import type { Group, Test } from "./metadata.js";

export interface Outcome {
  /** Only the first two can be right: an instance is not shown invalid by a schema that failed, or by a crash. */
  readonly verdict: "valid" | "invalid" | "no schema" | "crash" | "hang";
  readonly details: readonly string[];
}

const DETAILS_KEPT = 3;

export function judge({ xsdVersion, schemas, tests }: Group): Outcome[] {
  const loader = new SchemaLoader({ xsdVersion });
  return tests.map((test) => {
    try {
      if (test.instance === undefined) return outcomeOf("valid", loader.load(schemas).warnings);
      const [file, document] = [test.instance, readFileSync(test.instance)];
      const schema = schemas.length > 0 ? loader.load(schemas) : hintedSchema(loader, document, file, xsdVersion);
      const { valid, errors } = schema.validate(document, { file });
      return outcomeOf(valid ? "valid" : "invalid", errors);
    } catch (error) {
      return outcomeOfThrow(test, error);
    }
  });
}

/** A document that names no schema document is assessed against the built-in components, which every schema has. */
function hintedSchema(loader: SchemaLoader, document: Uint8Array, file: string, xsdVersion: XsdVersion): Schema {
  try {
    return loader.loadFromHints(document, { file });
  } catch (error) {
    if (!(error instanceof SchemaError) || error.errors[0]!.code !== "no-schema") throw error;
    return compileSchema(`<schema xmlns="http://www.w3.org/2001/XMLSchema"/>`, { xsdVersion });
  }
}

function outcomeOfThrow(test: Test, error: unknown): Outcome {
  if (!(error instanceof SchemaError)) {
    const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
    return { verdict: "crash", details: trace.split("\n").slice(0, 6) };
  }
  const wasJudged = test.instance === undefined && error.errors.every(({ code }) => code !== "file-unreadable");
  return outcomeOf(wasJudged ? "invalid" : "no schema", error.errors);
}

function outcomeOf(verdict: Outcome["verdict"], diagnostics: readonly Diagnostic[]): Outcome {
  const details = diagnostics
    .slice(0, DETAILS_KEPT)
    .map(
      ({ file, line, column, code, message }) =>
        `${file?.split(/[\\/]/).at(-1)}:${line}:${column} [${code}] ${message}`,
    );
  return { verdict, details };
}
