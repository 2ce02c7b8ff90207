import { statSync } from "node:fs";
import { HAS_XMLLINT, race } from "../race.js";
import { percent, printTable, ratio } from "../table.js";
import { largeDocuments } from "../workloads.js";

const RIVALS = ["libxml2-wasm", "saxes", ...(HAS_XMLLINT ? ["xmllint"] : [])];

export async function throughput({ wanted, rounds, megabytes }) {
  const [speeds, shares] = [[], []];
  for (const workload of largeDocuments(megabytes).filter(wanted)) {
    const seconds = await race(["xsdfa", ...RIVALS, "decoding"], workload, { rounds });
    const size = statSync(workload.document).size / 1e6;
    speeds.push({
      workload: workload.name,
      ...Object.fromEntries(["xsdfa", ...RIVALS].map((name) => [name, Math.round(size / seconds[name])])),
      ...Object.fromEntries(RIVALS.map((name) => [`÷ ${name}`, ratio(seconds[name] / seconds.xsdfa)])),
    });
    shares.push({
      workload: workload.name,
      decoding: percent(seconds.decoding / seconds.xsdfa),
      saxes: percent((seconds.saxes - seconds.decoding) / seconds.xsdfa),
      "our own code": percent(1 - seconds.saxes / seconds.xsdfa),
    });
  }
  printTable(`Documents of ${megabytes} MB: MB a second, and our speed over each other's`, speeds);
  printTable("Where our time goes", shares);
}
