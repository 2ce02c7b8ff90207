import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createValidationStream, loadSchema } from "xsdfa";

const schema = loadSchema(new URL("order.xsd", import.meta.url));
const validator = createValidationStream(schema);
await pipeline(createReadStream("order.xml"), validator, createWriteStream("copy.xml"));
await schema.validateStream(createReadStream("order.xml"));

// @ts-expect-error The stream has Node's type, not `any`.
validator.noSuchMethod();
