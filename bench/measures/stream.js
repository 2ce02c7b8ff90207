import { rmSync } from "node:fs";
import { ENTRY_BYTES } from "../ledger.js";
import { streamAlone, writeLedger } from "../memory.js";
import { printTable } from "../table.js";
import { HAS_SHARED, largeDocuments } from "../workloads.js";

export async function stream({ wanted, streamMegabytes }) {
  const rows = [];
  for (const megabytes of [streamMegabytes / 10, streamMegabytes]) {
    const journal = { name: "journal", ...(await writeLedger("journal", (megabytes * 1e6) / ENTRY_BYTES)) };
    for (const workload of [journal, ...(HAS_SHARED ? largeDocuments(megabytes) : [])]) {
      if (wanted(workload)) {
        const { seconds, peakMegabytes } = streamAlone(workload);
        const [speed, peak] = [megabytes / seconds, peakMegabytes].map(Math.round);
        rows.push({ workload: workload.name, MB: megabytes, "MB a second": speed, "peak resident MB": peak });
      }
      rmSync(workload.document);
    }
  }
  printTable("Streaming from a file", rows);
}
