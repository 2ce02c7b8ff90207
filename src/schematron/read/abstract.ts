/** Instances of abstract patterns, and the rules that extend abstract rules (ISO/IEC 19757-3 §5.4.9, §5.4.12, §6.2). */
import { quote } from "../../support/index.js";
import type { RuleProblems } from "../problems.js";
import { childrenOf, type RuleElement, tokenOf } from "./element.js";
import type { RuleFiles } from "./files.js";
import { suggest } from "./grammar.js";

/** The `param` elements of an instance, by name. */
export type Parameters = ReadonlyMap<string, RuleElement>;

export interface ConcretePattern {
  /** The pattern as it is written, which has the identifier. */
  readonly element: RuleElement;
  /** What has its variables and rules: itself, or the abstract pattern with its parameters filled in. */
  readonly body: RuleElement;
  readonly parameters: Parameters;
}

/** A whole name, so that `$line` is no part of `$line-total`. */
const REFERENCE = /\$([\w.\-\u00B7\u00C0-\uFFFF]*[\w\-\u00B7\u00C0-\uFFFF])/g;

export function isAbstract(element: RuleElement): boolean {
  return tokenOf(element, "abstract") === "true";
}

export function withParameters(element: RuleElement, parameters: Parameters): RuleElement {
  if (parameters.size === 0) return element;
  let parameter: RuleElement | undefined;
  const fill = (text: string) =>
    text.replace(REFERENCE, (reference, name: string) => {
      const found = parameters.get(name);
      parameter = found ?? parameter;
      return found?.attributes.get("value") ?? reference;
    });
  const attributes = new Map(Array.from(element.attributes, ([name, value]) => [name, fill(value)]));
  return {
    ...element,
    attributes,
    parameter,
    content: element.content.map((child) =>
      typeof child === "string" ? fill(child) : withParameters(child, parameters),
    ),
  };
}

export class Abstractions {
  private readonly patterns: Map<string | undefined, RuleElement>;
  private readonly rules: Map<string | undefined, RuleElement>;

  constructor(
    private readonly schema: RuleElement,
    private readonly files: RuleFiles,
    private readonly problems: RuleProblems,
  ) {
    const patterns = childrenOf(schema, "pattern");
    this.patterns = abstractById(patterns);
    this.rules = abstractById(patterns.flatMap((pattern) => childrenOf(pattern, "rule")));
  }

  concretePatterns(): ConcretePattern[] {
    const concrete = childrenOf(this.schema, "pattern").filter((pattern) => !isAbstract(pattern));
    return concrete.map((pattern) => this.instantiate(pattern));
  }

  /**
   * The variables and assertions of a rule, with those of the rules that it extends in their places. The standard looks
   * for an abstract rule only in the same pattern, but published rules such as HL7's rely on finding it in any.
   */
  membersOf(rule: RuleElement, pattern: ConcretePattern, extending: readonly string[] = []): RuleElement[] {
    const members = childrenOf(rule, "let", "xsl:variable", "assert", "report", "extends");
    this.files.count(members.length);
    return members.flatMap((member) => {
      if (member.tag !== "extends") return member;
      const id = tokenOf(member, "rule")!;
      const own = childrenOf(pattern.body, "rule").find((each) => isAbstract(each) && tokenOf(each, "id") === id);
      const base = own ?? this.rules.get(id);
      if (!base) this.reportMissing(member, "rule", id, this.rules);
      else if (extending.includes(id)) this.problems.invalid(member, `The rule ${quote(id)} extends itself.`);
      else return this.membersOf(own ?? withParameters(base, pattern.parameters), pattern, [...extending, id]);
      return [];
    });
  }

  private instantiate(element: RuleElement): ConcretePattern {
    const id = tokenOf(element, "is-a");
    const parameters = new Map<string, RuleElement>();
    for (const parameter of childrenOf(element, "param")) parameters.set(tokenOf(parameter, "name")!, parameter);
    if (id === undefined) {
      if (parameters.size > 0)
        this.problems.invalid(element, 'A pattern that has parameters needs the attribute "is-a".');
      return { element, body: element, parameters };
    }
    for (const rule of childrenOf(element, "rule")) {
      this.problems.invalid(
        rule,
        'A pattern with "is-a" takes its rules from the abstract pattern, and can have no others.',
      );
    }
    const base = this.patterns.get(id);
    if (!base) this.reportMissing(element, "pattern", id, this.patterns);
    else if (base.attributes.has("is-a") || childrenOf(base, "param").length > 0) {
      this.problems.unsupported(base, 'An abstract pattern with "is-a" or with parameters of its own');
    }
    const body = withParameters(base ?? { ...element, content: [] }, parameters);
    return { element, body: { ...body, content: [...childrenOf(element, "let"), ...body.content] }, parameters };
  }

  private reportMissing(
    reference: RuleElement,
    kind: string,
    id: string,
    known: Map<string | undefined, unknown>,
  ): void {
    const hint = suggest(id, Array.from(known.keys(), String));
    this.problems.invalid(reference, `There is no abstract ${kind} with the id ${quote(id)}.`, hint);
  }
}

function abstractById(elements: readonly RuleElement[]): Map<string | undefined, RuleElement> {
  return new Map(elements.filter(isAbstract).map((element) => [tokenOf(element, "id"), element]));
}
