// Module hooks that strip types one file at a time, so a type error elsewhere stops nothing. Results are cached by
// content and renamed into place, so simultaneous runs cannot clash.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const cache = new URL("../../.cache/typescript/", import.meta.url);
const compilerOptions = { target: "ES2023", module: "ESNext", verbatimModuleSyntax: true, inlineSourceMap: true };
const salt = JSON.stringify([require("typescript/package.json").version, compilerOptions]);

export function resolve(specifier, context, next) {
  if (specifier.startsWith(".") && specifier.endsWith(".js") && context.parentURL?.startsWith("file:")) {
    const source = new URL(specifier.replace(/js$/, "ts"), context.parentURL);
    if (existsSync(source)) return next(source.href, context);
  }
  return next(specifier, context);
}

export function load(url, context, next) {
  if (!url.startsWith("file:") || !url.endsWith(".ts")) return next(url, context);
  return { format: "module", source: javaScriptOf(url), shortCircuit: true };
}

function javaScriptOf(url) {
  const text = readFileSync(new URL(url), "utf8");
  const cached = new URL(createHash("sha256").update(salt).update(url).update(text).digest("hex"), cache);
  if (existsSync(cached)) return readFileSync(cached, "utf8");
  const { outputText } = require("typescript").transpileModule(text, { fileName: url, compilerOptions });
  const draft = new URL(`${cached.href}.${process.pid}`);
  mkdirSync(cache, { recursive: true });
  writeFileSync(draft, outputText);
  renameSync(draft, cached);
  return outputText;
}
