import { median, startContender, timeAccepting } from "../race.js";
import { printTable, ratio } from "../table.js";
import { LARGE_SCHEMAS } from "../workloads.js";

/** One round is evidence enough for a contender that takes this long. */
const PATIENCE_SECONDS = 5;

export async function compile({ wanted, rounds }) {
  const rows = [];
  for (const workload of LARGE_SCHEMAS.filter(wanted)) {
    const [ours, theirs] = [[], []];
    for (let round = 0; round < rounds; round++) {
      ours.push(await coldStart("xsdfa", workload));
      if (round === 0 || theirs[0].start < PATIENCE_SECONDS) theirs.push(await coldStart("libxml2-wasm", workload));
    }
    const time = (laps, key) => Math.round(median(laps.map((lap) => lap[key])) * 1000);
    rows.push({
      schema: workload.name,
      xsdfa: time(ours, "start"),
      "libxml2-wasm": time(theirs, "start"),
      "our time ÷ its": ratio(time(ours, "start") / time(theirs, "start")),
      "with one document: xsdfa": time(ours, "verdict"),
      "libxml2-wasm ": time(theirs, "verdict"),
    });
  }
  printTable("Importing and compiling in a fresh process: milliseconds", rows);
}

async function coldStart(name, { schema, document }) {
  const contender = await startContender(name, schema);
  try {
    return {
      start: contender.startSeconds,
      verdict: contender.startSeconds + (await timeAccepting(contender, document)),
    };
  } finally {
    contender.stop();
  }
}
