/**
 * The documents that `document()` and `doc()` read. Their names must be known when the rules are compiled, and they are
 * read then, so no value of a validated document can choose a file.
 */
import type { LoadFailure } from "../../schema/index.js";
import { cached, quote } from "../../support/index.js";
import { XmlReader } from "../../xml/index.js";
import {
  atomize,
  booleanSequence,
  compile,
  type DocumentNode,
  EMPTY,
  type Evaluate,
  type ExpressionOf,
  inDocumentOrder,
  isConstant,
  type Scope,
  stringOf,
  TreeBuilder,
  XPathError,
} from "../../xpath/hosting.js";
import type { Compilation } from "../compilation.js";
import { RuleRun } from "../expressions/run.js";
import type { RuleElement } from "../read/element.js";
import type { RuleFileLoader } from "../read/files.js";
import { DocumentBuilder } from "../tree/builder.js";

/** The nodes of a validated document are numbered from 0, so those of the code lists come before that. */
const FIRST_ORDER = -(2 ** 30);

export class CodeLists {
  private nextOrder = FIRST_ORDER;
  private readonly byUri = new Map<string, DocumentNode | LoadFailure>();
  /** By their problems: the files that cannot be read, with the first element that needs each, and those that may be absent. */
  private readonly missing = new Map<string, { element: RuleElement; message: string; hint: string | undefined }>();
  private readonly optional = new Set<string>();

  constructor(
    private readonly load: RuleFileLoader,
    private readonly compilation: Compilation,
  ) {}

  /** `document()` or `doc()`. */
  compileReading(call: ExpressionOf<"call">, scope: Scope, element: RuleElement): Evaluate {
    const documents: DocumentNode[] = [];
    for (const location of this.locationsIn(call, scope, element)) {
      const found = this.open(location, element);
      if (!("problem" in found)) {
        documents.push(found);
        continue;
      }
      const message = `${quote(location, 200)} cannot be read: ${found.problem}.`;
      cached(this.missing, found.problem, () => ({ element, message, hint: found.hint }));
      return () => {
        throw new XPathError("FODC0002", message);
      };
    }
    return (run) => inDocumentOrder(documents, run);
  }

  /** `doc-available()`. */
  compileTest(call: ExpressionOf<"call">, scope: Scope, element: RuleElement): Evaluate {
    const [found] = this.locationsIn(call, scope, element).map((location) => this.open(location, element));
    if (found && "problem" in found) this.optional.add(found.problem);
    const result = booleanSequence(found !== undefined && !("problem" in found));
    return () => result;
  }

  /** A file that cannot be read is an error of the rules, unless they ask whether it is available. */
  reportMissing(): void {
    for (const [problem, { element, message, hint }] of this.missing) {
      if (!this.optional.has(problem)) this.compilation.problems.errorAt(element, "schema-location", message, hint);
    }
  }

  private locationsIn({ name, operands }: ExpressionOf<"call">, scope: Scope, element: RuleElement): readonly string[] {
    const { problems, limits, slotCount } = this.compilation;
    const evaluate = compile(operands[0]!, scope);
    if (operands.length > 1 || !isConstant(scope.dependencies)) {
      problems.unsupported(
        element,
        `A call of ${name.raw}() whose file depends on the validated document, or on a function of the rules,`,
        "Name the file with a string, or with a variable that is made of strings alone.",
      );
      return EMPTY;
    }
    const run = new RuleRun(undefined, limits, slotCount);
    return atomize(evaluate(run), run).map((value) => stringOf(value, run));
  }

  private open(location: string, { source: own }: RuleElement): DocumentNode | LoadFailure {
    if (location.includes("#")) return { problem: "a fragment is not supported" };
    const source = location === "" ? own : this.load(location, own.uri);
    if ("problem" in source) return source;
    return cached(this.byUri, source.uri, () => {
      const { limits } = this.compilation;
      const trees = new TreeBuilder(this.nextOrder);
      const builder: DocumentBuilder = new DocumentBuilder(trees, source.uri, limits, () => reader);
      const reader = new XmlReader(builder, { limits });
      reader.write(source.content);
      reader.end();
      this.nextOrder = trees.nextOrder;
      const { failure } = reader;
      if (!failure) return builder.finish();
      const problem = `${source.file ?? source.uri} has a fault on line ${failure.line} (${failure.message.replace(/\.$/, "")})`;
      return { problem, hint: failure.hint };
    });
  }
}
