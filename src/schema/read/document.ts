/**
 * Parses a schema document and checks its structure, in one pass.
 *
 * Loading a large schema is dominated by the garbage collector copying what is kept. So no unchecked tree is built, and
 * no node refers to the text. A document that is needed in another namespace, or under another version, is parsed
 * again.
 */
import { collapse } from "../../datatypes/index.js";
import { intern, LimitError, qName, XSD_NAMESPACE } from "../../support/index.js";
import type { Diagnostic } from "../../support/index.js";
import { isWhiteSpace, valueOfAttribute, XmlReader } from "../../xml/index.js";
import type { StartTag, XmlHandler } from "../../xml/index.js";
import type { Xsd11Construct } from "../components.js";
import type { Problems } from "../problems.js";
import type { SchemaSource } from "../sources.js";
import { readAttributes } from "./attributes.js";
import { admit, checkContent } from "./children.js";
import type { OpenElement } from "./children.js";
import { demandForVersion11, isIncluded } from "./conditional.js";
import type { ReadingContext, ReadingSettings } from "./context.js";
import { at, childNamed, locate } from "./node.js";
import type { SchemaDocument, SchemaNode } from "./node.js";
import { checkRepresentation } from "./representation.js";
import { Paragraphs, Rereading } from "./rereading.js";
import { ruleNamed } from "./rules.js";
import type { Rule } from "./rules.js";

/** Thrown at the first construct of XSD 1.1, where the settings ask for that. */
export class Xsd11ConstructFound extends Error {
  constructor(readonly found: Xsd11Construct) {
    super(found.construct);
  }
}

/** A parsed document and its faults, which are reported only if the document becomes part of the schema. */
export interface ParsedDocument {
  readonly document: SchemaDocument;
  readonly problems: Problems;
}

const NO_CHILDREN: readonly SchemaNode[] = [];
const VISIBLE = /\S/;

/**
 * A document whose root is not xs:schema has nothing in it. `failure` is the first fault of a text that is not XML.
 *
 * @param includer The target namespace that the document takes if it has none.
 */
export function readDocument(
  source: SchemaSource,
  includer: string,
  settings: ReadingSettings,
  problems: Problems,
): { document: SchemaDocument; failure: Diagnostic | undefined } {
  const handler = new DocumentHandler(source, includer, settings, problems);
  const reader = new XmlReader(handler, { limits: settings.limits });
  reader.write(source.content);
  reader.end();
  return { document: handler.document, failure: reader.failure };
}

export class DocumentHandler implements XmlHandler {
  readonly document: SchemaDocument;
  private readonly context: ReadingContext;
  private open: OpenElement | undefined = undefined;
  private depth = 0;
  /**
   * How deep the reader is inside an element whose content is not checked: xs:documentation, xs:appinfo or one that was
   * left out.
   */
  private unchecked = 0;
  /** The xs:documentation that is open, until it proves to have some text. */
  private emptyDocumentation: SchemaNode | undefined = undefined;

  constructor(
    source: SchemaSource,
    includer: string,
    private readonly settings: ReadingSettings,
    problems: Problems,
    rereading = new Rereading(source, settings.limits),
    /** The start tags so far. A schema in a WSDL file has some before its root. */
    private count = 0,
  ) {
    const { dialect, names, values } = settings;
    this.context = { dialect, values, problems, ids: new Set() };
    this.document = {
      source,
      rereading,
      names,
      targetNamespace: includer,
      chameleon: includer !== "",
      root: undefined!,
      defaultOpenContent: undefined,
      exclusions: [],
    };
  }

  startElement(start: StartTag): void {
    if (this.unchecked > 0) this.unchecked++;
    else this.enter(start);
    this.count++;
  }

  skipsText(isBlank: boolean): boolean {
    return isBlank || (this.unchecked > 0 && this.emptyDocumentation === undefined);
  }

  /** Structured documentation is most of some schemas. */
  takesLeaf(): boolean {
    if (this.unchecked === 0 || this.emptyDocumentation !== undefined) return false;
    this.count++;
    return true;
  }

