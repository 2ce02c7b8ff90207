/** How a baseline records the changes that a schema's publisher has accepted. */
import { createHash } from "node:crypto";
import type { Entry, Matching } from "../../baseline/entry.js";
import type { ReportFinding } from "./findings.js";

const DIGEST_LENGTH = 12;

/** A change is accepted only exactly as it was recorded, so that a further break in the same place is reported. */
export const CHANGES: Matching = {
  entryOf({ code, path, message, effects }: ReportFinding): Entry {
    return { code, path, message, ...(effects && { effects: digestOf(effects) }) };
  },
  keyOf: ({ code, path, message, effects }) => JSON.stringify([code, path, message, effects]),
  // Paths start at the roots of one comparison, so two schemas that share a file cannot share its entries.
  fileOf: (_, { file }) => file,
};

function digestOf(effects: readonly string[]): string {
  return createHash("sha256").update(JSON.stringify(effects.toSorted())).digest("hex").slice(0, DIGEST_LENGTH);
}
