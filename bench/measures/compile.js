import { median, startContender, timeAccepting, typical } from "../race.js";
import { printTable, ratio } from "../table.js";
import { LARGE_SCHEMAS } from "../workloads.js";

/** One round is evidence enough for a contender that takes this long. */
const PATIENCE_SECONDS = 5;

const milliseconds = (seconds) => Math.round(seconds * 1000);

export async function compile({ wanted, rounds }) {
  const rows = [];
  for (const workload of LARGE_SCHEMAS.filter(wanted)) {
    const [ours, theirs] = [[], []];
    for (let round = 0; round < rounds; round++) {
      ours.push(await coldStart("xsdfa", workload));
      if (round === 0 || theirs[0].start < PATIENCE_SECONDS) theirs.push(await coldStart("libxml2-wasm", workload));
    }
    const [ourStart, theirStart] = typical([ours, theirs].map((laps) => laps.map((lap) => lap.start)));
    const firstDocument = (laps) => median(laps.map((lap) => lap.firstDocument));
    rows.push({
      schema: workload.name,
      xsdfa: milliseconds(ourStart),
      "libxml2-wasm": milliseconds(theirStart),
      "our time ÷ its": ratio(ourStart / theirStart),
      "with one document: xsdfa": milliseconds(ourStart + firstDocument(ours)),
      "libxml2-wasm ": milliseconds(theirStart + firstDocument(theirs)),
    });
  }
  printTable("Importing and compiling in a fresh process: milliseconds", rows);
}

async function coldStart(name, workload) {
  const contender = await startContender(name, workload);
  try {
    return { start: contender.startSeconds, firstDocument: await timeAccepting(contender, workload.document) };
  } finally {
    contender.stop();
  }
}
