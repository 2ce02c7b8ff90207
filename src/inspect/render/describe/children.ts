/** The wording of a type's children and of the groups around them. */
import { walkOutline } from "../../model/index.js";
import type { ElementModel, OutlineChild, OutlineGroup, OutlineNode, ParticleModel } from "../../model/index.js";
import { joined, linkTo, presetWords, typeCell, type Cell, type Row, type Table } from "./cells.js";

const SUBSTITUTES_IN_A_ROW = 12;
const OPEN_CONTENT = { interleave: "open content, at any point", suffix: "open content, at the end" };

export function childrenTable(outline: readonly OutlineNode[]): Table {
  const rows = Array.from(walkOutline(outline), ([node, depth]): Row => {
    return node.kind === "child" ? { ...childRow(node), depth } : { cells: [[groupHeading(node)]], depth };
  });
  return { title: "Children", headings: ["Name", "Type", "Use", "Count", "Notes"], rows };
}

function childRow(child: OutlineChild): Row {
  const { particle } = child;
  const counts = [[useOf(child)], [rangeText(child)]];
  if (particle.kind === "wildcard") {
    const notes = particle.openContent ? [OPEN_CONTENT[particle.openContent]] : [];
    return { cells: [[particle.label], [wildcardText(particle)], ...counts, notes] };
  }
  const { element, label, documentation } = particle;
  return { cells: [[linkTo(element, label)], typeCell(element.type), ...counts, notesOn(element)], documentation };
}

export function wildcardText({ wildcard }: ParticleModel & { kind: "wildcard" }): string {
  return `any element, ${wildcard.process}`;
}

/** True when read alone, without the headings of the groups above it. */
function useOf({ min, isOptional, dependsOn }: OutlineChild): string {
  if (min > 0) return "required";
  if (dependsOn === undefined) return "optional";
  if (dependsOn.kind !== "choice") return isOptional ? "optional, with its group" : "with its group";
  if (dependsOn.max === 1) return isOptional ? "optional, one of" : "one of";
  return isOptional ? "optional" : "at least one of";
}

export function groupHeading({ kind, min, max }: OutlineGroup): string {
  if (kind === "choice") {
    if (max === 1) return min === 0 ? "at most one of:" : "one of:";
    return `${amountOf(min, max)} of:`;
  }
  const order = kind === "all" ? "in any order" : "together";
  if (max === 1) return min === 0 ? `${order}, or not at all:` : `${order}:`;
  return `${order}, ${min === 0 && max === Infinity ? "any number of" : amountOf(min, max)} times:`;
}

function amountOf(min: number, max: number): string {
  if (max === Infinity) return ["any number", "one or more"][min] ?? `${min} or more`;
  return min === max ? `${min}` : min === 0 ? `up to ${max}` : `${min} to ${max}`;
}

/** `1`, `0..1`, `1..*`. */
export function rangeText({ min, max }: { min: number; max: number }): string {
  return min === max ? `${min}` : `${min}..${max === Infinity ? "*" : max}`;
}

export function traitsOf({ abstract, nillable, preset }: ElementModel): string[] {
  return [...(abstract ? ["abstract"] : []), ...(nillable ? ["nillable"] : []), ...presetWords(preset)];
}

function notesOn(element: ElementModel): Cell {
  const notes: Cell[] = [
    ...traitsOf(element).map((words) => [words]),
    ...element.alternatives.map(({ test, type }) => [...typeCell(type), test ? ` if ${test}` : " otherwise"]),
  ];
  const substitutes = element.substitutes.slice(0, SUBSTITUTES_IN_A_ROW).map((substitute) => [linkTo(substitute)]);
  const more = element.substitutes.length - SUBSTITUTES_IN_A_ROW;
  if (more > 0) substitutes.push([linkTo(element, `${more} more`)]);
  if (substitutes.length > 0) notes.push(["or ", ...joined(substitutes)]);
  return joined(notes, "; ");
}
