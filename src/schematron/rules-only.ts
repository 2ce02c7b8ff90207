/** The validation of a document against rules alone. */
import { type Diagnostic, type Limits, listOf, parseExpandedName, quote } from "../support/index.js";
import {
  DEFAULT_MAX_ERRORS,
  forkEvents,
  type RuleCheck,
  type ValidationOptions,
  type ValidationResult,
  withRuleFindings,
} from "../validate/index.js";
import {
  type DocumentReader,
  matchesPath,
  NameCache,
  openReader,
  parseElementPath,
  type StartTag,
  type XmlHandler,
  type XmlInput,
  type XmlName,
} from "../xml/index.js";

/** Learning the names is much of the work of reading a small document, and the next will have much the same. */
export interface SpareNames {
  cache?: NameCache | undefined;
}

export class RulesOnlyValidation {
  private readonly reader: DocumentReader;
  private readonly nameCache: NameCache;
  private readonly roots: RootCheck | undefined;

  constructor(
    private readonly rules: RuleCheck,
    limits: Readonly<Limits>,
    private readonly options: ValidationOptions,
    private readonly spare: SpareNames,
  ) {
    const { root, select, forbidDoctype, files } = options;
    const nameCache = (this.nameCache = spare.cache ?? new NameCache());
    spare.cache = undefined;
    const trees = rules.listenTo(() => this.reader);
    this.roots = root === undefined && select === undefined ? undefined : new RootCheck(options);
    this.reader = openReader(
      this.roots ? forkEvents(this.roots, trees) : trees,
      { limits, forbidDoctype, nameCache },
      files,
    );
  }

  write(chunk: XmlInput): void {
    this.reader.write(chunk);
  }

  get done(): boolean {
    return this.reader.done;
  }

  end(): ValidationResult {
    const { reader, options } = this;
    reader.end();
    if (this.nameCache.isSmall) this.spare.cache = this.nameCache;
    const faults = reader.failure ? [reader.failure] : (this.roots?.faults() ?? []);
    const errors = faults.map(({ code, message, file = options.file, ...rest }) => ({
      code,
      message,
      ...(file !== undefined && { file }),
      ...rest,
    }));
    const result = { valid: errors.length === 0, errors, truncated: false };
    return withRuleFindings(result, this.rules.finish(!reader.failure), options.maxErrors ?? DEFAULT_MAX_ERRORS);
  }
}

/** The errors of the options `root` and `select`, which the assessor gives where there is an XSD. */
class RootCheck implements XmlHandler {
  private readonly open: XmlName[] = [];
  private readonly paths;
  /** The depth of the selected element that is open, if one is. */
  private selectedDepth = Infinity;
  private fault: Diagnostic | undefined = undefined;
  private hasSelected = false;

  constructor(private readonly options: ValidationOptions) {
    this.paths = [options.select ?? "*"].flat().map((path) => parseElementPath(path)!);
  }

  startElement({ name, line, column, endLine, endColumn }: StartTag): void {
    const { open } = this;
    if (open.push(name) > this.selectedDepth) return;
    const span = { line, column, endLine, endColumn };
    if (open.length === 1) this.fault = { ...this.nothingSelected(), ...span, path: `/${name.raw}` };
    if (!this.paths.some((path) => matchesPath(path, open))) return;
    if (!this.hasSelected) this.fault = undefined;
    this.hasSelected = true;
    this.selectedDepth = open.length;
    const roots = [this.options.root ?? []].flat();
    if (roots.length === 0 || roots.some((root) => isNamedBy(root, name))) return;
    const message = `The root is <${name.raw}>, but the option "root" (--root) asks for ${listOf(roots, "or")}.`;
    this.fault ??= { code: "wrong-root", message, ...span };
  }

  text(): void {
    // Only names matter here.
  }

  endElement(): void {
    if (this.open.length === this.selectedDepth) this.selectedDepth = Infinity;
    this.open.pop();
  }

  faults(): Diagnostic[] {
    return this.fault ? [this.fault] : [];
  }

  private nothingSelected(): Pick<Diagnostic, "code" | "message"> {
    const paths = [this.options.select ?? []].flat().map((path) => quote(path, 200));
    const message = `No element is at ${listOf(paths, "or")}, which the option "select" (--select) names.`;
    return { code: "nothing-selected", message };
  }
}

/** With no XSD to say which namespace is meant, a bare local name stands for any. */
function isNamedBy(root: string, name: XmlName): boolean {
  return root.startsWith("{") ? parseExpandedName(root).expanded === name.expanded : root === name.local;
}
