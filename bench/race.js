// Contenders take turns, round by round, so that a change in the machine's speed falls on all alike.
import { fork, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { VALIDATING_NOTHING } from "./contenders.js";
import { scratchFile } from "./workloads.js";

const UNDECLARED = scratchFile("undeclared.xml");
writeFileSync(UNDECLARED, "<undeclared/>");

export const HAS_XMLLINT = spawnSync("xmllint", ["--version"]).status === 0;

/** Processors can differ in speed, virtual ones by half. So on Linux each contender's main thread is held to the first. */
const PINNED = ["taskset", "--cpu-list", "0"];
const CAN_PIN = spawnSync(PINNED[0], [...PINNED.slice(1), "true"]).status === 0;

/** `startSeconds` is the time to import the library and compile the schema. */
export async function startContender(name, workload) {
  if (name === "xmllint") return xmllint(workload.schema);
  const child = fork(new URL("contender-process.js", import.meta.url), [name, JSON.stringify(workload)]);
  const reply = () =>
    new Promise((resolve, reject) => {
      const died = () => reject(new Error(`${name} ended early.`));
      child.once("exit", died).once("message", (message) => resolve(message, child.off("exit", died)));
    });
  await reply();
  if (CAN_PIN) spawnSync("taskset", ["--cpu-list", "--pid", "0", String(child.pid)]);
  const { seconds } = await (child.send("start"), reply());
  const run = (document, times) => (child.send({ document, times }), reply());
  return { name, startSeconds: seconds, run, stop: () => child.kill() };
}

/** Its time to start and to compile is measured on a tiny document, and taken off. */
function xmllint(schema) {
  const [command, ...flags] = [...(CAN_PIN ? PINNED : []), "xmllint", "--noout", "--nonet", "--huge", "--sax"];
  const time = (document) => {
    const start = performance.now();
    const { status } = spawnSync(command, [...flags, "--schema", schema, document]);
    return { seconds: (performance.now() - start) / 1000, accepted: status === 0 ? 1 : 0 };
  };
  const run = (document) => {
    const { seconds, accepted } = time(document);
    return { seconds: seconds - time(UNDECLARED).seconds, accepted };
  };
  return { name: "xmllint", run, stop: () => undefined };
}

/** The seconds that a contender takes to accept a document so many times. */
export async function timeAccepting(contender, document, times = 1) {
  const { seconds, accepted } = await contender.run(document, times);
  if (accepted !== times) throw new Error(`${contender.name} refused ${document}.`);
  return seconds;
}

/** What V8 chooses to inline differs from one process to the next, and moves the speed by some percent. */
const HEATS = 3;

/** Each contender's typical seconds, by name, over several fresh processes. */
export async function race(names, workload, { rounds, times = 1 }) {
  const heats = [];
  for (let count = 0; count < HEATS; count++) heats.push(await heat(names, workload, Math.ceil(rounds / HEATS), times));
  const seconds = typical(names.map((_, index) => heats.flatMap((laps) => laps[index])));
  return Object.fromEntries(names.map((name, index) => [name, seconds[index]]));
}

/** Each contender's laps. A first round warms up, and does not count. */
async function heat(names, workload, rounds, times) {
  const { document } = workload;
  const contenders = [];
  try {
    for (const name of names) contenders.push(await startContender(name, workload));
    const laps = contenders.map(() => []);
    for (let round = 0; round <= rounds; round++) {
      for (const [index, each] of contenders.entries()) laps[index].push(await timeAccepting(each, document, times));
    }
    for (const each of contenders.filter(({ name }) => !VALIDATING_NOTHING.includes(name))) {
      if ((await each.run(UNDECLARED, 1)).accepted > 0) throw new Error(`${each.name} accepted an invalid document.`);
    }
    return laps.map((own) => own.slice(1));
  } finally {
    for (const each of contenders) each.stop();
  }
}

/**
 * One figure for each contender's laps: the first one's median, times the median of the ratios to it within a round.
 * Separate medians could come from different rounds, and so from different speeds of the machine.
 */
export function typical(lapsByContender) {
  const [first] = lapsByContender;
  return lapsByContender.map((laps) => median(first) * median(laps.map((lap, round) => lap / first[round])));
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}
