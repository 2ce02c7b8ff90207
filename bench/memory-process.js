// Streams one file through a fresh process, and prints its time and its peak resident memory.
import { createReadStream } from "node:fs";
import { loadSchema } from "xsdfa";

const [schemaPath, document, path] = process.argv.slice(2);
const schema = loadSchema(schemaPath);
const start = performance.now();
await (path === undefined ? validate : decodeRecords)(createReadStream(document));
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));

async function validate(stream) {
  const { valid, errors } = await schema.validateStream(stream);
  if (!valid) throw new Error(`${document} was refused: ${errors[0].message}`);
}

async function decodeRecords(stream) {
  const { decodeEach } = await import("xsdfa/data");
  let last;
  for await (const record of decodeEach(schema, stream, { path })) last = record;
  if (last === undefined) throw new Error(`${document} has no element at ${path}.`);
}
