/**
 * Plans are components rearranged for the hot path: every question that it asks of a declaration or a type is one
 * field. They are built when a document first needs them, and their number is bounded by the schema.
 */
import {
  acceptsAnything,
  byteCheckerFor,
  checkerFor,
  mayHoldIdentity,
  type SimpleType,
  type ValueContext,
} from "../datatypes/index.js";
import type { ContentAutomaton, CachedState } from "../fsm/index.js";
import type {
  Assertion,
  AttributeDeclaration,
  AttributeUse,
  CompiledSchema,
  ElementDeclaration,
  LeafParticle,
  MissingComponent,
  TypeDefinition,
  ValueConstraint,
  Wildcard,
} from "../schema/index.js";
import { getByName, intern, memoize, XSD_NAMESPACE, XSI_NAMESPACE, type QName } from "../support/index.js";
import type { ByteCheck, NameCache } from "../xml/index.js";
import { reachesBareNotation } from "./values/notation.js";

/**
 * What may stand between an element's tags. Content is "skipped" under a skip wildcard, and "abandoned" where an
 * error has left nothing to check it against.
 */
export type ContentRule = "elements" | "mixed" | "simple" | "empty" | "nil" | "skipped" | "abandoned";

/** True if the text is valid; false sends it to the full rule. Undefined where every text is valid. */
type Check = ((text: string, context: ValueContext) => boolean) | undefined;

function checkOf(type: SimpleType | undefined): Check {
  if (type === undefined || acceptsAnything(type)) return undefined;
  return reachesBareNotation(type) ? () => false : checkerFor(type);
}

const NEVER_SURE: ByteCheck = () => false;

function byteCheckOf(type: SimpleType | undefined): ByteCheck {
  return (type !== undefined && !reachesBareNotation(type) ? byteCheckerFor(type) : undefined) ?? NEVER_SURE;
}

export function isErrorType({ name }: TypeDefinition): boolean {
  return name?.local === "error" && name.namespace === XSD_NAMESPACE;
}

const INSTANCE_ATTRIBUTES = new Set(["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"]);

/** The four attributes that any element may have (§3.2.7). */
export function isInstanceAttribute(name: QName): boolean {
  return name.namespace === XSI_NAMESPACE && INSTANCE_ATTRIBUTES.has(name.local);
}

export class AttributePlan {
  /** Expanded, and interned. */
  readonly name: string;
  readonly required: boolean;
  readonly inheritable: boolean;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly missing: MissingComponent | undefined;
  readonly holdsIdentity: boolean;
  readonly check: Check;
  readonly byteCheck: ByteCheck;
  /** A value that passes `check` needs nothing more. */
  readonly plain: boolean;

  constructor(
    readonly declaration: AttributeDeclaration,
    readonly use?: AttributeUse,
  ) {
    this.name = intern(declaration.name.expanded);
    this.required = use?.required ?? false;
    this.inheritable = (use ?? declaration).inheritable;
    this.valueConstraint = isInstanceAttribute(declaration.name) ? undefined : (use ?? declaration).valueConstraint;
    this.missing = declaration.missing ?? declaration.type.missing;
    this.holdsIdentity = mayHoldIdentity(declaration.type);
    this.check = checkOf(declaration.type);
    this.byteCheck = byteCheckOf(declaration.type);
    const isSpecial =
      (use !== undefined && isInstanceAttribute(declaration.name)) || this.valueConstraint?.kind === "fixed";
    this.plain = !this.inheritable && !this.missing && !this.holdsIdentity && !isSpecial;
  }
}

export class TypePlan {
  readonly content: ContentRule;
  readonly startState: CachedState<LeafParticle> | undefined;
  readonly mayBeChildless: boolean;
  readonly allowsText: boolean;
  readonly needsText: boolean;
  /** There is something to do about attributes even on a tag that has none. */
  readonly expectsAttributes: boolean;
  readonly holdsIdentity: boolean;
  readonly check: Check;
  readonly byteCheck: ByteCheck;
  /** By leaf index, for the leaves that take one name and have been used: the declaration, and its type if it is plain. */
  readonly childDeclarations: (ElementDeclaration | undefined)[];
  readonly plainChildren: (TypePlan | undefined)[];

  readonly missing: MissingComponent | undefined;
  /** No element can have this type: it is abstract, xs:error or incomplete. */
  readonly unusable: boolean;
  readonly automaton: ContentAutomaton<LeafParticle> | undefined;
  /** The type of the text, where the content is simple. */
  readonly valueType: SimpleType | undefined;

