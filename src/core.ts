/**
 * The part of `xsdfa` that needs no file system: what a browser or an edge runtime gets.
 *
 * @module xsdfa/core
 */
export { compileSchema, createWebValidationStream, SchemaError, ValidationError } from "./api/index.js";
export type {
  AtomicTypedValue,
  AttributeEvent,
  CompileOptions,
  DeclarationInfo,
  ElementEvent,
  ElementStartEvent,
  FileContext,
  FileOptions,
  FileResolver,
  PassThroughOptions,
  ResolveContext,
  Resolver,
  Schema,
  SchemaDocument,
  SchemaOptions,
  Schematron,
  SchematronResult,
  SchematronValidateOptions,
  TextEvent,
  TypedValue,
  TypeInfo,
  StreamOptions,
  ValidateOptions,
  ValidationResult,
  ValueInfo,
  WithResult,
  XmlContent,
  XmlStream,
} from "./api/index.js";
export { DEFAULT_LIMITS } from "./support/index.js";
export type {
  Diagnostic,
  DiagnosticCode,
  Limits,
  Position,
  QName,
  RuleInfo,
  SourceLocation,
  XsdVersion,
} from "./support/index.js";
