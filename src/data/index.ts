/** XML to plain data and back. `shape.ts` decides the keys, `values/` the values, and `order.ts` the order. */
export { childrenOf } from "./children.js";
export { isRecord, type AnyElement, type Data, type DataObject } from "./data.js";
export { Decoder } from "./decode/decoder.js";
export { RecordFinder, whyUnreachable } from "./decode/records.js";
export { readBindings } from "./encode/bindings.js";
export { encodePieces, encodeWhole, InvalidData, type DataFault, type EncoderSettings } from "./encode/index.js";
export { sourcesOf, STORED_VERSION, type StoredSchema } from "./generate/stored-schema.js";
