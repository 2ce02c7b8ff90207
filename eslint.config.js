import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

// Each folder imports only from those before it; see docs/architecture.md.
const layers = [
  "support",
  "xml",
  "fsm",
  "datatypes",
  "xpath",
  "schema",
  "validate",
  "schematron",
  "data",
  "inspect",
  "sample",
  "diff",
  "api",
  "node",
  "cli",
];
const mayUseNode = ["node", "cli"];

function importRules(layer, index) {
  const patterns = layers.slice(index + 1).map((later) => ({
    regex: `^(\\.\\./)+${later}/`,
    message: `src/${layer} comes before src/${later}.`,
  }));
  if (!mayUseNode.includes(layer)) patterns.push({ regex: "^node:", message: "The core also runs in browsers." });
  if (layer !== "xml") patterns.push({ regex: "^saxes$", message: "Only src/xml/saxes knows the parser." });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": mayUseNode.includes(layer) ? "off" : ["error", "Buffer", "process"],
    },
  };
}

export default defineConfig(
  globalIgnores(["test/data/fixtures", "dist", "build", "docs/api", ".cache"]),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" },
  },
  { files: ["test/**/*.ts"], extends: [ts.configs.recommended] },
  {
    files: ["src/**/*.ts"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      // Table look-ups whose index is in range by construction would otherwise each need a dead branch.
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
  layers.map(importRules),
);
