import { groupBy, type Diagnostic, type SourceLocation } from "../../support/index.js";
import type { CompiledSchema } from "../components.js";
import type { Assembly } from "../compose/assemble.js";
import { shortened } from "../labels.js";
import { Problems } from "../problems.js";
import { descendantsOf, type SchemaNode } from "../read/node.js";
import type { BuildContext } from "../resolve/context.js";
import type { LintCode } from "./codes.js";
import { Satisfiability } from "./satisfiability.js";
import { Structure } from "./structure.js";

export interface Mistake {
  readonly message: string;
  /** The mend. */
  readonly hint: string;
  /** A related place. */
  readonly declaration?: SourceLocation | undefined;
}

/** What the rules share: the schema both as components and as it was written, and the warnings so far. */
export class LintContext {
  readonly structure: Structure;
  readonly satisfiability: Satisfiability;
  private readonly nodesByTag: ReadonlyMap<string, readonly SchemaNode[]>;
  private readonly problems = new Problems(false);

  constructor(
    readonly schema: CompiledSchema,
    readonly assembly: Assembly,
    readonly build: BuildContext,
  ) {
    this.structure = new Structure(schema, build);
    this.satisfiability = new Satisfiability(this.structure, true);
    const nodes = assembly.documents.flatMap(({ root }) => descendantsOf(root));
    this.nodesByTag = groupBy(nodes, ({ tag }) => tag);
  }

  get warnings(): readonly Diagnostic[] {
    return this.problems.warnings;
  }

  /** The elements of the schema documents that have one of these tags. */
  nodes(...tags: string[]): SchemaNode[] {
    return tags.flatMap((tag) => this.nodesByTag.get(tag) ?? []);
  }

  warn(code: LintCode, location: SourceLocation, { message, ...details }: Mistake): void {
    this.problems.warn(code, location, message, details);
  }
}

/** "the type Book", or for an anonymous one "the type of book". */
export function labelOfType(node: SchemaNode): string {
  let named = node;
  while (named.attributes.name === undefined) named = named.parent!;
  const name = shortened(named.attributes.name);
  if (named === node) return `the type ${name}`;
  return named === node.parent ? `the type of ${name}` : `a type within ${name}`;
}
