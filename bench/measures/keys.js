import { streamAlone, writeLedger } from "../memory.js";
import { printTable } from "../table.js";

export async function keys() {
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
}
