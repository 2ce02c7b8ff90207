// What libxml2 cannot do, or does too slowly to compare. These are raced against the build that --against names.
import { statSync } from "node:fs";
import { writeLedger } from "../memory.js";
import { race } from "../race.js";
import { printTable, ratio } from "../table.js";
import { FEATURE_DOCUMENTS } from "../workloads.js";

const BYTES_A_ROUND = 10e6;

export async function features({ wanted, rounds, against }) {
  const keys = { name: "200,000 keys and references", ...(await writeLedger("ledger", 200_000)) };
  const rows = [];
  for (const workload of [keys, ...FEATURE_DOCUMENTS].filter(wanted)) {
    const { size } = statSync(workload.document);
    const times = Math.ceil(BYTES_A_ROUND / size);
    const seconds = await race(
      against ? ["xsdfa", "other build"] : ["xsdfa"],
      { ...workload, against },
      { rounds, times },
    );
    rows.push({
      workload: workload.name,
      "MB a second": Math.round((times * size) / 1e6 / seconds.xsdfa),
      ...(against && { "÷ other build": ratio(seconds["other build"] / seconds.xsdfa) }),
    });
  }
  printTable("Identity constraints, assertions and callbacks", rows);
}
