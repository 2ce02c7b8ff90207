import { execFileSync } from "node:child_process";
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { chunksOf, LEDGER_SCHEMA } from "./ledger.js";
import { scratchFile } from "./workloads.js";

export async function writeLedger(root, entries) {
  const document = scratchFile(`${root}.xml`);
  await pipeline(chunksOf(root, entries), createWriteStream(document));
  return { schema: LEDGER_SCHEMA, document };
}

/** `{ seconds, peakMegabytes }` for streaming the document in a fresh process, and decoding what is at `path`. */
export function streamAlone({ schema, document }, path) {
  const script = fileURLToPath(new URL("memory-process.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [script, schema, document].concat(path ?? []), { encoding: "utf8" }),
  );
}
