// One contender in a process of its own, so that no other shares its heap or its optimised code.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { CONTENDERS } from "./contenders.js";

const [name, workload] = [process.argv[2], JSON.parse(process.argv[3])];
process.send("ready");
await once(process, "message");
const started = performance.now();
const validate = await CONTENDERS[name](workload);
process.send({ seconds: (performance.now() - started) / 1000 });

const documents = new Map();
process.on("message", ({ document, times }) => {
  if (!documents.has(document)) documents.set(document, readFileSync(document));
  const bytes = documents.get(document);
  const start = performance.now();
  let accepted = 0;
  for (let count = 0; count < times; count++) if (validate(bytes)) accepted++;
  process.send({ seconds: (performance.now() - start) / 1000, accepted });
});
