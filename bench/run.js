// npm run bench -- [MEASURE...] [--only REGEX] [--rounds N] [--megabytes N] [--stream-megabytes N] [--against DIR]
// The method is in docs/performance.md. Every run's verdict is checked, and a wrong one ends the benchmark.
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { compile } from "./measures/compile.js";
import { data, records } from "./measures/data.js";
import { features } from "./measures/features.js";
import { jobs } from "./measures/jobs.js";
import { keys } from "./measures/keys.js";
import { obstacles } from "./measures/obstacles.js";
import { schematron } from "./measures/schematron.js";
import { small } from "./measures/small.js";
import { stream } from "./measures/stream.js";
import { throughput } from "./measures/throughput.js";
import { HAS_SHARED } from "./workloads.js";

const MEASURES = { throughput, obstacles, small, features, compile, stream, keys, jobs, data, records, schematron };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    against: { type: "string" },
    rounds: { type: "string", default: "9" },
    megabytes: { type: "string", default: "40" },
    "stream-megabytes": { type: "string", default: "1000" },
  },
});
const settings = {
  wanted: ({ name }) => new RegExp(values.only).test(name),
  against: values.against && resolve(process.env.INIT_CWD ?? "", values.against),
  rounds: positive("rounds"),
  megabytes: positive("megabytes"),
  streamMegabytes: positive("stream-megabytes"),
};
const unknown = positionals.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) refuse(`There is no measure "${unknown}". The measures are ${Object.keys(MEASURES).join(", ")}.`);

console.log(`Node ${process.versions.node}, ${process.platform}, ${cpus().length} × ${cpus()[0].model}`);
if (!HAS_SHARED) console.log("../shared is absent, so the workloads are generated from examples/.");
for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES)) await MEASURES[name](settings);

function positive(option) {
  return Number(values[option]) > 0 ? Number(values[option]) : refuse(`--${option} must be a number above 0.`);
}

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}
