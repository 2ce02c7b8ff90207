export type { DiffFinding, DiffVerdict, DiffWitness, SchemaDiff } from "../../inspect/diff/index.js";
export { diffSchemas, type DiffOptions } from "./diff.js";
export { sampleDocument, SampleError, type SampleOptions } from "./sample.js";