  readonly attributes = new Map<string, AttributePlan>();
  /** The use that each place in a start tag last had. */
  private readonly usualAttributes: AttributePlan[];
  readonly attributeWildcard: Wildcard | undefined;
  readonly required: readonly AttributePlan[];
  readonly defaulted: readonly AttributePlan[];
  /** Some default is an ID, a reference or inheritable, and so matters even where no values are requested. */
  readonly hasActiveDefaults: boolean;

  readonly assertions: readonly Assertion[];

  constructor(
    readonly type: TypeDefinition | undefined,
    untyped: ContentRule = "skipped",
  ) {
    const complex = type?.kind === "complex" ? type : undefined;
    const content = complex?.content;
    this.valueType = type?.kind === "simple" ? type : content?.kind === "simple" ? content.type : undefined;
    this.content = type === undefined ? untyped : contentRuleOf(type);
    this.missing = type?.missing ?? this.valueType?.missing;
    this.unusable =
      this.missing !== undefined || complex?.abstract === true || (type !== undefined && isErrorType(type));

    this.automaton = content?.kind === "elements" ? content.automaton() : undefined;
    this.startState = this.automaton?.startState;
    this.mayBeChildless = this.startState?.isAlwaysFinal ?? true;
    this.allowsText = this.content === "simple" || this.content === "mixed" || this.content === "skipped";
    this.childDeclarations = this.automaton?.leaves.map(() => undefined) ?? [];
    this.plainChildren = this.childDeclarations.map(() => undefined);

    this.check = checkOf(this.valueType);
    this.byteCheck = byteCheckOf(this.valueType);
    this.holdsIdentity = this.valueType !== undefined && mayHoldIdentity(this.valueType);
    this.needsText = this.check !== undefined || this.holdsIdentity;

    const uses = Array.from(complex?.attributes.values() ?? [], (use) => new AttributePlan(use.declaration, use));
    for (const use of uses) this.attributes.set(use.name, use);
    this.usualAttributes = uses;
    this.attributeWildcard = complex?.attributeWildcard;
    this.required = uses.filter((use) => use.required);
    this.defaulted = uses.filter((use) => !use.required && use.valueConstraint !== undefined);
    this.hasActiveDefaults = this.defaulted.some((use) => use.holdsIdentity || use.inheritable);
    this.expectsAttributes = this.required.length + this.defaulted.length > 0;

    this.assertions = complex?.assertions ?? [];
  }

  /** An element is plain if, without xsi attributes, its declared type governs and there is nothing else to see to. */
  noteChild(index: number, declaration: ElementDeclaration, plan: TypePlan): void {
    const { abstract, missing, alternatives, valueConstraint, identityConstraints } = declaration;
    const extras = alternatives.length + identityConstraints.length + plan.assertions.length;
    this.childDeclarations[index] = declaration;
    if (!abstract && !missing && !valueConstraint && !plan.unusable && extras === 0) this.plainChildren[index] = plan;
  }

  /** @param index The attribute's place in its tag. */
  attributeAt(index: number, name: QName): AttributePlan | undefined {
    const { usualAttributes } = this;
    if (index >= usualAttributes.length) return getByName(this.attributes, name);
    if (usualAttributes[index]!.name === name.expanded) return usualAttributes[index];
    const use = getByName(this.attributes, name);
    if (use !== undefined) usualAttributes[index] = use;
    return use;
  }
}

function contentRuleOf(type: TypeDefinition): ContentRule {
  if (type.kind === "simple") return "simple";
  return type.content.kind === "elements" && type.content.mixed ? "mixed" : type.content.kind;
}

export const UNTYPED = new TypePlan(undefined);
export const ABANDONED = new TypePlan(undefined, "abandoned");

export class SchemaPlans {
  /** Left by a valid document for the next validation to take. */
  spareNameCache: NameCache | undefined = undefined;
  private readonly types = new Map<TypeDefinition, TypePlan>();
  private readonly attributes = new Map<AttributeDeclaration, AttributePlan>();

  constructor(readonly schema: CompiledSchema) {}

  type(type: TypeDefinition): TypePlan {
    let plan = this.types.get(type);
    if (plan === undefined) this.types.set(type, (plan = new TypePlan(type)));
    return plan;
  }

  globalAttribute(name: QName): AttributePlan | undefined {
    const declaration = getByName(this.schema.attributes, name);
    if (declaration === undefined) return undefined;
    let plan = this.attributes.get(declaration);
    if (plan === undefined) this.attributes.set(declaration, (plan = new AttributePlan(declaration)));
    return plan;
  }
}

export const plansOf = memoize((schema: CompiledSchema) => new SchemaPlans(schema));
