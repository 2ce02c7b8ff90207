/** Paths from a document's root to some of its elements, such as `Envelope/Body/*`. */
import type { QName } from "../support/index.js";
import { isNCName } from "./characters.js";

/** A part that is absent matches anything. */
export interface PathStep {
  readonly namespace: string | undefined;
  readonly local: string | undefined;
  /** As written. */
  readonly text: string;
}

/** Its first step is the root's. */
export type ElementPath = readonly PathStep[];

/** Completes "must be …". */
export const ELEMENT_PATH_FORM = `a path such as "Envelope/Body/*", whose steps are "local", "{namespace}local" or "*"`;

/** A namespace may hold slashes. */
const STEP = /(?:^\/?|\/)((?:\{([^{}]*)\})?([^/{}]+))/gy;

/** A step with no braces matches its local name in any namespace. Gives nothing for a text that is no path. */
export function parseElementPath(text: string): ElementPath | undefined {
  const matches = [...text.matchAll(STEP)];
  const steps = matches.map(([, step, namespace, local]) => ({
    namespace,
    local: local === "*" ? undefined : local,
    text: step!,
  }));
  const isWhole = text !== "" && matches.map(([written]) => written).join("") === text;
  return isWhole && steps.every(({ local }) => local === undefined || isNCName(local)) ? steps : undefined;
}

export function isElementPath(value: unknown): value is string {
  return typeof value === "string" && parseElementPath(value) !== undefined;
}

export function matchesStep({ namespace, local }: PathStep, name: QName): boolean {
  return (local === undefined || local === name.local) && (namespace === undefined || namespace === name.namespace);
}

/** @param names Those of an element's ancestors, from the root, and then its own. */
export function matchesPath(path: ElementPath, names: readonly QName[]): boolean {
  return path.length === names.length && path.every((step, index) => matchesStep(step, names[index]!));
}
