/**
 * Collects the definitions of the assembled documents by name. A definition in xs:override replaces the one of the same
 * name.
 */
import { builtInTypes } from "../../datatypes/index.js";
import { LimitError, XSD_NAMESPACE } from "../../support/index.js";
import type { Limits, XsdVersion } from "../../support/index.js";
import type { Problems } from "../problems.js";
import { at, descendantsOf } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import type { Assembly } from "./assemble.js";
import { Definitions, reportDuplicate, symbolSpaceOf } from "./definitions.js";
import type { SymbolSpace } from "./definitions.js";
import { applyRedefinitions } from "./redefine.js";
import type { Redefinition } from "./redefine.js";

/** Overriding definitions, by `overrideKey`. */
type Overrides = ReadonlyMap<string, SchemaNode>;

const NO_OVERRIDES: Overrides = new Map();

function overrideKey({ tag, attributes }: SchemaNode): string {
  return `${tag} ${attributes.name!}`;
}

export function collectDefinitions(
  assembly: Assembly,
  version: XsdVersion,
  limits: Limits,
  problems: Problems,
): Definitions {
  const collector = new Collector(assembly, version, limits, problems);
  // Entries that other documents name go last, so that an entry which another one overrides is collected only in its
  // overridden form.
  const parts = new Set(assembly.targets.values());
  const entries = [...assembly.entries].sort((a, b) => Number(parts.has(a)) - Number(parts.has(b)));
  for (const entry of entries) if (!collector.hasVisited(entry)) collector.collect(entry);
  for (const document of assembly.imported) collector.collect(document);
  applyRedefinitions([...collector.redefinitions.values()], collector.definitions, assembly, problems);
  return collector.definitions;
}

class Collector {
  readonly definitions = new Definitions();
  readonly redefinitions = new Map<SchemaNode, Redefinition>();
  private readonly visited = new Map<SchemaDocument, Overrides[]>();
  private readonly pending: [SchemaDocument, Overrides][] = [];

  constructor(
    private readonly assembly: Assembly,
    private readonly version: XsdVersion,
    private readonly limits: Limits,
    private readonly problems: Problems,
  ) {}

  hasVisited(document: SchemaDocument): boolean {
    return this.visited.has(document);
  }

  collect(root: SchemaDocument): void {
    this.schedule(root, NO_OVERRIDES);
    for (const [document, overrides] of this.pending) {
      for (const node of document.root.children) this.visit(node, overrides);
    }
    this.pending.length = 0;
  }

  /** A document is visited once for each set of overrides that reaches it, which ends every cycle. */
  private schedule(document: SchemaDocument | undefined, overrides: Overrides): void {
    if (document === undefined) return;
    const visits = this.visited.get(document) ?? [];
    if (visits.some((earlier) => sameOverrides(earlier, overrides))) return;
    if (visits.length > this.limits.schemaNesting) {
      const { code, message, hint } = new LimitError(
        "schemaNesting",
        this.limits.schemaNesting,
        "This document is overridden in too many ways",
      );
      this.problems.error(code, at(document.root), message, { hint });
      return;
    }
    this.visited.set(document, [...visits, overrides]);
    this.pending.push([document, overrides]);
  }

  private visit(node: SchemaNode, overrides: Overrides): void {
    const space = symbolSpaceOf(node);
    if (space === undefined) this.follow(node, overrides);
    else if (space !== "type" || !this.isBuiltIn(node)) this.define(space, overridden(node, overrides));
  }

  private follow(node: SchemaNode, overrides: Overrides): void {
    const target = this.assembly.targets.get(node);
    if (node.tag === "include") {
      this.schedule(target, overrides);
    } else if (node.tag === "override") {
      this.schedule(target, new Map([...this.overridesIn(node), ...overrides]));
    } else if (node.tag === "redefine") {
      this.schedule(target, NO_OVERRIDES);
      for (const child of node.children) {
        const definition = overridden(child, overrides);
        this.redefinitions.set(definition, { definition, directive: node });
      }
    }
  }

  private overridesIn(directive: SchemaNode): Overrides {
    const overrides = new Map<string, SchemaNode>();
    for (const node of directive.children) {
      const first = overrides.get(overrideKey(node));
      if (first === undefined) overrides.set(overrideKey(node), node);
      else reportDuplicate(symbolSpaceOf(node)!, node, first, this.problems);
    }
    return overrides;
  }

  /**
   * Whether the node defines a built-in type, as the schema for schema documents does. Such definitions are not valid
   * XSD, and are ignored.
   */
  private isBuiltIn(node: SchemaNode): boolean {
    if (node.home.targetNamespace !== XSD_NAMESPACE) return false;
    return node.attributes.name === "anyType" || builtInTypes(this.version).has(node.attributes.name!);
  }

  private define(space: SymbolSpace, node: SchemaNode): void {
    const first = this.definitions.claim(space, node);
    if (first !== node) reportDuplicate(space, node, first, this.problems);
  }
}

/** §F.2: the overriding definition moves into the overridden document, and takes that document's defaults. */
function overridden(node: SchemaNode, overrides: Overrides): SchemaNode {
  const replacement = overrides.size === 0 ? undefined : overrides.get(overrideKey(node));
  if (replacement === undefined) return node;
  for (const part of descendantsOf(replacement)) part.home = node.home;
  return replacement;
}

function sameOverrides(a: Overrides, b: Overrides): boolean {
  return a.size === b.size && [...a].every(([key, node]) => b.get(key) === node);
}
