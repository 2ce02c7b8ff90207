import { statSync } from "node:fs";
import { formsOf } from "../forms.js";
import { HAS_XMLLINT, race } from "../race.js";
import { printTable, ratio } from "../table.js";
import { largeDocuments } from "../workloads.js";

const RIVALS = ["libxml2-wasm", ...(HAS_XMLLINT ? ["xmllint"] : [])];

export async function throughput({ wanted, rounds, megabytes }) {
  const rows = [];
  for (const original of largeDocuments(megabytes).filter(wanted)) {
    for (const workload of formsOf(original)) {
      const seconds = await race(["xsdfa", ...RIVALS], workload, { rounds });
      rows.push({
        workload: `${workload.name}, ${workload.form}`,
        "MB a second": Math.round(statSync(workload.document).size / 1e6 / seconds.xsdfa),
        ...Object.fromEntries(RIVALS.map((name) => [`÷ ${name}`, ratio(seconds[name] / seconds.xsdfa)])),
      });
    }
  }
  printTable(`Documents of up to ${megabytes} MB: our speed, and that over each other's`, rows);
}
