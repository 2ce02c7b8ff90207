/** Type-checks generated modules as a user's strict project would, against the built package's declarations. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { onTestFinished } from "vitest";

const CACHE = fileURLToPath(new URL("../../.cache", import.meta.url));

const STRICT = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  isolatedDeclarations: true,
  declaration: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: [],
  noEmit: true,
};

/** A folder within the package, from which `xsdfa/data` resolves. It is removed when the test ends. */
export function scratchFolder() {
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, "generated-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes the files, and gives each error in them as "file:line message". */
export function typeErrorsOf(folder, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const program = ts.createProgram(
    Object.keys(files).map((name) => join(folder, name)),
    STRICT,
  );
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const place = file ? `${basename(file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}` : "";
    return `${place} ${ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 600)}`;
  });
}

/** The name that a module gives the root with this expanded name. */
export function nameOfRoot(module, root) {
  const line = module.split("\n").find((text) => text.includes(`defineRoot(schema, ${JSON.stringify(root)})`));
  return /^export const (\S+):/.exec(line)[1];
}
