/**
 * Schema components (Structures §3): what a set of schema documents means once every reference is resolved.
 * They form a cyclic, read-only graph. Simple types are in src/datatypes.
 */
import type { SimpleType, Value } from "../datatypes/index.js";
import type { ContentAutomaton, NameSet } from "../fsm/index.js";
import type { Diagnostic, Documentation, Limits, QName, SourceLocation, XsdVersion } from "../support/index.js";
import type { NamespaceScope } from "../xml/index.js";
import type { CompiledXPath } from "../xpath/index.js";
import type { SchemaInputs } from "./sources.js";

export type Derivation = "extension" | "restriction" | "substitution" | "list" | "union";

export type TypeDefinition = SimpleType | ComplexType;

interface Component {
  /** Absent on built-in components. */
  readonly location: SourceLocation | undefined;
  readonly documentation: Documentation | undefined;
}

/**
 * An unresolved reference that `lenient` let pass. A document is invalid if it needs the component that has it (§5.3).
 */
export interface MissingComponent {
  /** Such as `the type {urn:x}Address`. */
  readonly description: string;
  readonly location: SourceLocation;
}

export interface ValueConstraint {
  readonly kind: "default" | "fixed";
  /** As written in the schema. */
  readonly text: string;
  /** Absent where the type has mixed content. */
  readonly value: Value | undefined;
  /** The prefixes in force where it was written, for QName values. */
  readonly scope: NamespaceScope;
}

export interface ElementDeclaration extends Component {
  readonly kind: "element";
  readonly name: QName;
  readonly global: boolean;
  readonly type: TypeDefinition;
  /** The type alternatives, which are tried in order. If none applies, `type` does. */
  readonly alternatives: readonly TypeAlternative[];
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly identityConstraints: readonly IdentityConstraint[];
  readonly block: ReadonlySet<Derivation>;
  readonly final: ReadonlySet<Derivation>;
  readonly substitutionHeads: readonly ElementDeclaration[];
  /** The other members of its substitution group, direct or indirect, that are neither abstract nor blocked. */
  readonly substitutes: readonly ElementDeclaration[];
  /** The members that would be among `substitutes` if they were not abstract. */
  readonly abstractSubstitutes: readonly ElementDeclaration[];
  readonly missing: MissingComponent | undefined;
}

export interface TypeAlternative {
  /** Absent on a final alternative that always applies. */
  readonly test: CompiledXPath | undefined;
  readonly type: TypeDefinition;
  readonly location: SourceLocation;
}

export interface AttributeDeclaration extends Component {
  readonly kind: "attribute";
  readonly name: QName;
  readonly global: boolean;
  readonly type: SimpleType;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly inheritable: boolean;
  readonly missing: MissingComponent | undefined;
}

export interface AttributeUse {
  readonly declaration: AttributeDeclaration;
  readonly required: boolean;
  /** The use's own default or fixed value, or else the declaration's. */
  readonly valueConstraint: ValueConstraint | undefined;
  readonly inheritable: boolean;
  readonly location: SourceLocation | undefined;
  /** The use's own documentation, or else the declaration's. */
  readonly documentation: Documentation | undefined;
}

export interface Wildcard {
  readonly kind: "wildcard";
  /** The namespaces allowed, less the names that `notQName` lists. */
  readonly names: NameSet;
  /** `##defined`: names with a global declaration are excluded too. */
  readonly notDefined: boolean;
  /** `##definedSibling`: names declared in the same content model are excluded too. */
  readonly notDefinedSibling: boolean;
  readonly process: "strict" | "lax" | "skip";
  readonly location: SourceLocation | undefined;
}

export interface ModelGroup {
  readonly kind: "sequence" | "choice" | "all";
  readonly particles: readonly Particle[];
}

export type Term = ElementDeclaration | Wildcard | ModelGroup;

export interface Particle<T extends Term = Term> {
  readonly min: number;
  /** `Infinity` for unbounded. */
  readonly max: number;
  readonly term: T;
  readonly location: SourceLocation | undefined;
  readonly documentation?: Documentation | undefined;
}

export type LeafParticle = Particle<ElementDeclaration | Wildcard>;

export interface OpenContent {
  readonly mode: "interleave" | "suffix";
  readonly wildcard: Wildcard;
}

export interface ElementContent {
  readonly kind: "elements";
  readonly mixed: boolean;
  readonly particle: Particle;
  readonly openContent: OpenContent | undefined;
  /**
   * Built on first use. Its leaves carry their particles, with substitutes, `##defined` and `##definedSibling`
   * already worked into their names.
   */
  readonly automaton: () => ContentAutomaton<LeafParticle>;
}

