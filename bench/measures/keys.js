import { statSync } from "node:fs";
import { streamAlone, writeLedger } from "../memory.js";
import { race } from "../race.js";
import { printTable, ratio } from "../table.js";
import { MANY_CONSTRAINTS } from "../workloads.js";

export async function keys({ wanted, rounds }) {
  const growth = [];
  for (const entries of [200_000, 2_000_000]) {
    const { peakMegabytes: without } = streamAlone(await writeLedger("journal", entries));
    const { seconds, peakMegabytes } = streamAlone(await writeLedger("ledger", entries));
    growth.push({
      "keys, each with a reference": entries,
      seconds: seconds.toFixed(2),
      "µs a key": ((seconds * 1e6) / entries).toFixed(1),
      "peak resident MB": Math.round(peakMegabytes),
      "extra bytes a key": Math.round(((peakMegabytes - without) * 1e6) / entries),
    });
  }
  printTable("Identity constraints at ten times the size", growth);

  const rows = [];
  for (const workload of MANY_CONSTRAINTS.filter(wanted)) {
    const times = 20;
    const seconds = await race(["xsdfa", "libxml2-wasm"], workload, { rounds, times });
    rows.push({
      document: workload.name,
      KB: Math.round(statSync(workload.document).size / 1000),
      xsdfa: ((seconds.xsdfa * 1000) / times).toFixed(1),
      "libxml2-wasm": ((seconds["libxml2-wasm"] * 1000) / times).toFixed(1),
      "our speed ÷ its": ratio(seconds["libxml2-wasm"] / seconds.xsdfa),
    });
  }
  printTable("A schema with very many identity constraints: milliseconds a document", rows);
}
