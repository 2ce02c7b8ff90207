import type { Limits } from "../../support/index.js";
import type {
  AttributeDeclaration,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  MissingComponent,
  ModelGroup,
} from "../components.js";
import type { Assembly } from "../compose/assemble.js";
import type { Definitions } from "../compose/definitions.js";
import type { Dialect } from "../dialect.js";
import { ContentModels } from "../models.js";
import type { Problems } from "../problems.js";
import type { SchemaNode } from "../read/node.js";
import { anyTypeFor, instanceAttributes } from "./built-in.js";
import { ExpansionBudget } from "./expansion.js";
import { Nesting } from "./nesting.js";
import type { Built } from "./nesting.js";
import { References } from "./references.js";

/** A component while its builder may still fill it in. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** What the builders and the checks of one schema share. */
export class BuildContext {
  readonly nesting: Nesting;
  readonly expansion: ExpansionBudget;
  readonly references: References;
  readonly models: ContentModels;
  readonly anyType: ComplexType;
  readonly globalElements = new Map<string, ElementDeclaration>();
  readonly globalAttributes: Map<string, AttributeDeclaration>;

  /** Every complex type, in the order in which they were built. */
  readonly complexTypes: Built<ComplexType>[] = [];
  /**
   * Every element declaration. A particle gets an incomplete one, which is filled in later. That lets content models be
   * recursive.
   */
  readonly elements: Built<Draft<ElementDeclaration>>[] = [];
  readonly attributes = new Map<SchemaNode, AttributeDeclaration>();
  readonly attributeUses = new Map<SchemaNode, AttributeUse>();

  /** Groups with a part that is unresolved or was refused, at any depth. */
  readonly incompleteGroups = new Map<ModelGroup, MissingComponent>();
  /** References to attribute groups that were reported as closing a cycle. */
  readonly circularReferences = new Set<SchemaNode>();

  constructor(
    readonly definitions: Definitions,
    assembly: Assembly,
    readonly dialect: Dialect,
    readonly limits: Readonly<Limits>,
    readonly problems: Problems,
  ) {
    this.nesting = new Nesting(limits.schemaNesting);
    this.expansion = new ExpansionBudget(limits.groupExpansion);
    this.references = new References(definitions, assembly, dialect, problems);
    this.models = new ContentModels(this.globalElements, dialect, limits);
    this.anyType = anyTypeFor(this.models);
    this.globalAttributes = instanceAttributes(dialect.version, limits);
  }
}
