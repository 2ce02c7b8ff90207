/** Parses the compact notation for content models. It is the inverse of print.ts. */
import { DEFAULT_LIMITS, expandName, quote } from "../../support/index.js";
import type { ContentModel, ModelLeaf, ModelNode } from "../content/model.js";
import type { Bounds } from "../core/expression.js";
import { unionOf } from "../names/leaf-names.js";
import { NameSet } from "../names/name-set.js";

const GROUP_KINDS = new Map<string | undefined, "sequence" | "choice" | "all">([
  [",", "sequence"],
  ["|", "choice"],
  ["&", "all"],
]);
const SPACE = /\s*/y;
const SEPARATOR = /[,|&]/y;
const KEYWORD = /##\w*/y;
const NAMESPACE = /\{([^{}]*)\}\*/y;
const NAME = /(?:\{([^{}]*)\})?([^\s(){}[\],|&?*+^#]+)/y;
const RANGE = /\{\s*(\d+)\s*(?:(,)\s*(\d*)\s*)?\}/y;
const SHORT_BOUNDS = /[?*+]/y;
const OPEN_MODE = /(?:interleave|suffix)\b/y;
const ONCE = { min: 1, max: 1 };

/**
 * Each leaf's label is its offset in the text.
 * @param targetNamespace What `##other` and `##targetNamespace` refer to.
 * @throws SyntaxError
 */
export function parseModel(text: string, targetNamespace = ""): Omit<ContentModel<number>, "elementsFirst"> {
  return new Parser(text, targetNamespace).model();
}

/**
 * One name, wildcard or list in square brackets.
 * @throws SyntaxError
 */
export function parseNameSet(text: string, targetNamespace = ""): NameSet {
  return new Parser(text, targetNamespace).nameSet();
}

class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly targetNamespace: string,
  ) {}

  model(): Omit<ContentModel<number>, "elementsFirst"> {
    const root = this.group(0);
    const mode = this.match(OPEN_MODE)?.[0] as "interleave" | "suffix" | undefined;
    const open = mode && { mode, label: this.at, names: this.names() };
    if (this.skipSpace() < this.text.length) this.fail('",", "|", "&" or the end');
    if (root.kind === "all" ? root.max > 1 || root.children.some(isNested) : holdsAll(root)) {
      throw new SyntaxError('A group joined by "&" must be the whole model, occur at most once, and hold no groups.');
    }
    return { root, open };
  }

  nameSet(): NameSet {
    const names = this.names();
    return this.skipSpace() < this.text.length ? this.fail("the end") : names;
  }

  /** Terms and the one kind of separator between them. */
  private group(depth: number): ModelNode<number> {
    const first = this.term(depth);
    const separator = this.match(SEPARATOR)?.[0];
    const kind = GROUP_KINDS.get(separator);
    if (kind === undefined) return first;
    const children = [first];
    do children.push(this.term(depth));
    while (this.take(separator!));
    if (GROUP_KINDS.has(this.text[this.at])) this.fail(`"${separator!}" (to mix separators, add parentheses)`);
    return { kind, children, ...ONCE };
  }

  private term(depth: number): ModelNode<number> {
    if (!this.take("(")) return { ...this.leaf(), ...this.bounds() };
    if (depth >= DEFAULT_LIMITS.schemaNesting) this.fail(`at most ${depth} nested parentheses`);
    let inner: ModelNode<number> = { kind: "sequence", children: [], ...ONCE };
    if (this.take("|")) inner = { ...inner, kind: "choice" };
    else if (this.text[this.at] !== ")") inner = this.group(depth + 1);
    if (!this.take(")")) this.fail('")"');
    const bounds = this.bounds();
    const isBare = "children" in inner && inner.min === 1 && inner.max === 1;
    return isBare ? { ...inner, ...bounds } : { kind: "sequence", children: [inner], ...bounds };
  }

  private leaf(): ModelLeaf<number> {
    const label = this.skipSpace();
    const names = this.names();
    if (!names.isFinite()) return { kind: "wildcard", names, label, ...ONCE };
    return { kind: "element", names: [...names.included], label, ...ONCE };
  }

  private names(): NameSet {
    if (!this.take("[")) return setOf(this.item());
    const allowed = this.items();
    const exceptions = this.take("^") ? this.items() : { wildcards: NameSet.EMPTY, names: NameSet.EMPTY };
    if (!this.take("]")) this.fail('"]"');
    // A name is more specific than a namespace, so it wins whether it is allowed or left out.
    return allowed.wildcards.minus(exceptions.wildcards).union(allowed.names).minus(exceptions.names);
  }

  private items(): { wildcards: NameSet; names: NameSet } {
    const wildcards: NameSet[] = [];
    const names: string[] = [];
    while (!"^]".includes(this.text[this.skipSpace()] ?? "]")) {
      const item = this.item();
      if (typeof item === "string") names.push(item);
      else wildcards.push(item);
    }
    return { wildcards: unionOf(wildcards), names: NameSet.ofNames(names) };
  }

  private item(): NameSet | string {
    const start = this.skipSpace();
    const keyword = this.match(KEYWORD)?.[0];
    if (keyword === "##any") return NameSet.ANY;
    if (keyword === "##local") return NameSet.inNamespaces([""]);
    if (keyword === "##targetNamespace") return NameSet.inNamespaces([this.targetNamespace]);
    if (keyword === "##other") return NameSet.notInNamespaces([this.targetNamespace, ""]);
    this.at = start;
    const namespace = this.match(NAMESPACE);
    if (namespace !== undefined) return NameSet.inNamespaces([namespace[1]!]);
    const name = this.match(NAME) ?? this.fail('a name, a wildcard or "("');
    return expandName(name[1] ?? "", name[2]!);
  }

  private bounds(): Bounds {
    const sign = this.match(SHORT_BOUNDS)?.[0];
    if (sign !== undefined) return { min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity };
    const start = this.at;
    const range = this.match(RANGE);
    if (range === undefined) return ONCE;
    const min = Number(range[1]);
    const max = range[2] === undefined ? min : range[3] ? Number(range[3]) : Infinity;
    if (min <= max) return { min, max };
    this.at = start;
    return this.fail("a minimum no greater than the maximum");
  }

  private skipSpace(): number {
    SPACE.lastIndex = this.at;
    return (this.at += SPACE.exec(this.text)![0].length);
  }

  private match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.skipSpace();
    const found = pattern.exec(this.text) ?? undefined;
    this.at += found?.[0].length ?? 0;
    return found;
  }

  private take(character: string): boolean {
    const found = this.text[this.skipSpace()] === character;
    if (found) this.at++;
    return found;
  }

  private fail(expected: string): never {
    const found = this.at < this.text.length ? quote(this.text.slice(this.at), 20) : "the end";
    throw new SyntaxError(`Expected ${expected} at character ${this.at + 1} of the model, but found ${found}.`);
  }
}

function setOf(item: NameSet | string): NameSet {
  return typeof item === "string" ? NameSet.ofNames([item]) : item;
}

function isNested(node: ModelNode<number>): boolean {
  return "children" in node;
}

function holdsAll(node: ModelNode<number>): boolean {
  return node.kind === "all" || ("children" in node && node.children.some(holdsAll));
}
