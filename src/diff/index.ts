/** Whether a new version of a schema accepts every document that the old one did. See docs/diff.md. */
export type { DiffFinding, DiffVerdict, DiffWitness, SchemaDiff } from "./finding.js";
export { compareSchemas } from "./compare.js";
