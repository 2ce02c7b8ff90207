/** Compiled Schematron rules, as the rest of the library knows them without loading any of src/schematron. */
import { type Diagnostic, isObject, type OptionRule } from "../support/index.js";
import type { RuleCheck } from "../validate/index.js";
import type { ValidateOptions, ValidationResult, XmlContent } from "./options.js";
import type { StreamOptions } from "./schema.js";
import type { XmlStream } from "./source.js";

/** The options of one validation against rules alone. They mean what they do for a schema. */
export interface SchematronValidateOptions extends Omit<
  ValidateOptions,
  "schematron" | "onElementStart" | "onAttribute" | "onText" | "onElement"
> {
  /** Adds the report in the Schematron Validation Report Language to the result. */
  svrl?: boolean | undefined;
}

/** The verdict of Schematron rules on one document. */
export interface SchematronResult extends ValidationResult {
  /** The findings whose `flag`, `role` or `severity` says warning or information. They leave the document valid. */
  warnings: Diagnostic[];
  /** The report as XML, if the option `svrl` asked for it. */
  svrl?: string;
}

/** Compiled Schematron rules, from `xsdfa/schematron`. They never change, and serve any number of validations. */
export interface Schematron {
  /** The identifiers of the phases that the rule files define. */
  readonly phases: readonly string[];
  /** What was wrong with the rule files without making them unusable. */
  readonly warnings: readonly Diagnostic[];
  /**
   * Applies the rules to a whole document. A bad document never throws.
   *
   * @param document The XML itself, not a path.
   */
  validate(document: XmlContent, options?: SchematronValidateOptions): SchematronResult;
  /** The same for a document that arrives in chunks. Its tree is held whole, and the rules are applied at its end. */
  validateStream(
    stream: XmlStream,
    options?: SchematronValidateOptions & Pick<StreamOptions, "drain">,
  ): Promise<SchematronResult>;
}

/** What starts the check of one document, for each set of compiled rules. */
export const ruleCheckStarters = new WeakMap<object, (options: ValidateOptions) => RuleCheck>();

export const SCHEMATRON: OptionRule = {
  wanted: "what loadSchematron or compileSchematron returns",
  accepts: (value) => isObject(value) && ruleCheckStarters.has(value),
};
