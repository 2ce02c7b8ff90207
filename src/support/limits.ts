import type { DiagnosticCode } from "./codes.js";

/** Bounds on the work that one document or schema can cause. `Infinity` lifts one. See docs/limits.md. */
export interface Limits {
  /** Elements open at once in a document. */
  depth: number;
  /** Characters that entities, DTD attribute defaults and included files may add to one document. */
  entityExpansion: number;
  /** Included files open at once, each inside the last. */
  includeDepth: number;
  /** Attributes on one element. */
  attributes: number;
  /** Characters in one name, or in the name of one namespace. */
  nameLength: number;
  /** Characters in one text or attribute value, or in any other single piece of markup. */
  valueLength: number;
  /** Nesting on the schema's side: of elements, of definitions that build on each other, of patterns, of XPath. */
  schemaNesting: number;
  /** Particles in one content model once its group references are expanded. */
  groupExpansion: number;
  /** The size of one compiled pattern. */
  patternSize: number;
  /** Ways of counting that one content model or pattern must keep apart at once. */
  counterBoxes: number;
  /** Steps spent comparing two content models. */
  inclusionWork: number;
  /** Steps spent evaluating one assertion, type alternative or Schematron expression. */
  assertionWork: number;
  /** Steps spent applying one Schematron schema to one document. */
  schematronWork: number;
  /** Nodes in a tree that is held for Schematron. Each 100 characters of text count as one more. */
  treeSize: number;
  /** Schematron's functions and variables that are being evaluated at once, each inside the last. */
  callDepth: number;
}

/** The limits that apply where a caller sets none. */
export const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  depth: 10_000,
  entityExpansion: 10_000_000,
  includeDepth: 40,
  attributes: 10_000,
  nameLength: 8_000,
  valueLength: 100_000_000,
  schemaNesting: 250,
  groupExpansion: 100_000,
  patternSize: 100_000,
  counterBoxes: 1_000,
  inclusionWork: 1_000_000,
  assertionWork: 20_000_000,
  schematronWork: 500_000_000,
  treeSize: 5_000_000,
  callDepth: 2_000,
});

/** Those of reading XML, which each validation may set for itself. */
export const READING_LIMITS: readonly (keyof Limits)[] = [
  "depth",
  "entityExpansion",
  "includeDepth",
  "attributes",
  "nameLength",
  "valueLength",
];

/** Those of applying Schematron rules, which each validation may set too. */
export const RULE_LIMITS: readonly (keyof Limits)[] = ["schematronWork", "treeSize", "callDepth"];

export function isLimitOfValidation(name: keyof Limits): boolean {
  return READING_LIMITS.includes(name) || RULE_LIMITS.includes(name);
}

/** A little under the longest string that V8 can make. */
const LONGEST_STRING = 500_000_000;

/** Each included file is read during a call from the last, and this many surely fit the call stack. */
const DEEPEST_INCLUSION = 200;

/** Lays a caller's limits over `base`, refusing names and values that would otherwise be ignored in silence. */
export function resolveLimits(given: Partial<Limits> | undefined, base = DEFAULT_LIMITS): Readonly<Limits> {
  if (given === undefined) return base;
  const limits = { ...base };
  for (const [name, value] of Object.entries<unknown>(given)) {
    if (!Object.hasOwn(base, name)) {
      throw new TypeError(`There is no limit "${name}". The limits are ${Object.keys(base).join(", ")}.`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) {
      throw new TypeError(`The limit "${name}" must be a number, 0 or more.`);
    }
    limits[name as keyof Limits] = value;
  }
  limits.valueLength = Math.min(limits.valueLength, LONGEST_STRING);
  limits.includeDepth = Math.min(limits.includeDepth, DEEPEST_INCLUSION);
  return limits;
}

const LIMIT_CODES: Record<keyof Limits, DiagnosticCode> = {
  depth: "limit-depth",
  entityExpansion: "limit-entity-expansion",
  includeDepth: "limit-include-depth",
  attributes: "limit-attributes",
  nameLength: "limit-name-length",
  valueLength: "limit-value-length",
  schemaNesting: "limit-schema-nesting",
  groupExpansion: "limit-group-expansion",
  patternSize: "limit-pattern-size",
  counterBoxes: "limit-counter-boxes",
  inclusionWork: "limit-inclusion-work",
  assertionWork: "limit-assertion-work",
  schematronWork: "limit-schematron-work",
  treeSize: "limit-tree-size",
  callDepth: "limit-call-depth",
};

/** Thrown where a limit is passed; whoever knows the position turns it into a diagnostic. */
export class LimitError extends Error {
  override readonly name = "LimitError";
  readonly code: DiagnosticCode;
  /** How to raise the limit. */
  readonly hint: string;

  /** @param what A clause such as "Elements are nested too deeply". */
  constructor(limit: keyof Limits, value: number, what: string, hint?: string) {
    super(`${what}: the limit "${limit}" is ${value}.`);
    this.code = LIMIT_CODES[limit];
    const option = isLimitOfValidation(limit) ? "the option" : "the schema's option";
    this.hint =
      hint ?? `If the input is trusted, raise it with ${option} limits: { ${limit}: N } or --limit ${limit}=N.`;
  }
}

export function isStackOverflow(error: unknown): boolean {
  // Firefox has its own words, and its own class.
  return error instanceof Error && /^(?:Maximum call stack size|too much recursion)/.test(error.message);
}

/**
 * Only the schema's side recurses, and the default `schemaNesting` fits the call stack. Once that is raised the stack
 * may end first, at a depth that no one can know beforehand. This turns that into a refusal, and passes on other errors.
 */
export function overflowAsLimit(error: unknown, { schemaNesting }: Readonly<Limits>): unknown {
  if (!isStackOverflow(error)) return error;
  return new LimitError(
    "schemaNesting",
    schemaNesting,
    "The schema is nested more deeply than the call stack allows",
    "Raising the limit will not help. Flatten the schema, or give Node a larger --stack-size.",
  );
}
