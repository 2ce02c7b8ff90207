/** Runs the case that its argument names and prints the outcome, so that the case can have a heap of its own. */
import { compileSchema } from "../../../src/core.js";
import { COSTLY_CASES, type CostlyCase } from "./costly.js";
import { LARGE_CASES, type LargeCase } from "./large.js";
import { openSchema, REPEATED_CASES, type RepeatedCase } from "./repeated.js";

const CHUNK_LENGTH = 65_536;
/** Rounds in which plans are built and code is compiled. */
const WARM_UP = 2_000;

function* inChunks(pieces: Iterable<string>) {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield Buffer.from(chunk);
    chunk = "";
  }
  yield Buffer.from(chunk);
}

async function runLarge({ schema, document }: LargeCase) {
  const { valid, errors } = await compileSchema(schema()).validateStream(inChunks(document()));
  return { verdict: valid ? "valid" : errors[0].code };
}

function heapInUse(): number {
  gc!();
  return process.memoryUsage().heapUsed;
}

async function runRepeated({ rounds, round }: RepeatedCase) {
  const schema = openSchema();
  let before = 0;
  let surprises = 0;
  for (let n = 0; n < WARM_UP + rounds; n++) {
    if (n === WARM_UP) before = heapInUse();
    if (!(await round(schema, n))) surprises++;
  }
  const growth = heapInUse() - before;
  // The first round's ID and key once more, which also keeps the schema alive until the heap has been measured.
  const { errors } = schema.validate('<r xmlns:p="urn:n0"><id>i0</id><name>p:q0</name></r>');
  return { surprises, growth, errorsAfterwards: errors };
}

function runCostly({ schema, document, options }: CostlyCase) {
  const { errors } = compileSchema(schema()).validate(document(), options);
  const lengths = errors.map(({ message, hint = "", path = "" }) => message.length + hint.length + path.length);
  return { verdict: errors[0]?.code ?? "valid", longestError: Math.max(0, ...lengths) };
}

function run(name: string) {
  if (name in LARGE_CASES) return runLarge(LARGE_CASES[name]);
  return name in COSTLY_CASES ? runCostly(COSTLY_CASES[name]) : runRepeated(REPEATED_CASES[name]);
}

const name = process.argv[2];
const started = process.cpuUsage();
const outcome = await run(name);
const { user, system } = process.cpuUsage(started);
console.log(JSON.stringify({ ...outcome, cpuSeconds: (user + system) / 1e6 }));
