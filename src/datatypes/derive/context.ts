/** The inputs that the schema compiler provides to define a simple type. */
import type { DiagnosticCode, Documentation, Limits, QName, SourceLocation, XsdVersion } from "../../support/index.js";
import type { NamespaceScope } from "../../xml/index.js";
import type { FacetName, SimpleType, ValueAssertion } from "../simple-type.js";

/** The properties of a type definition that do not depend on how it is derived. */
export interface TypeHeader {
  readonly name: QName | undefined;
  readonly final: ReadonlySet<string>;
  readonly location: SourceLocation | undefined;
  readonly documentation: Documentation | undefined;
  readonly missing?: SimpleType["missing"];
}

/** A facet as the schema writes it, before it is checked. */
export interface FacetSpec {
  readonly name: FacetName;
  readonly value: string;
  readonly fixed: boolean;
  readonly scope: NamespaceScope;
  readonly location: SourceLocation;
  readonly documentation?: Documentation | undefined;
  readonly assertion?: ValueAssertion | undefined;
}

export interface DerivationProblem {
  code: DiagnosticCode;
  /** A sentence. */
  message: string;
  hint?: string;
  /** The location of the facet at fault. Absent if the problem is with the definition as a whole. */
  location?: SourceLocation;
  /** The facet was kept with its evident meaning, so the type can be used in spite of the problem. */
  tolerable?: boolean;
}

export interface DerivationContext {
  readonly version: XsdVersion;
  readonly limits: Readonly<Limits>;
  /** The expanded names of the notations that the schema declares. */
  readonly notations: { has(expanded: string): boolean };
  report(problem: DerivationProblem): void;
}

/** One step of restriction, while its facets are read. */
export interface Restriction {
  readonly base: SimpleType;
  readonly context: DerivationContext;
}

export function typeName(type: SimpleType): string {
  if (type.name === undefined) return "an anonymous type";
  return type.builtIn ? `xs:${type.name.local}` : type.name.local;
}
