// Streams one file through a fresh process, and prints its time and its peak resident memory.
import { createReadStream } from "node:fs";
import { loadSchema } from "xsdfa";

const [schemaPath, document] = process.argv.slice(2);
const schema = loadSchema(schemaPath);
const start = performance.now();
const { valid, errors } = await schema.validateStream(createReadStream(document));
if (!valid) throw new Error(`${document} was refused: ${errors[0].message}`);
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
