import { statSync } from "node:fs";
import { race } from "../race.js";
import { printTable, ratio } from "../table.js";
import { SMALL_DOCUMENTS } from "../workloads.js";

const BYTES_A_ROUND = 25e6;

export async function small({ wanted, rounds }) {
  const rows = [];
  for (const workload of SMALL_DOCUMENTS.filter(wanted)) {
    const { size } = statSync(workload.document);
    const times = Math.ceil(BYTES_A_ROUND / size);
    const seconds = await race(["xsdfa", "libxml2-wasm"], workload, { rounds, times });
    rows.push({
      document: workload.name,
      KB: (size / 1000).toFixed(1),
      xsdfa: Math.round(times / seconds.xsdfa),
      "libxml2-wasm": Math.round(times / seconds["libxml2-wasm"]),
      "÷ libxml2-wasm": ratio(seconds["libxml2-wasm"] / seconds.xsdfa),
    });
  }
  printTable("Small documents with a compiled schema: documents a second", rows);
}