export type Content =
  { readonly kind: "empty" } | { readonly kind: "simple"; readonly type: SimpleType } | ElementContent;

export interface Assertion {
  readonly test: CompiledXPath;
  /** The author's `xerces:message` or `saxon:message`. */
  readonly message: string | undefined;
  readonly location: SourceLocation;
}

export interface ComplexType extends Component {
  readonly kind: "complex";
  readonly name: QName | undefined;
  /** Absent on xs:anyType alone. */
  readonly base: TypeDefinition | undefined;
  readonly derivation: "extension" | "restriction";
  readonly abstract: boolean;
  readonly block: ReadonlySet<Derivation>;
  readonly final: ReadonlySet<Derivation>;
  readonly content: Content;
  /** By expanded name, inherited uses included. */
  readonly attributes: ReadonlyMap<string, AttributeUse>;
  readonly attributeWildcard: Wildcard | undefined;
  /** The expanded names of the attribute groups that its own definition refers to, directly or through others. */
  readonly attributeGroups?: readonly string[] | undefined;
  /** The inherited assertions come first. */
  readonly assertions: readonly Assertion[];
  readonly missing: MissingComponent | undefined;
}

/** A named xs:group. */
export interface GroupDefinition {
  readonly name: QName;
  /** The content of a type that holds just this group. */
  readonly content: ElementContent;
  readonly location: SourceLocation;
}

/** A named xs:attributeGroup, with the attributes of the groups that it refers to. */
export interface AttributeGroupDefinition extends Pick<ComplexType, "attributes" | "attributeWildcard" | "missing"> {
  readonly name: QName;
  readonly location: SourceLocation;
}

/** A step's test in a selector or field. An absent part matches anything. */
export interface NameTest {
  readonly namespace: string | undefined;
  readonly local: string | undefined;
}

/** One branch of a selector or field, with its `.` steps dropped. */
export interface IdentityPath {
  /** The path began with `.//`. */
  readonly anyDepth: boolean;
  readonly steps: readonly NameTest[];
  /** A field's final `@name`. */
  readonly attribute: NameTest | undefined;
}

export interface IdentityExpression {
  readonly source: string;
  readonly paths: readonly IdentityPath[];
}

export interface IdentityConstraint {
  readonly kind: "unique" | "key" | "keyref";
  readonly name: QName;
  readonly selector: IdentityExpression;
  readonly fields: readonly IdentityExpression[];
  /** The key that a keyref points to. Absent on a keyref only when `missing` is set. */
  readonly refer: IdentityConstraint | undefined;
  readonly missing: MissingComponent | undefined;
  readonly location: SourceLocation;
}

/** Something in a schema document that XSD 1.1 has and 1.0 lacks. */
export interface Xsd11Construct {
  readonly location: SourceLocation;
  /** A short phrase, such as `maxOccurs above 1 in <xs:all>`. */
  readonly construct: string;
}

/** A checked schema. Tables are keyed by expanded name. */
export interface CompiledSchema {
  readonly xsdVersion: XsdVersion;
  /** What made the schema 1.1, when no version was asked for. */
  readonly versionDecidedBy: Xsd11Construct | undefined;
  /**
   * The warnings for entry documents that vc: conditions exclude whole. The specification calls such a schema valid, but
   * it was not read, so whatever passes judgement on a schema reports these as errors.
   */
  readonly excludedEntries: readonly Diagnostic[];
  readonly inputs: SchemaInputs;
  /** It was compiled with the option `lenient`. */
  readonly lenient: boolean;
  readonly limits: Readonly<Limits>;
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  /** The global elements of the entry documents and of what those include, redefine or override, in document order. */
  readonly entryElements: readonly ElementDeclaration[];
  /** The global attributes, including the four xsi attributes, and those of the xml namespace if it is imported. */
  readonly attributes: ReadonlyMap<string, AttributeDeclaration>;
  /** The named types, including the built-in ones. */
  readonly types: ReadonlyMap<string, TypeDefinition>;
  /** Every complex type of the schema documents, the anonymous ones too. */
  readonly complexTypes: readonly ComplexType[];
  readonly groups: ReadonlyMap<string, GroupDefinition>;
  readonly attributeGroups: ReadonlyMap<string, AttributeGroupDefinition>;
  readonly notations: ReadonlySet<string>;
  readonly anyType: ComplexType;
  /** The target namespaces, each with a prefix that the schema documents use for it, if they use one. */
  readonly namespaces: ReadonlyMap<string, string | undefined>;
}
