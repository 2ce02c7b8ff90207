/** Applies one schema to one tree (ISO/IEC 19757-3 §6.5), in one walk over its nodes. */
import { collapse } from "../datatypes/index.js";
import {
  abridge,
  cached,
  detach,
  type Diagnostic,
  isStackOverflow,
  LimitError,
  type Limits,
  quote,
  revealInvisible,
} from "../support/index.js";
import { type DocumentNode, type Evaluate, isNode, type Node, rootOf, XPathError } from "../xpath/hosting.js";
import { RuleRun } from "./expressions/run.js";
import type { Findings } from "./findings.js";
import type { Candidate } from "./match/index-by-name.js";
import type { Assertion, Pattern, Rule, RuleSet } from "./rules.js";
import { Tracer } from "./svrl/trace.js";
import type { Places } from "./tree/places.js";
import { joinedText } from "./xslt/trees.js";

/** A finding stays in memory, and warnings have no bound but the limit on work. */
const STEPS_A_FINDING = 2_000;
const LONGEST_MESSAGE = 4_000;
const SHOWN_EXPRESSION = 400;

type Problem = Pick<Diagnostic, "code" | "message" | "hint" | "declaration" | "rule">;

export class Application {
  private readonly run: RuleRun;
  private readonly tracer: Tracer | undefined;
  private readonly possibleAssertions = new Map<Rule, readonly Assertion[]>();
  /** What is being evaluated, for a limit that ends the run. */
  private node: Node;
  private declaration: Diagnostic["declaration"] = undefined;

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly document: DocumentNode,
    private readonly places: Places,
    private readonly limits: Readonly<Limits>,
    private readonly findings: Findings,
  ) {
    this.run = new RuleRun(document, limits, ruleSet.slotCount);
    this.tracer = findings.traces && new Tracer(ruleSet, findings.traces, this.run);
    this.node = document;
  }

  apply(): void {
    try {
      this.ruleSet.rules.visit(this.document, this.run, (node, candidates) => this.visit(node, candidates));
      this.run.startAt(this.document);
    } catch (thrown) {
      const error = isStackOverflow(thrown) ? stackOverflow(this.limits) : thrown;
      if (!(error instanceof LimitError)) throw error;
      const { code, message, hint } = error;
      this.report(this.node, { code, message, hint, declaration: this.declaration }, false);
    }
  }

  /** In each pattern, only the first rule that matches a node fires. */
  private visit(node: Node, candidates: readonly Candidate<Rule>[]): void {
    let settled: Pattern | undefined;
    const parentName = node.parent?.kind === "element" ? node.parent.name.expanded : undefined;
    this.node = node;
    for (const candidate of candidates) {
      if (candidate.parentName !== undefined && candidate.parentName !== parentName) continue;
      const rule = candidate.value;
      if (rule.pattern === settled || !this.matches(node, candidate)) continue;
      settled = rule.pattern;
      this.fire(rule, node);
    }
  }

  private matches(node: Node, { matches, value: rule }: Candidate<Rule>): boolean {
    const { run } = this;
    this.declaration = rule.location;
    run.startAt(node);
    run.charge(1);
    try {
      return matches(node, run);
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      const subject = `The context ${showExpression(rule.attributes.context!)}`;
      this.report(node, { ...notEvaluated(subject, error), declaration: rule.location }, false);
      return false;
    }
  }

  private fire(rule: Rule, node: Node): void {
    const { run } = this;
    this.tracer?.fired(rule);
    for (const bind of rule.variables) bind(run);
    for (const assertion of this.assertionsOf(rule)) {
      this.declaration = assertion.location;
      run.startAt(node);
      run.charge(1);
      try {
        if (assertion.holds(run) === assertion.isReport) this.reportFinding(assertion, node);
      } catch (error) {
        if (!(error instanceof XPathError)) throw error;
        const { info, location } = assertion;
        const subject =
          info.id === undefined ? `The assertion ${showExpression(info.test)}` : `The assertion ${info.id}`;
        this.report(node, { ...notEvaluated(subject, error), declaration: location, rule: { ...info } }, false);
      }
    }
  }

  private assertionsOf(rule: Rule): readonly Assertion[] {
    const { elements } = this.document;
    const mayFind = ({ neededNames }: Assertion) => neededNames.every((name) => elements.has(name));
    return cached(this.possibleAssertions, rule, () => rule.assertions.filter(mayFind));
  }

  private reportFinding(assertion: Assertion, context: Node): void {
    const { run } = this;
    const { isReport, info, location, diagnostics } = assertion;
    const subject = assertion.subject?.(run)[0];
    const node =
      subject && isNode(subject) && subject.kind !== "namespace" && rootOf(subject, run) === this.document
        ? subject
        : context;
    const textOf = (content: Evaluate) => collapse(joinedText(content(run), "", run));
    const text = textOf(assertion.message);
    const hint = diagnostics
      .map(({ content }) => textOf(content))
      .join(" ")
      .trim();
    const fallback = `The ${isReport ? "report" : "assertion"} ${showExpression(info.test)} ${isReport ? "holds" : "fails"}.`;
    const rule = { ...info };
    this.tracer?.found(assertion, rule, text, this.places.locationOf(node));
    const code = isReport ? "schematron-report" : "schematron-assert";
    this.report(
      node,
      { code, message: text || fallback, hint: hint || undefined, declaration: location, rule },
      assertion.isWarning,
    );
    run.charge(STEPS_A_FINDING + Math.min(text.length + hint.length, LONGEST_MESSAGE));
  }

  private report(node: Node, { code, message, hint, declaration, rule }: Problem, isWarning: boolean): void {
    const { places, findings } = this;
    const { file = findings.file, ...span } = places.spanOf(node);
    const diagnostic: Diagnostic = { code, message: readable(message), ...(file !== undefined && { file }), ...span };
    diagnostic.path = places.pathOf(node);
    if (hint !== undefined) diagnostic.hint = readable(hint);
    if (declaration) diagnostic.declaration = { ...declaration };
    if (rule) diagnostic.rule = rule;
    findings.add(diagnostic, isWarning);
  }
}

function notEvaluated(subject: string, { code, message }: XPathError): Problem {
  return { code: "schematron-evaluation", message: `${subject} could not be evaluated here (${code}): ${message}` };
}

function showExpression(source: string): string {
  return quote(collapse(source), SHOWN_EXPRESSION);
}

function readable(text: string): string {
  return detach(revealInvisible(abridge(text, LONGEST_MESSAGE)));
}

function stackOverflow({ callDepth }: Readonly<Limits>): LimitError {
  const hint =
    "Raising the limit will not help. Look for a definition that uses itself, or give Node a larger --stack-size.";
  return new LimitError("callDepth", callDepth, "The rules recurse more deeply than the call stack allows", hint);
}
