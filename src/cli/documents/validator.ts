/** Validates one task after another. Whatever goes wrong with one becomes its outcome, and does not stop the next. */
import { compiledOf, type Schema, type ValidateOptions, type ValidationResult } from "../../api/index.js";
import { scanHints } from "../../node/hints.js";
import { unloadedNamespacesOf } from "../../node/loader.js";
import type { Model } from "../../node/models.js";
import { DEFAULT_MAX_ERRORS } from "../../validate/index.js";
import { INTERNAL_ERROR_HINT } from "../exit.js";
import { describeFileError, isFileError } from "../files/errors.js";
import { type Finding, findingsOf, subjectWithFinding, type Status, type Subject } from "../report/model.js";
import { versionFields } from "../schemas.js";
import { DocumentFiles } from "./files.js";
import { type Choice, combine, NO_SCHEMA } from "./choice.js";
import { type Input, openInput } from "./input.js";
import type { RuleChoice, RuleStore } from "./rule-store.js";
import { SchemaStore } from "./schema-store.js";
import type { Outcome, Task } from "./task.js";

export type CountBytes = (bytes: number) => void;

type Judge = (
  schema: Schema,
  options: ValidateOptions,
  input: Input,
  countBytes: CountBytes,
) => ValidationResult | Promise<ValidationResult>;

export class Validator {
  private readonly files = new DocumentFiles((file) => this.noteRead(file));
  readonly schemas = new SchemaStore((file) => this.noteRead(file), this.files);
  private rules: RuleStore | undefined;
  /**
   * The schema files, rule files, catalogs, entities and included files that this thread and its workers have read, or
   * looked for in vain.
   */
  readonly schemaFiles = new Set<string>();

  /** @param onRead Hears of each file once, as it joins `schemaFiles`. */
  constructor(
    private readonly stdin: () => AsyncIterable<Uint8Array> = noStandardInput,
    private readonly onRead?: (file: string) => void,
  ) {}

  noteRead(file: string): void {
    if (!this.schemaFiles.has(file)) this.onRead?.(file);
    this.schemaFiles.add(file);
  }

  /** @param judge Takes the place of plain validation, once the schema is known and the document is open. It needs an XSD. */
  async validate(task: Task, countBytes: CountBytes, judge?: Judge): Promise<Outcome> {
    const named = this.schemas.named(task.settings);
    const namedRules = task.settings.schematron?.length ? await this.rulesFor(task, []) : undefined;
    const isBroken = (named !== undefined && !named.schema) || namedRules?.isBroken === true;
    const beforeReading = combine(named ?? NO_SCHEMA, namedRules);
    if (isBroken && task.knownFindings === undefined) return notValidated(task, beforeReading);
    let input: Input | undefined;
    try {
      input = await openInput(task, this.stdin);
      const xsd = named ?? this.schemas.chosenBy(task, input);
      const ruleChoice = namedRules ?? (xsd.ruleModels?.length ? await this.rulesFor(task, xsd.ruleModels) : undefined);
      const choice = combine(xsd, judge && !xsd.schema ? undefined : ruleChoice, namedRules !== undefined);
      const { schema, rules } = choice;
      const options = this.optionsFor(task);
      const result = schema
        ? await (judge ?? validateInput)(schema, { ...options, schematron: rules }, input, countBytes)
        : rules && (await validateInput(rules, options, input, countBytes));
      if (!result) return this.withFaultOfForm(notValidated(task, choice, input.head), task, input);
      return validated(task, choice, result, input.head);
    } catch (error) {
      return { document: subjectWithFinding(task.file, "error", explain(error)), schemas: beforeReading.reports };
    } finally {
      await input?.close?.();
    }
  }

  /** A run that has no rules never loads the code for them. */
  private async rulesFor(task: Task, models: readonly Model[]): Promise<RuleChoice> {
    const { RuleStore } = await import("./rule-store.js");
    return (this.rules ??= new RuleStore((file) => this.noteRead(file))).chosenBy(task, models);
  }

  /** A baseline may excuse a missing or bad schema, and the document must then still be well-formed. */
  private withFaultOfForm(outcome: Outcome, { file, settings, knownFindings }: Task, input: Input): Outcome {
    const { document } = outcome;
    const isUnexamined = document.status === "error" || document.status === "skipped";
    if (knownFindings === undefined || !isUnexamined || input.hasMoreAfterHead) return outcome;
    const { failure } = scanHints(input.preview(), this.files.scanOptionsFor(settings, file));
    if (failure === undefined) return outcome;
    const findings = [...document.findings, ...findingsOf([{ file, ...failure }], "error")];
    return { ...outcome, document: { ...document, status: "failed", findings } };
  }

  private optionsFor({ file, settings, knownFindings = 0 }: Task): ValidateOptions {
    const { root, select, maxErrors = DEFAULT_MAX_ERRORS, forbidDoctype, limits } = settings;
    const files = this.files.optionsFor(settings);
    return { file, root, select, maxErrors: maxErrors + knownFindings, forbidDoctype, limits, ...files };
  }
}

/** What a document's entry says of the schema that it was validated against. */
function schemaFieldsOf(schema: Schema): Partial<Subject> {
  const unloaded = unloadedNamespacesOf(schema);
  return { ...versionFields(compiledOf(schema)), uncheckedNamespaces: unloaded.length > 0 ? unloaded : undefined };
}

function noStandardInput(): never {
  throw new Error("Only the main thread can read standard input.");
}

function validateInput(
  validator: Pick<Schema, "validate" | "validateStream">,
  options: ValidateOptions,
  { content }: Input,
  countBytes: CountBytes,
): ValidationResult | Promise<ValidationResult> {
  if (!(content instanceof Uint8Array)) return validator.validateStream(counted(content, countBytes), options);
  countBytes(content.length);
  return validator.validate(content, options);
}

async function* counted(chunks: AsyncIterable<Uint8Array>, countBytes: CountBytes): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    countBytes(chunk.length);
    yield chunk;
  }
}

function validated({ file }: Task, choice: Choice, result: ValidationResult, head: Uint8Array | undefined): Outcome {
  const { schema, unsupportedLanguages, traces, reports } = choice;
  const { valid, errors, warnings = [], truncated } = result;
  const findings = [...choice.findings, ...findingsOf(errors, "error"), ...findingsOf(warnings, "warning")];
  const document: Subject = { file, kind: "document", status: valid ? "passed" : "failed", findings, truncated, head };
  return {
    document: { ...document, ...(schema && schemaFieldsOf(schema)), unsupportedLanguages, traces },
    schemas: reports,
  };
}

function notValidated({ file }: Task, choice: Choice, head?: Uint8Array): Outcome {
  const { reports, findings, unsupportedLanguages, needsNone } = choice;
  const status = needsNone ? "well-formed" : statusWithoutSchema(findings);
  return {
    document: { file, kind: "document", status, findings, head, unsupportedLanguages },
    schemas: reports,
  };
}

/** A document that is not even well-formed is invalid under any schema. */
function statusWithoutSchema(findings: readonly Finding[]): Status {
  const error = findings.find(({ severity }) => severity === "error");
  if (error === undefined) return "skipped";
  return error.code === "no-schema" || error.code === "schema-hint" ? "error" : "failed";
}

function explain(error: unknown): Omit<Finding, "severity"> {
  if (isFileError(error)) {
    return { code: "file-unreadable", message: `The file cannot be read: ${describeFileError(error)}.` };
  }
  if (process.env.XSDFA_DEBUG) throw error;
  return { code: "internal-error", message: `Validation failed with ${String(error)}.`, hint: INTERNAL_ERROR_HINT };
}
