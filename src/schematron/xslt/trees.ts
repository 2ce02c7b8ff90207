/** Makes text and nodes of the items that a sequence constructor gives (XSLT 2.0 §5.7). */
import type { NamespaceScope, XmlName } from "../../xml/index.js";
import {
  type ChildNode,
  type DocumentNode,
  type ElementNode,
  isNode,
  type Item,
  type ParentNode,
  type Run,
  type Sequence,
  stringOf,
  type TreeBuilder,
  XPathError,
} from "../../xpath/hosting.js";
import type { RuleRun } from "../expressions/run.js";

/** §5.7.2: adjacent text nodes are joined without the separator. */
export function joinedText(items: Sequence, separator: string, run: Run): string {
  let text = "";
  let previous: Item | undefined;
  for (const item of items) {
    if (item.kind === "text" && item.text === "") continue;
    if (previous && (previous.kind !== "text" || item.kind !== "text")) text += separator;
    run.chargeText(separator.length);
    text += stringOf(item, run);
    previous = item;
  }
  return text;
}

export function documentOf(content: Sequence, run: RuleRun): DocumentNode {
  return run.build((trees) => {
    trees.openDocument(undefined);
    addContent(content, trees, false, run);
    return trees.closeDocument();
  });
}

export function elementOf(
  { name, scope }: { readonly name: XmlName; readonly scope: NamespaceScope },
  attributes: readonly (readonly [XmlName, string])[],
  content: Sequence,
  run: RuleRun,
): ElementNode {
  return run.build((trees) => {
    run.allocate(2 + attributes.length);
    trees.open(name, scope);
    for (const [attribute, value] of attributes) trees.attribute(attribute, value);
    addContent(content, trees, true, run);
    return trees.close();
  });
}

/** §5.7.1. */
function addContent(content: Sequence, trees: TreeBuilder, isElement: boolean, run: Run): void {
  let takesAttributes = isElement;
  content.forEach((item, index) => {
    run.allocate(2);
    if (item.kind === "attribute" && takesAttributes) {
      trees.attribute(item.name, item.text);
      return;
    }
    if (item.kind === "attribute" || item.kind === "namespace") {
      throw new XPathError("XTDE0410", `The ${item.kind} ${item.name.raw} cannot be copied to this place.`);
    }
    takesAttributes = false;
    if (item.kind === "document-node") copyChildren(item, trees, run);
    else if (isNode(item)) copy(item, trees, run);
    else trees.text((index > 0 && !isNode(content[index - 1]!) ? " " : "") + stringOf(item, run));
  });
}

function copy(node: ChildNode, trees: TreeBuilder, run: Run): void {
  run.allocate(2);
  if (node.kind === "text") trees.text(stringOf(node, run));
  else if (node.kind === "comment") trees.comment(node.text);
  else if (node.kind === "processing-instruction") trees.instruction(node.name.local, node.text);
  else {
    trees.open(node.name, node.scope);
    for (let attribute = node.firstAttribute; attribute; attribute = attribute.next) {
      run.allocate(1);
      trees.attribute(attribute.name, attribute.text);
    }
    copyChildren(node, trees, run);
    trees.close();
  }
}

function copyChildren(parent: ParentNode, trees: TreeBuilder, run: Run): void {
  for (let child = parent.firstChild; child; child = child.next) copy(child, trees, run);
}
