/** From rule files to compiled rules. All errors are reported in one run. */
import { collapse } from "../datatypes/index.js";
import type { SchemaSource } from "../schema/index.js";
import { inReadingOrder } from "../schema/problems.js";
import { type Diagnostic, LimitError, type Limits, listOf, overflowAsLimit, quote } from "../support/index.js";
import { htmlPageHint } from "../xml/index.js";
import { Compilation } from "./compilation.js";
import { attributesOf, compileRule, type RuleSetting } from "./compile-rule.js";
import { declaredName, Environment, firstOf, type Variables } from "./expressions/environment.js";
import { GlobalVariables } from "./expressions/variables.js";
import { MatchIndex } from "./match/index-by-name.js";
import { compileMatchPattern } from "./match/pattern.js";
import { ALL_PATTERNS, DEFAULT_PHASE, Phases } from "./phases.js";
import { RuleProblems } from "./problems.js";
import { Abstractions, type ConcretePattern, isAbstract } from "./read/abstract.js";
import { childrenOf, findElement, type RuleElement, SCHEMATRON_NAMESPACE, textIn, tokenOf } from "./read/element.js";
import { type RuleFileLoader, RuleFiles } from "./read/files.js";
import { checkGrammar } from "./read/grammar.js";
import type { Attributes, Pattern, Rule, RuleSet } from "./rules.js";
import { decimalFormatOf } from "./xslt/format-number.js";

export interface CompileSettings {
  /** Applies to the schemas that have it. The others use their default. */
  readonly phase: string | undefined;
  readonly limits: Readonly<Limits>;
  readonly load: RuleFileLoader;
}

export interface CompiledRules {
  /** Usable only if there are no errors. */
  readonly ruleSets: RuleSet[];
  readonly errors: Diagnostic[];
  readonly warnings: Diagnostic[];
}

/** Whether each binding is that of XPath 1.0. Under those of XPath 3, what 2.0 lacks is an error like any other. */
const BINDINGS = new Map<string, boolean>([
  ...["xslt", "xslt1", "xpath"].map((name) => [name, true] as const),
  ...["xslt2", "xpath2", "xslt3", "xpath3", "xpath31"].map((name) => [name, false] as const),
]);

export function compileRules(sources: readonly SchemaSource[], settings: CompileSettings): CompiledRules {
  const problems = new RuleProblems();
  const named = new Set<string>();
  const load: RuleFileLoader = (location, base) => {
    const found = settings.load(location, base);
    if ("uri" in found && found.uri !== base) named.add(found.uri);
    return found;
  };
  const attempts = sources.map((source) => {
    const own = new RuleProblems();
    return { source, own, ruleSet: compileFile(source, { ...settings, load }, own) };
  });
  // A file that another of them includes or reads is a part, and no schema of its own.
  const wholes = attempts.filter(({ source }) => !named.has(source.uri));
  const entries = wholes.length > 0 ? wholes : attempts;
  for (const { own } of entries) problems.merge(own);
  const ruleSets = entries.flatMap(({ ruleSet }) => ruleSet ?? []);
  const { phase = DEFAULT_PHASE } = settings;
  const phases = ruleSets.flatMap((ruleSet) => ruleSet.phases);
  if (ruleSets.length === entries.length && ![DEFAULT_PHASE, ALL_PATTERNS, ...phases].includes(phase)) {
    const hint = phases.length === 0 ? "They have no phases." : `Theirs are ${listOf(phases, "and", 20)}.`;
    problems.error("schematron-invalid", startOfFile(entries[0]!.source), `The rules have no phase ${quote(phase)}.`, {
      hint,
    });
  }
  return { ruleSets, errors: inReadingOrder(problems.errors), warnings: inReadingOrder(problems.warnings) };
}

function startOfFile({ file }: SchemaSource) {
  return { file, line: 1, column: 1 };
}

function compileFile(source: SchemaSource, settings: CompileSettings, problems: RuleProblems): RuleSet | undefined {
  const { load, limits } = settings;
  try {
    const files = new RuleFiles(load, limits, problems);
    const schema = files.read(source);
    if (!schema || !isSupportedSchema(schema, problems)) return undefined;
    checkGrammar(schema, problems);
    // What is missing or out of place would set off errors that are only its echo.
    if (problems.errors.length > 0) return undefined;
    return new SchemaCompiler(schema, files, settings, problems).compile();
  } catch (thrown) {
    const error = overflowAsLimit(thrown, limits);
    if (!(error instanceof LimitError)) throw error;
    problems.error(error.code, startOfFile(source), error.message, { hint: error.hint });
    return undefined;
  }
}

function bindingOf(schema: RuleElement): string {
  return tokenOf(schema, "queryBinding")?.toLowerCase() ?? "xslt";
}

function isSupportedSchema(root: RuleElement, problems: RuleProblems): boolean {
  if (root.tag !== "schema") {
    const hint =
      root.tag === ""
        ? (htmlPageHint(root.name.local) ??
          `The root of a rule file is <schema> in the namespace ${SCHEMATRON_NAMESPACE}.`)
        : root.tag.startsWith("xsl:")
          ? "Give the .sch file that this stylesheet was made from."
          : "Give the file that includes this one.";
    problems.invalid(root, `This is not a Schematron schema: its root is <${root.name.raw}>.`, hint);
    return false;
  }
  if (BINDINGS.has(bindingOf(root))) return true;
  const hint = `The bindings are ${listOf([...BINDINGS.keys()], "and")}.`;
  problems.unsupported(root, `The query binding ${quote(bindingOf(root))}`, hint);
  return false;
}

