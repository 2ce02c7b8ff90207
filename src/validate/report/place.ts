/**
 * Where an element or attribute is, in a form that outlives its frame. Places are made only for errors and for
 * references that may yet become errors, and they share their ancestors, so that each costs the same at any depth.
 */
import type { Position } from "../../support/index.js";
import type { Frame } from "../frame.js";

export interface Place extends Position {
  readonly parent: Place | undefined;
  /** `cbc:ID`, `@id`, or `*` for an element that is counted among all its siblings. */
  readonly step: string;
  readonly index: number;
  /** Empty until `pathOf` fills it in. */
  path: string;
}

export function placeOf(frame: Frame): Place {
  let known = frame;
  while (known.depth > 0 && known.place === undefined) known = known.parent;
  while (known !== frame) {
    const { place: parent, children } = known;
    known = known.child!;
    const { name, line, column } = known;
    const index = children.countOf(name);
    known.place = { parent, step: index ? name.raw : "*", index: index ?? children.count, line, column, path: "" };
  }
  return frame.place!;
}

export function pathOf(place: Place): string {
  const unwritten: Place[] = [];
  for (let at: Place | undefined = place; at?.path === ""; at = at.parent) unwritten.push(at);
  for (const at of unwritten.reverse()) {
    at.path = `${at.parent?.path ?? ""}/${at.step}${at.index > 1 ? `[${at.index}]` : ""}`;
  }
  return place.path;
}

/** "Element <a>", or "Attribute "b" of <a>". */
export function subjectAt({ step, parent }: Place): string {
  return step.startsWith("@") ? `Attribute "${step.slice(1)}" of <${parent!.step}>` : `Element <${step}>`;
}