  text(text: string): void {
    const { emptyDocumentation } = this;
    if (this.unchecked === 0) {
      if (!isWhiteSpace(text)) this.open!.text += text;
    } else if (emptyDocumentation !== undefined && VISIBLE.test(text)) {
      const annotation = emptyDocumentation.parent!;
      annotation.documentation = new Paragraphs(
        this.document.rereading,
        emptyDocumentation.ordinal,
        annotation.documentation,
      );
      this.emptyDocumentation = undefined;
    }
  }

  endElement(): void {
    if (this.unchecked === 0) this.leave(this.open!);
    else if (--this.unchecked === 0) this.emptyDocumentation = undefined;
  }

  private enter(start: StartTag): void {
    const { open: outer, context, settings } = this;
    const { schemaNesting } = settings.limits;
    if (this.depth >= schemaNesting) {
      throw new LimitError("schemaNesting", schemaNesting, "The schema's elements are nested too deeply");
    }
    const node = this.createNode(start, outer?.node);
    const rule = outer === undefined ? this.admitRoot(node, start) : this.admitChild(outer, node, start);
    const isComplete = rule !== undefined && readAttributes(node, start, rule, context);
    const { xsd11Constructs } = context.problems;
    if (settings.stopsAtXsd11Construct && xsd11Constructs.length > 0)
      throw new Xsd11ConstructFound(xsd11Constructs[0]!);
    if (rule === undefined || outer?.node.tag === "annotation") {
      this.unchecked = 1;
      if (rule !== undefined && node.tag === "documentation") this.emptyDocumentation = node;
    } else {
      this.open = { node, rule, outer, isComplete, nextSlot: 0, previous: undefined, text: "" };
      this.depth++;
    }
  }

  private leave(open: OpenElement): void {
    const { node, outer, isComplete } = open;
    const { parent } = node;
    this.open = outer;
    this.depth--;
    checkContent(open, this.context);
    if (parent === undefined) this.document.defaultOpenContent = childNamed(node, "defaultOpenContent");
    else if (node.tag === "annotation") parent.documentation ??= node.documentation;
    else if (!isComplete || !checkRepresentation(node, this.context)) parent.hasErrors = true;
    else if (parent.children === NO_CHILDREN) parent.children = [node];
    else (parent.children as SchemaNode[]).push(node);
  }

  private createNode({ name, scope, line, column }: StartTag, parent: SchemaNode | undefined): SchemaNode {
    const { document } = this;
    const attributes = {};
    return {
      tag: name.namespace === XSD_NAMESPACE ? name.local : "",
      name,
      scope,
      ordinal: this.count,
      location: locate(document, line, column),
      attributes,
      foreignAttributes: undefined,
      children: NO_CHILDREN,
      parent,
      origin: document,
      home: document,
      documentation: undefined,
      hasErrors: false,
      component: undefined,
      height: 0,
    };
  }

  private admitChild(outer: OpenElement, node: SchemaNode, start: StartTag): Rule | undefined {
    return this.passesConditions(node, start) ? admit(outer, node, this.context) : undefined;
  }

  private admitRoot(root: SchemaNode, start: StartTag): Rule | undefined {
    const { document, context } = this;
    const { dialect, problems } = context;
    document.root = root;
    if (root.tag !== "schema") return undefined;
    const declared = targetNamespaceOn(start);
    if (declared !== "") [document.targetNamespace, document.chameleon] = [declared, false];
    const demand = dialect.has11Syntax ? undefined : demandForVersion11(start);
    if (demand !== undefined) problems.noteXsd11Construct(at(root, demand), `${demand.raw}="1.1"`);
    return this.passesConditions(root, start) ? ruleNamed("schema", dialect) : undefined;
  }

  private passesConditions(node: SchemaNode, start: StartTag): boolean {
    const { exclusions } = this.document;
    if (exclusions.length > 0) exclusions.at(-1)!.to ??= node.location;
    if (isIncluded(node, start, this.context)) return true;
    exclusions.push({ from: node.location, to: undefined });
    return false;
  }
}

function targetNamespaceOn(start: StartTag): string {
  return intern(collapse(valueOfAttribute(start, qName("", "targetNamespace")) ?? ""));
}
