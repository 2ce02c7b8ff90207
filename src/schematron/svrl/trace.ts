/** What happened when a schema was applied, as SVRL tells it. It is plain data, so that it can pass between threads. */
import { collapse } from "../../datatypes/index.js";
import { cached, type RuleInfo } from "../../support/index.js";
import { type ElementNode, type Item, type ParentNode, stringOf } from "../../xpath/hosting.js";
import type { RuleRun } from "../expressions/run.js";
import type { Assertion, Attributes, Note, Pattern, Rule, RuleSet } from "../rules.js";
import { joinedText } from "../xslt/trees.js";

export interface Markup {
  readonly name: string;
  readonly attributes: Attributes;
  readonly content?: readonly (Markup | string)[];
}

export interface TraceEvent extends Markup {
  /** For a finding: the very object that its diagnostic has, by which the two are paired. */
  readonly rule?: RuleInfo;
}

export interface Trace {
  readonly attributes: Attributes;
  readonly namespaces: readonly (readonly [prefix: string, namespace: string])[];
  /** Each has its rules as they fired, and after each of those its findings. */
  readonly patterns: readonly { readonly attributes: Attributes; readonly events: readonly TraceEvent[] }[];
}

export class Tracer {
  private readonly events: Map<Pattern, TraceEvent[]>;
  private readonly firings = new Map<Rule, TraceEvent>();
  private current: TraceEvent[] = [];

  /** @param traces Is given the new trace, which then grows. */
  constructor(
    { attributes, namespaces, patterns }: RuleSet,
    traces: Trace[],
    private readonly run: RuleRun,
  ) {
    this.events = new Map(patterns.map((pattern) => [pattern, []]));
    const traced = Array.from(this.events, ([pattern, events]) => ({ attributes: pattern.attributes, events }));
    traces.push({ attributes, namespaces: [...namespaces], patterns: traced });
  }

  fired(rule: Rule): void {
    this.run.allocate(1);
    this.current = this.events.get(rule.pattern)!;
    this.current.push(cached(this.firings, rule, ({ attributes }) => ({ name: "svrl:fired-rule", attributes })));
  }

  found({ isReport, diagnostics, properties }: Assertion, rule: RuleInfo, text: string, location: string): void {
    this.run.charge(location.length + text.length);
    const content = [
      ...diagnostics.map((note) => this.reference("svrl:diagnostic-reference", note)),
      ...properties.map((note) => this.reference("svrl:property-reference", note)),
      textElement(text),
    ];
    const name = isReport ? "svrl:successful-report" : "svrl:failed-assert";
    this.current.push({ name, attributes: { ...rule, location }, content, rule });
  }

  /** Elements that the note gives stand beside its text. */
  private reference(name: string, { attributes, language, content }: Note): Markup {
    const items = content(this.run).flatMap((item) => (item.kind === "document-node" ? childrenOf(item) : item));
    const text = collapse(
      joinedText(
        items.filter(({ kind }) => kind !== "element"),
        "",
        this.run,
      ),
    );
    const elements = items.flatMap((item) => (item.kind === "element" ? this.markupOf(item, true) : []));
    return { name, attributes, content: [...elements, textElement(text, language)] };
  }

  private markupOf(element: ElementNode, isOutermost: boolean): Markup {
    const { run } = this;
    const attributes = new Map<string, string>();
    if (isOutermost || element.scope !== (element.parent as ElementNode).scope) {
      for (const [prefix, namespace] of new Map([["", ""], ...element.scope.bindings()])) {
        if (prefix !== "xml") attributes.set(prefix === "" ? "xmlns" : `xmlns:${prefix}`, namespace);
      }
    }
    for (let attribute = element.firstAttribute; attribute; attribute = attribute.next) {
      const { prefix, namespace, raw } = attribute.name;
      if (prefix !== "" && element.scope.resolve(prefix) !== namespace) attributes.set(`xmlns:${prefix}`, namespace);
      attributes.set(raw, stringOf(attribute, run));
    }
    run.allocate(4 + attributes.size);
    const content = childrenOf(element).flatMap<Markup | string>((child) =>
      child.kind === "element" ? this.markupOf(child, false) : child.kind === "text" ? stringOf(child, run) : [],
    );
    return { name: element.name.raw, attributes: Object.fromEntries(attributes), content };
  }
}

export function textElement(text: string, language?: string): Markup {
  return { name: "svrl:text", attributes: language === undefined ? {} : { "xml:lang": language }, content: [text] };
}

function childrenOf(parent: ParentNode): Item[] {
  const children: Item[] = [];
  for (let child = parent.firstChild; child; child = child.next) children.push(child);
  return children;
}
