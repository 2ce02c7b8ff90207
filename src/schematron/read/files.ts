/** Opens rule files, and puts what they include in its place (ISO/IEC 19757-3 §5.4.3, §5.4.4, §6.2). */
import type { LoadFailure, SchemaSource } from "../../schema/index.js";
import {
  cached,
  type DiagnosticCode,
  expandName,
  LimitError,
  type Limits,
  quote,
  XML_NAMESPACE,
} from "../../support/index.js";
import { isInclude } from "../../xml/index.js";
import type { RuleProblems } from "../problems.js";
import { childrenOf, findElement, readRuleFile, type RuleElement, tokenOf } from "./element.js";

/** Supplies a file that a rule file names: one that it includes, or a code list. */
export type RuleFileLoader = (location: string, base: string) => SchemaSource | LoadFailure;

const XML_ID = expandName(XML_NAMESPACE, "id");

export class RuleFiles {
  private readonly roots = new Map<string, RuleElement | undefined>();
  /** The elements that are being included, each inside the last. */
  private readonly open: RuleElement[] = [];
  private size = 0;

  constructor(
    private readonly load: RuleFileLoader,
    private readonly limits: Readonly<Limits>,
    private readonly problems: RuleProblems,
  ) {}

  /** The file's root with every inclusion made. Undefined if it is not well-formed. */
  read(source: SchemaSource): RuleElement | undefined {
    const root = this.rootOf(source);
    return root && this.withInclusions(root);
  }

  /** Counts elements that inclusion, instantiation or extension has made, since each can multiply them. */
  count(elements: number): void {
    const { treeSize } = this.limits;
    if ((this.size += elements) > treeSize) throw new LimitError("treeSize", treeSize, "The rules are too large");
  }

  private rootOf(source: SchemaSource): RuleElement | undefined {
    return cached(this.roots, source.uri, () => {
      const read = readRuleFile(source, this.limits);
      if ("tag" in read) return read;
      this.problems.error(read.code as DiagnosticCode, { ...read, file: source.file }, read.message, {
        hint: read.hint,
      });
      return undefined;
    });
  }

  private withInclusions(element: RuleElement): RuleElement {
    this.count(1);
    if (element.content.every((child) => typeof child === "string")) return element;
    return { ...element, content: element.content.flatMap((child) => this.contentFor(child, element)) };
  }

  private contentFor(child: RuleElement | string, parent: RuleElement): RuleElement["content"] {
    if (typeof child === "string") return [child];
    const takesChildren = child.tag === "extends" || child.tag === "xsl:include" || child.tag === "xsl:import";
    const isReference = takesChildren || child.tag === "include" || isInclude(child.name);
    if (!isReference || (child.tag === "extends" && !child.attributes.has("href"))) return [this.withInclusions(child)];
    const target = this.targetOf(child);
    if (!target) return [];
    const included = this.include(target, child);
    if (!included) return [];
    if (child.tag.startsWith("xsl:")) return this.declarationsIn(included, child);
    // Including a whole schema in another is not in the standard, but it is common and has only one meaning.
    return takesChildren || (included.tag === "schema" && parent.tag === "schema")
      ? this.childrenToMerge(included, parent)
      : included.tag === ""
        ? this.refuseForeign(included, child)
        : [included];
  }

  private include(target: RuleElement, reference: RuleElement): RuleElement | undefined {
    const { open, limits } = this;
    if (open.includes(target)) {
      this.problems.invalid(reference, `${quote(tokenOf(reference, "href")!, 200)} includes itself.`);
      return undefined;
    }
    if (open.length >= limits.includeDepth) {
      throw new LimitError("includeDepth", limits.includeDepth, "Inclusions are nested too deeply");
    }
    open.push(target);
    // The target may be a reference itself.
    const content = this.contentFor(target, target);
    open.pop();
    return content.find((each) => typeof each !== "string");
  }

  private childrenToMerge(included: RuleElement, parent: RuleElement): RuleElement["content"] {
    const [theirs, ours] = [included, parent].map((schema) => tokenOf(schema, "queryBinding")?.toLowerCase());
    if (included.tag === "schema" && theirs !== undefined && theirs !== (ours ?? "xslt")) {
      this.problems.invalid(
        included,
        `This schema is included in one that has another queryBinding than ${quote(theirs)}.`,
      );
    }
    return included.tag === "" ? this.refuseForeign(included, parent) : included.content;
  }

  private declarationsIn(stylesheet: RuleElement, reference: RuleElement): RuleElement["content"] {
    if (stylesheet.tag !== "xsl:stylesheet" && stylesheet.tag !== "xsl:transform") {
      this.problems.invalid(reference, `<${reference.name.raw}> needs a stylesheet, not <${stylesheet.name.raw}>.`);
      return [];
    }
    return childrenOf(stylesheet);
  }

  private refuseForeign({ name }: RuleElement, reference: RuleElement): [] {
    this.problems.invalid(reference, `What is included here is <${name.raw}>, which is no element of Schematron.`);
    return [];
  }

  private targetOf(reference: RuleElement): RuleElement | undefined {
    const href = tokenOf(reference, "href");
    if (href === undefined) {
      this.problems.invalid(reference, `<${reference.name.raw}> needs the attribute "href".`);
      return undefined;
    }
    const [location = "", id = tokenOf(reference, "xpointer")] = href.split("#");
    const source = location === "" ? reference.source : this.load(location, reference.source.uri);
    if ("problem" in source) {
      const message = `${quote(href, 200)} cannot be included: ${source.problem}.`;
      this.problems.errorAt(reference, "schema-location", message, source.hint);
      return undefined;
    }
    const root = this.rootOf(source);
    if (!root || !id) return root;
    const target = findElement(root, (each) => tokenOf(each, "id") === id || tokenOf(each, XML_ID) === id);
    if (!target) this.problems.invalid(reference, `${quote(href, 200)} has no element with the id ${quote(id)}.`);
    return target;
  }
}
