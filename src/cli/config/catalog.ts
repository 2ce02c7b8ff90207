/** The catalog that `init` writes beside the config file, and that `vendor` adds to. */
import { CATALOG_NAMESPACE } from "../../node/catalog.js";
import { escapeXml } from "../../xml/index.js";

export const CATALOG_NAME = "xsdfa.catalog.xml";

export function catalogText(lines: readonly string[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    "<!-- Maps the locations that documents and schemas name to files in this repository. You may edit it. -->",
    `<catalog xmlns="${CATALOG_NAMESPACE}">`,
    ...lines.map((line) => `  ${line}`),
    "</catalog>\n",
  ].join("\n");
}

/** @param file A path from the catalog's folder, with forward slashes. */
export function catalogEntry(name: string, file: string): string {
  return `<uri name="${escapeXml(name)}" uri="${file.split("/").map(encodeURIComponent).join("/")}"/>`;
}