class SchemaCompiler {
  private readonly compilation: Compilation;
  private readonly abstractions: Abstractions;
  private readonly patterns: readonly ConcretePattern[];
  private readonly phases: Phases;
  private readonly rules = new MatchIndex<Rule>();
  private readonly notes: RuleSetting["notes"];

  constructor(
    private readonly schema: RuleElement,
    files: RuleFiles,
    { phase, load, limits }: CompileSettings,
    problems: RuleProblems,
  ) {
    this.compilation = new Compilation(schema, BINDINGS.get(bindingOf(schema))!, load, limits, problems);
    this.abstractions = new Abstractions(schema, files, problems);
    this.patterns = this.abstractions.concretePatterns();
    this.phases = new Phases(schema, phase, problems);
    this.notes = { diagnostics: notesIn(schema, "diagnostics"), properties: notesIn(schema, "properties") };
  }

  compile(): RuleSet {
    const { schema, compilation, phases, rules } = this;
    const { namespaces, limits, problems } = compilation;
    const definitions = this.declareXslt();
    const { common, byPattern } = this.globalVariables();
    for (const define of definitions) define(new Environment(compilation, common));
    const active = this.patterns.filter(({ element }) => phases.activates(element));
    const patterns = active.map((pattern) => this.compilePattern(pattern, byPattern.get(pattern)!));
    compilation.codeLists.reportMissing();
    if (active.length === 0)
      problems.invalid(phases.chosen ?? schema, "There is no pattern to apply, so nothing would be checked.");
    const phase = phases.chosen && tokenOf(phases.chosen, "id");
    return {
      attributes: { ...titleOf(schema, "title"), ...(phase && { phase }), ...attributesOf(schema, ["schemaVersion"]) },
      namespaces,
      phases: phases.names,
      patterns,
      rules,
      hasSubjects: findElement(schema, ({ attributes }) => attributes.has("subject")) !== undefined,
      limits,
      slotCount: compilation.slotCount,
    };
  }

  /** Functions and keys can be used before they are defined, so their names come first. */
  private declareXslt(): ((environment: Environment) => void)[] {
    const { schema, compilation } = this;
    const { decimalFormats, functions, keys } = compilation;
    for (const element of childrenOf(schema, "xsl:decimal-format")) {
      const name = element.attributes.has("name") ? declaredName(element, compilation) : "";
      decimalFormats.set(name, decimalFormatOf(element, decimalFormats.get(name)));
    }
    return [schema, ...this.patterns.map(({ body }) => body)]
      .flatMap((parent) => childrenOf(parent, "xsl:function", "xsl:key"))
      .map((element) => (element.tag === "xsl:key" ? keys : functions).declare(element));
  }

  /**
   * A pattern sees its own variables, then its phase's, then the schema's. Last come those of the other patterns, since
   * a translation to XSLT makes them global and published rules rely on that.
   */
  private globalVariables(): { common: Variables; byPattern: Map<ConcretePattern, Variables> } {
    const { schema, compilation, phases } = this;
    const ofSchema = new GlobalVariables(schema, compilation, () => common);
    const ofPhases = new Map(
      phases.inEffect.map((phase) => {
        const own: GlobalVariables = new GlobalVariables(phase, compilation, () => firstOf(own, common));
        return [phase, own];
      }),
    );
    const byPattern = new Map<ConcretePattern, Variables>();
    const ofPatterns = this.patterns.map(
      (pattern) => new GlobalVariables(pattern.body, compilation, () => byPattern.get(pattern)!),
    );
    const shared = [...ofPhases.values(), ...ofPatterns].filter((variables) => variables.names().length > 0);
    const common: Variables = firstOf(...(phases.chosen ? ofPhases.values() : []), ofSchema, ...shared);
    this.patterns.forEach((pattern, index) => {
      const ofItsPhases = phases.activating(pattern.element).flatMap((phase) => ofPhases.get(phase) ?? []);
      byPattern.set(pattern, firstOf(ofPatterns[index]!, ...ofItsPhases, common));
    });
    const ofActive = ofPatterns.filter((_, index) => phases.activates(this.patterns[index]!.element));
    for (const variables of [ofSchema, ...ofPhases.values(), ...ofActive]) variables.compileAll();
    return { common, byPattern };
  }

  private compilePattern(concrete: ConcretePattern, variables: Variables): Pattern {
    const { compilation, abstractions, notes } = this;
    const { element, body, parameters } = concrete;
    const names = { ...titleOf(body, "name"), ...titleOf(element, "name") };
    const pattern = { attributes: { ...attributesOf(element, ["id", "name", "role"]), ...names } };
    for (const rule of childrenOf(body, "rule")) {
      if (isAbstract(rule)) continue;
      const environment = new Environment(compilation, variables);
      const alternatives = compileMatchPattern(rule, "context", environment);
      const members = abstractions.membersOf(rule, concrete);
      this.rules.add(alternatives, compileRule(rule, members, environment, { pattern, parameters, notes }));
    }
    return pattern;
  }
}

function notesIn(schema: RuleElement, group: string): Map<string, RuleElement> {
  const notes = childrenOf(schema, group).flatMap((parent) => childrenOf(parent, "diagnostic", "property"));
  return new Map(notes.map((note) => [tokenOf(note, "id")!, note]));
}

/** The element's title, if it has one, as an attribute of this name. */
function titleOf(element: RuleElement, name: string): Attributes {
  const [title] = childrenOf(element, "title");
  return title ? { [name]: collapse(textIn(title)) } : {};
}
