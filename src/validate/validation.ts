import type { CompiledSchema } from "../schema/index.js";
import { resolveLimits, type Diagnostic, type Limits } from "../support/index.js";
import { NameCache, openReader, type DocumentReader, type FileAccess, type XmlInput } from "../xml/index.js";
import { Assessor } from "./assessor.js";
import { explainOverrun } from "./content/forgotten-end-tag.js";
import { Assessment } from "./assessment.js";
import { FileTracker } from "./file-tracker.js";
import type { Listener } from "./listener.js";
import { plansOf, type SchemaPlans } from "./plans.js";
import { ErrorLog, TooManyErrors } from "./report/error-log.js";
import { forkEvents, type RuleCheck, withRuleFindings } from "./rule-check.js";
import { Selection } from "./selection.js";

export const DEFAULT_MAX_ERRORS = 100;

export interface ValidationOptions {
  /** The name that diagnostics give the document, and its base URI. */
  file?: string | undefined;
  /** What the root may be: names for which `isRootName` holds. */
  root?: string | readonly string[] | undefined;
  /** Where the elements to validate are: paths for which `isElementPath` holds. */
  select?: string | readonly string[] | undefined;
  /** Present if the document may bring in other files. */
  files?: FileAccess | undefined;
  maxErrors?: number | undefined;
  /** Laid over the schema's. */
  limits?: Partial<Limits> | undefined;
  forbidDoctype?: boolean | undefined;
  /** Leaves the whole document to saxes. Only the speed differs. */
  withoutScanner?: boolean | undefined;
  listeners?: readonly Listener[] | undefined;
  rules?: RuleCheck | undefined;
}

export interface ValidationResult {
  valid: boolean;
  /** In the order in which things went wrong. */
  errors: Diagnostic[];
  /** Present where Schematron rules were applied. */
  warnings?: Diagnostic[];
  /** The document has more errors than `maxErrors`. */
  truncated: boolean;
}

/** The validation of one document, fed in chunks. Validations share only caches, on which no result depends. */
export class Validation {
  private readonly log: ErrorLog;
  private readonly assessor: Assessor;
  private readonly reader: DocumentReader;
  private readonly plans: SchemaPlans;
  private nameCache: NameCache | undefined;
  private readonly rules: RuleCheck | undefined;
  private readonly maxErrors: number;

  constructor(schema: CompiledSchema, options: ValidationOptions) {
    const limits = resolveLimits(options.limits, schema.limits);
    const plans = (this.plans = plansOf(schema));
    this.nameCache = plans.spareNameCache ?? new NameCache();
    plans.spareNameCache = undefined;
    this.rules = options.rules;
    this.maxErrors = options.maxErrors ?? DEFAULT_MAX_ERRORS;
    this.log = new ErrorLog(options.file, this.maxErrors);
    const roots = options.root === undefined ? undefined : [options.root].flat();
    const assessment = new Assessment(plans, options.file, roots, this.log, options.listeners ?? []);
    this.assessor = new Assessor(assessment);
    const { select, files, forbidDoctype, withoutScanner } = options;
    const assessing = files === undefined ? this.assessor : new FileTracker(assessment, this.assessor);
    const handler =
      select === undefined ? assessing : new Selection([select].flat(), assessment, this.assessor, assessing);
    const readerOptions = { limits, forbidDoctype, withoutScanner, nameCache: this.nameCache };
    const trees = this.rules?.listenTo(() => this.reader);
    this.reader = assessment.reader = openReader(trees ? forkEvents(handler, trees) : handler, readerOptions, files);
  }

  write(chunk: XmlInput): void {
    this.read(() => this.reader.write(chunk));
  }

  /** More input would change nothing. */
  get done(): boolean {
    return this.reader.done;
  }

  /** There has been an error so far. */
  get failed(): boolean {
    return this.log.count > 0 || this.reader.failure !== undefined;
  }

  /** The errors so far, of a document whose end will not be read. */
  stop(): ValidationResult {
    this.reader.stop();
    return this.conclude(false);
  }

  end(): ValidationResult {
    this.read(() => this.reader.end());
    return this.conclude(true);
  }

  private conclude(isWhole: boolean): ValidationResult {
    const valid = !this.failed;
    // Learning the names is most of the work on a small document, and the next will have much the same.
    if (this.nameCache?.isSmall === true) this.plans.spareNameCache = this.nameCache;
    this.nameCache = undefined;
    const { failure, lacksEndTag } = this.reader;
    const { top } = this.assessor;
    const overrun = lacksEndTag ? top.extras?.overrun : undefined;
    const cause = failure && overrun ? explainOverrun(failure, top, overrun) : failure;
    const result = { valid, ...this.log.finish(cause, overrun?.error) };
    if (this.rules === undefined) return result;
    const findings = this.rules.finish(isWhole && failure === undefined && !result.truncated);
    return withRuleFindings(result, findings, this.maxErrors);
  }

  private read(step: () => void): void {
    try {
      if (!this.reader.done) step();
    } catch (error) {
      if (!(error instanceof TooManyErrors)) throw error;
    }
  }
}
