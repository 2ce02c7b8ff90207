/** Tells Schematron's files from the XSD files among the arguments. */
import { rootOf } from "../../../node/hints.js";
import { isSchematronNamespace } from "../../../schematron/read/element.js";
import { DEFAULT_LIMITS } from "../../../support/index.js";
import { readChunks } from "../../files/chunks.js";
import { expandArguments, type Expansion } from "../../files/expand.js";
import { statOf } from "../../files/paths.js";
import { isSchemaFile, unlessUnreadable } from "../../survey/files.js";

export function isRuleFile(file: string): boolean {
  if (/\.sch$/i.test(file)) return true;
  if (isSchemaFile(file) || !statOf(file)?.isFile()) return false;
  const root = unlessUnreadable(() => rootOf(readChunks(file), { limits: DEFAULT_LIMITS }));
  return root !== undefined && isSchematronNamespace(root.namespace);
}

/** A folder stands for its .xsd files or, if it has none, for its .sch files. */
export async function expandSchemaArguments(inputs: readonly string[]): Promise<Expansion[]> {
  const expansions = await expandArguments(inputs, "xsd");
  if (expansions.every(({ found }) => found.length > 0)) return expansions;
  const ofRules = await expandArguments(inputs, "sch");
  return expansions.map((expansion, index) => (expansion.found.length > 0 ? expansion : ofRules[index]!));
}
