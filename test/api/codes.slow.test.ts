import { resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const OPEN = "DiagnosticCode | (string & {})";

// For users, `Diagnostic.code` admits any string. This checks our own source as if it admitted the listed codes only.
test("the source gives a diagnostic no code that DiagnosticCode lacks", () => {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
  let replacements = 0;
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => ts.sys.readFile(path)?.replace(OPEN, () => (replacements++, "DiagnosticCode"));
  const program = ts.createProgram(fileNames, options, host);
  expect(replacements).toBe(1);

  // The findings of `diff` have codes of their own, and pass through the same reporters.
  const files = fileNames.filter((path) => !/\bdiff\b/.test(path.slice(path.lastIndexOf("/src/"))));
  const errors = files.flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(path)));
  expect(ts.formatDiagnostics(errors, host)).toBe("");
});
