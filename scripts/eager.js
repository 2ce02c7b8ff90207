// V8 parses a function twice: once to pass over it, and again at its first call. One that stands in parentheses it
// compiles at first sight. So those that nearly every schema needs are put in parentheses, and the example tells which.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";

const CHUNK = "chunks/library.js";
const EXAMPLE = new URL("../examples/order.xsd", import.meta.url);

/** @param scratch A folder for V8's record of calls. */
export function compileEagerly(dist, scratch) {
  const called = calledByExample(dist, scratch);
  const code = readFileSync(join(dist, CHUNK), "utf8");
  const { statements } = ts.createSourceFile(CHUNK, code, ts.ScriptTarget.Latest, true);
  // They go to the top, since an expression is not hoisted as its declaration was.
  let [top, rest] = ["", ""];
  for (const statement of statements) {
    const isNeeded = ts.isFunctionDeclaration(statement) && called.has(statement.getStart());
    if (isNeeded) top += `const ${statement.name.text}=(${statement.getText()});\n`;
    rest += isNeeded ? ";" : statement.getFullText();
  }
  writeFileSync(join(dist, CHUNK), top + rest);
}

/** The offsets of the chunk's functions that run when the example is compiled. */
function calledByExample(dist, scratch) {
  const program = "(await import(process.argv[1])).loadSchema(process.argv[2])";
  const entry = pathToFileURL(join(dist, "index.js")).href;
  execFileSync(process.execPath, ["--input-type=module", "--eval", program, entry, EXAMPLE.href], {
    env: { ...process.env, NODE_V8_COVERAGE: scratch },
  });
  const scripts = readdirSync(scratch).flatMap((file) => JSON.parse(readFileSync(join(scratch, file), "utf8")).result);
  const bodies = scripts.find(({ url }) => url.endsWith(CHUNK)).functions.map(({ ranges }) => ranges[0]);
  return new Set(bodies.filter(({ count }) => count > 0).map(({ startOffset }) => startOffset));
}
