import {
  builtInTypes,
  listType,
  parseValue,
  restrictType,
  unionType,
  ValueProblem,
  type DerivationContext,
  type DerivationProblem,
  type FacetName,
  type SimpleType,
  type Value,
} from "../../src/datatypes/index.js";
import { DEFAULT_LIMITS, type XsdVersion } from "../../src/support/index.js";
import { scopeOf } from "../../src/xml/index.js";

export const context = {
  scope: scopeOf([
    ["a", "urn:a"],
    ["also", "urn:a"],
    ["b", "urn:b"],
  ]),
};
export const location = { line: 1, column: 1 };
export const header = { name: undefined, final: new Set<string>(), location, documentation: undefined };

/** A value that ends with "!" is fixed. */
export type FacetValues = Partial<Record<FacetName, string | string[]>>;

/** Defines types of one version, and collects what is wrong with them. */
export class Types implements DerivationContext {
  readonly notations = new Set(["png"]);
  readonly problems: DerivationProblem[] = [];

  constructor(
    readonly version: XsdVersion = "1.1",
    readonly limits = DEFAULT_LIMITS,
  ) {}

  get codes(): string[] {
    return this.problems.map(({ code }) => code);
  }

  report(problem: DerivationProblem): void {
    this.problems.push(problem);
  }

  get(type: string | SimpleType): SimpleType {
    return typeof type === "string" ? builtInTypes(this.version).get(type)! : type;
  }

  /** One step of restriction for each set of facets. */
  restrict(base: string | SimpleType, ...steps: FacetValues[]): SimpleType {
    return steps.reduce((type, facets) => restrictType(type, specsOf(facets), header, this), this.get(base));
  }

  list(item: string | SimpleType): SimpleType {
    return listType(this.get(item), header, this);
  }

  union(...members: (string | SimpleType)[]): SimpleType {
    return unionType(
      members.map((member) => this.get(member)),
      header,
      this,
    );
  }
}

function specsOf(facets: FacetValues) {
  return Object.entries(facets).flatMap(([name, values]) =>
    [values].flat().map((value) => ({
      name: name as FacetName,
      value: value.replace(/!$/, ""),
      fixed: value.endsWith("!"),
      scope: context.scope,
      location,
    })),
  );
}

export function valueOf<T extends Value = Value>(type: string | SimpleType, text: string): T {
  const value = parseValue(new Types().get(type), text, context);
  if (value instanceof ValueProblem) throw new Error(value.message);
  return value as T;
}

export function problemOf(type: string | SimpleType, text: string): ValueProblem | undefined {
  const value = parseValue(new Types().get(type), text, context);
  return value instanceof ValueProblem ? value : undefined;
}
