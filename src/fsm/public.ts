/**
 * Automata over names, with counters and wildcards, usable with no schema. They run on the machinery that compiles and
 * validates content models. Start with {@link Automaton.parse}.
 *
 * @module xsdfa/fsm
 */
export { Automaton, type NotationOptions, type Operand } from "./standalone/automaton.js";
export type { NameRun, RunResult, Sequence } from "./standalone/run.js";
export type { SelectOptions } from "./standalone/select.js";
export { WorkLimitError, type WorkOptions } from "./standalone/work.js";
export type { AutomatonJSON, EdgeData, PartJSON, StateData } from "./standalone/write.js";
