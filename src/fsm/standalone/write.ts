/** Forms as JSON and as text. The JSON format is versioned, and every version stays readable: see read.ts. */
import { countOf } from "../../support/index.js";
import { printBounds, printModel } from "../notation/print.js";
import type { Form, GraphForm } from "./form.js";

/** An edge of an automaton that is given state by state. */
export interface EdgeData {
  /** What it reads, in the notation: `"a"`, `"{urn:x}a"`, `"[a b]"`, `"##any"`, `"[##any ^ a]"`. */
  on: string;
  /** The index of the state that it leads to. */
  to: number;
}

/** A state. In a list of them, the first is the start. */
export interface StateData {
  /** Whether a sequence may end here. */
  final: boolean;
  /** The edges that leave it. */
  edges: EdgeData[];
}

/** An automaton, or a part of one, in format version 1. */
export type PartJSON =
  | { kind: "model"; notation: string }
  | { kind: "states"; states: StateData[] }
  | { kind: "sequence" | "choice"; min: number; max: number | "unbounded"; children: PartJSON[] };

/** What {@link Automaton.toJSON} gives and {@link Automaton.fromJSON} takes. */
export type AutomatonJSON = { version: 1 } & PartJSON;

export function writeStates({ graph }: GraphForm): StateData[] {
  return graph.map(({ final, edges }) => ({ final, edges: edges.map(({ on, to }) => ({ on: on.text, to })) }));
}

export function writeForm(form: Form): PartJSON {
  if (form.kind === "model") return { kind: "model", notation: printModel(form.model) };
  if (form.kind === "states") return { kind: "states", states: writeStates(form) };
  const { kind, min, max, children } = form;
  return { kind, min, max: max === Infinity ? "unbounded" : max, children: children.map(writeForm) };
}

export function printForm(form: Form): string {
  if (form.kind === "model") return printModel(form.model);
  if (form.kind === "states") return `<${countOf(form.graph.length, "state")}>`;
  return `(${form.children.map(printForm).join(form.kind === "choice" ? " | " : ", ")})${printBounds(form)}`;
}
