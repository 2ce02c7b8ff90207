import { rmSync, statSync } from "node:fs";
import { ENTRY_BYTES } from "../ledger.js";
import { streamAlone, writeLedger } from "../memory.js";
import { race } from "../race.js";
import { printTable, ratio } from "../table.js";
import { HAS_SHARED, largeDocuments } from "../workloads.js";

const RECORDS = {
  journal: "journal/entry",
  ubl: "Invoice/InvoiceLine",
  pain: "Document/CstmrCdtTrfInitn/PmtInf/CdtTrfTxInf",
  gpx: "gpx/trk/trkseg/trkpt",
  fhir: "List/entry",
};

export async function data({ wanted, rounds, megabytes }) {
  const rows = [];
  for (const workload of largeDocuments(megabytes).filter(wanted)) {
    const reading = await race(["decode", "XMLParser"], workload, { rounds });
    const writing = await race(["encode", "XMLBuilder"], workload, { rounds });
    const speedOf = (seconds) => Math.round(statSync(workload.document).size / 1e6 / seconds);
    rows.push({
      workload: workload.name,
      "decode, MB a second": speedOf(reading.decode),
      "÷ XMLParser": ratio(reading.XMLParser / reading.decode),
      "encode, MB a second": speedOf(writing.encode),
      "÷ XMLBuilder": ratio(writing.XMLBuilder / writing.encode),
    });
  }
  printTable(`Documents of ${megabytes} MB as data: our speed, and that over fast-xml-parser's`, rows);
}

export async function records({ wanted, streamMegabytes: megabytes }) {
  const rows = [];
  const journal = { name: "journal", ...(await writeLedger("journal", (megabytes * 1e6) / ENTRY_BYTES)) };
  for (const workload of [journal, ...(HAS_SHARED ? largeDocuments(megabytes) : [])]) {
    if (wanted(workload)) {
      const { seconds, peakMegabytes } = streamAlone(workload, RECORDS[workload.name]);
      const [speed, peak] = [megabytes / seconds, peakMegabytes].map(Math.round);
      rows.push({ workload: workload.name, "MB a second": speed, "peak resident MB": peak });
    }
    rmSync(workload.document);
  }
  printTable(`decodeEach on a file of ${megabytes} MB`, rows);
}
