/** What `inspectSchema` shows of elements and types. Every object is frozen, and one component has one view. */
import type { DeclarationInfo, TypeInfo } from "../../schema/info.js";
import type { QName, SourceLocation, XsdVersion } from "../../support/index.js";
import type { AutomatonModel } from "./automaton-model.js";

/** The elements and types of a compiled schema. */
export interface SchemaModel {
  /** The version of XML Schema that it was compiled under. */
  readonly xsdVersion: XsdVersion;
  /** The target namespaces with the prefixes that labels use. That of the first schema document has the prefix `""`. */
  readonly namespaces: readonly { readonly prefix: string; readonly namespace: string }[];
  /** The global elements. */
  readonly elements: readonly ElementModel[];
  /** The named types, other than the built-in ones. */
  readonly types: readonly TypeModel[];
  /** The first element that {@link SchemaModel.find} gives for a name, or the one that a callback's `declaration` is. */
  element(name: string | DeclarationInfo | undefined): ElementModel | undefined;
  /**
   * The first type that {@link SchemaModel.find} gives for a name, or the one that a callback's `type` is, even if it is
   * anonymous. The built-in ones are there too, as in `xs:date`.
   */
  type(name: string | TypeInfo | undefined): TypeModel | undefined;
  /**
   * The elements, and then the types, that a name stands for.
   *
   * @param name `{namespace}local`, `prefix:local` or `local`; a path of those, such as `Invoice/InvoiceLine`; or a
   * pattern with `*` and `?`.
   */
  find(name: string): (ElementModel | TypeModel)[];
}

/** A default or fixed value, as the schema spells it. */
export interface PresetValue {
  /** A fixed value is also the only one allowed. */
  readonly kind: "default" | "fixed";
  /** The value. */
  readonly text: string;
}

/** An element declaration. */
export interface ElementModel {
  /** Tells it from a type. */
  readonly kind: "element";
  /** The name that it declares. */
  readonly name: QName;
  /** Its name for people: `cbc:ID`, or for a local element a path such as `Order/customer`. */
  readonly label: string;
  /** Whether it stands at the top level of a schema document. */
  readonly global: boolean;
  /** Whether only its substitutes may appear. */
  readonly abstract: boolean;
  /** Whether it allows `xsi:nil`. */
  readonly nillable: boolean;
  /** Its default or fixed value. */
  readonly preset: PresetValue | undefined;
  /** Its declared type. */
  readonly type: TypeModel;
  /** Type alternatives. The first whose XPath test holds, or that has none, gives the type; otherwise `type` does. */
  readonly alternatives: readonly { readonly test: string | undefined; readonly type: TypeModel }[];
  /** The heads of the substitution groups that it joins. */
  readonly heads: readonly ElementModel[];
  /** The elements that may appear in its place, at any remove. */
  readonly substitutes: readonly ElementModel[];
  /** Its `xs:unique`, `xs:key` and `xs:keyref` constraints. */
  readonly identityConstraints: readonly IdentityConstraintModel[];
  /** In a `lenient` schema, what it needs that could not be found, such as `the type Address`. */
  readonly missing: string | undefined;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | undefined;
  /** Where it is written. */
  readonly location: SourceLocation | undefined;
}

/** An identity constraint, with its paths as the schema spells them. */
export interface IdentityConstraintModel {
  /** Which of the three it is. */
  readonly kind: "unique" | "key" | "keyref";
  /** Its expanded name. */
  readonly name: string;
  /** The elements that it applies to. */
  readonly selector: string;
  /** What identifies each of them. */
  readonly fields: readonly string[];
  /** For a keyref, the expanded name of the key. */
  readonly refer: string | undefined;
}

/** A simple or complex type definition, with all that it inherits. */
export interface TypeModel {
  /** Only a complex type allows attributes or children. */
  readonly kind: "simple" | "complex";
  /** Absent on an anonymous type. */
  readonly name: QName | undefined;
  /** Its name for people: `xs:date`, or for an anonymous type the path of its owner, such as `Order/@code`. */
  readonly label: string;
  /** Whether XML Schema itself defines it. */
  readonly builtIn: boolean;
  /** Whether a document must choose a derived type with `xsi:type`. */
  readonly abstract: boolean;
  /** The type that it is derived from; absent on `xs:anyType` and `xs:anySimpleType`. */
  readonly base: TypeModel | undefined;
  /** How it is derived. */
  readonly derivation: "extension" | "restriction" | "list" | "union";
  /** What an element of this type holds. `mixed` is elements with text among them. */
  readonly content: "empty" | "simple" | "elements" | "mixed";
  /** For simple content, the type of the text. A simple type is its own. */
  readonly valueType: TypeModel | undefined;
  /** For a list type, the type of its items. */
  readonly itemType: TypeModel | undefined;
  /** For a union type, its members. */
  readonly memberTypes: readonly TypeModel[];
  /** The facets that the schema puts on its text; those of built-in types are left out. */
  readonly facets: readonly FacetModel[];
  /** The attributes that it declares. */
  readonly attributes: readonly AttributeModel[];
  /** The further attributes that it allows. */
  readonly attributeWildcard: WildcardModel | undefined;
  /** The XPath tests of its `xs:assert` elements. */
  readonly assertions: readonly string[];
  /** The children that it allows. With empty or simple content, this has one state and no edge. */
  readonly automaton: AutomatonModel;
  /** In a `lenient` schema, what it needs that could not be found. Its other properties are then stand-ins. */
  readonly missing: string | undefined;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | undefined;
  /** Where it is written; absent if it is built in. */
  readonly location: SourceLocation | undefined;
}

/** A facet. `pattern` comes once for each step of derivation that has patterns, and `assertion` once for each test. */
export interface FacetModel {
  /** Such as `maxLength`. */
  readonly name: string;
  /** Its value as the schema spells it. An enumeration or a pattern may have several, of which one must match. */
  readonly values: readonly string[];
  /** On an enumeration that documents any of its values, the text for each, which is `""` where there is none. */
  readonly documentation?: readonly string[];
}

/** An attribute of a complex type. */
export interface AttributeModel {
  /** Its name. */
  readonly name: QName;
  /** Its name for people, such as `xml:lang`. */
  readonly label: string;
  /** Its type. */
  readonly type: TypeModel;
  /** Whether it must appear. */
  readonly required: boolean;
  /** Its default or fixed value. */
  readonly preset: PresetValue | undefined;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | undefined;
}

/** An `xs:any` or an `xs:anyAttribute`. */
export interface WildcardModel {
  /** The names that it takes, in the compact notation: `##any`, `##other`, `{urn:a}*`. */
  readonly label: string;
  /** Its `processContents`. */
  readonly process: "strict" | "lax" | "skip";
  /** Whether it takes a name, given as `{namespace}local` or `local`. */
  allows(name: string): boolean;
}
