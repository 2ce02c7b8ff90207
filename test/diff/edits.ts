/** Single edits to the text of a schema document, of the kinds that its maintainer would make. */

export interface Node {
  readonly tag: string;
  readonly prefix: string;
  readonly start: number;
  /** Where its start tag ends. */
  readonly inside: number;
  end: number;
  readonly parent: Node | undefined;
  readonly children: Node[];
}

const MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(\/?)([\w.-]+:)?([\w.-]+)(?:"[^"]*"|'[^']*'|[^'">])*>/gs;

/** The elements of a document, less those within annotations. */
export function nodesOf(text: string): Node[] {
  const nodes: Node[] = [];
  let parent: Node | undefined;
  for (const { 0: markup, 1: slash, 2: prefix = "", 3: tag, index: start } of text.matchAll(MARKUP)) {
    if (tag === undefined) continue;
    const end = start + markup.length;
    if (slash) {
      parent!.end = end;
      parent = parent!.parent;
      continue;
    }
    const node: Node = { tag, prefix, start, inside: end, end, parent, children: [] };
    if (tag !== "annotation") parent?.children.push(node);
    nodes.push(node);
    if (!markup.endsWith("/>")) parent = node;
  }
  const isAnnotation = (node?: Node): boolean => !!node && (node.tag === "annotation" || isAnnotation(node.parent));
  return nodes.filter((node) => !isAnnotation(node));
}

const pattern = (name: string) => new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`, "s");
const get = (text: string, node: Node, name: string) => pattern(name).exec(text.slice(node.start, node.inside))?.[2];
const splice = (text: string, from: number, to: number, part = "") => text.slice(0, from) + part + text.slice(to);
const remove = (text: string, { start, end }: Node) => splice(text, start, end);
const insertBefore = (text: string, { start }: Node, part: string) => splice(text, start, start, part);

function set(text: string, node: Node, name: string, value: string): string {
  const tag = text.slice(node.start, node.inside).replace(pattern(name), "");
  return splice(text, node.start, node.inside, tag.replace(/\s*\/?>$/, ` ${name}="${value}"$&`));
}

function retag(text: string, node: Node, tag: string): string {
  const whole = text.slice(node.start, node.end).replace(node.tag, tag);
  return splice(text, node.start, node.end, whole.replace(new RegExp(`${node.tag}>$`), `${tag}>`));
}

const isGlobal = (node: Node) => node.parent?.tag === "schema";
const local = (tag: string) => (node: Node) => node.tag === tag && !isGlobal(node);
const global = (tag: string) => (node: Node) => node.tag === tag && isGlobal(node);
const isCompositor = (node: Node) => /^(sequence|choice)$/.test(node.tag) && node.parent!.tag !== "group";
const renamed = (text: string, node: Node) => get(text, node, "name") && set(text, node, "name", "fresh");
const repeats = (text: string, node: Node) => (get(text, node, "maxOccurs") ?? "1") !== "1";
const toggleMin = (text: string, node: Node) =>
  set(text, node, "minOccurs", get(text, node, "minOccurs") === "0" ? "1" : "0");
const toggleMax = (text: string, node: Node) => set(text, node, "maxOccurs", repeats(text, node) ? "1" : "unbounded");
const added = (kind: string, more: string) => (text: string, node: Node) =>
  insertBefore(text, node, `<${node.prefix}${kind} name="fresh" type="${node.prefix}int" ${more}/>`);

/** Where each kind of edit applies, and how. It gives nothing if it does not suit the node after all. */
export const EDITS: Record<string, [(node: Node) => boolean, (text: string, node: Node) => string | undefined]> = {
  "rename a child": [local("element"), renamed],
  "remove a child": [local("element"), remove],
  "move a child": [
    (node) => local("element")(node) && node.parent!.tag === "sequence" && node.parent!.children[0] !== node,
    (text, node) => insertBefore(remove(text, node), node.parent!.children[0]!, text.slice(node.start, node.end)),
  ],
  "wrap a child": [
    local("element"),
    (text, { start, end, prefix: p }) =>
      splice(
        text,
        start,
        end,
        `<${p}element name="fresh"><${p}complexType><${p}sequence>${text.slice(start, end)}</${p}sequence></${p}complexType></${p}element>`,
      ),
  ],
  "insert a required child": [local("element"), added("element", "")],
  "insert an optional child": [local("element"), added("element", 'minOccurs="0"')],
  "change a child's minimum": [local("element"), toggleMin],
  "change a child's maximum": [local("element"), toggleMax],
  "change an element's type": [
    (node) => node.tag === "element",
    (text, node) => get(text, node, "type") && set(text, node, "type", `${node.prefix}int`),
  ],
  "change a group's minimum": [(node) => isCompositor(node) || local("group")(node), toggleMin],
  "change a group's maximum": [(node) => isCompositor(node) || local("group")(node), toggleMax],
  "change a compositor": [
    (node) => /^(sequence|choice)$/.test(node.tag),
    (text, node) => retag(text, node, node.tag === "choice" ? "sequence" : "choice"),
  ],
  "remove a reference to a group": [local("group"), remove],
  "remove a wildcard": [(node) => /^any(Attribute)?$/.test(node.tag), remove],
  "make a wildcard strict": [
    (node) => /^any(Attribute)?$/.test(node.tag),
    (text, node) => set(text, node, "processContents", "strict"),
  ],
  "rename an attribute": [local("attribute"), renamed],
  "remove an attribute": [local("attribute"), remove],
  "insert an attribute": [local("attribute"), added("attribute", "")],
  "require an attribute": [local("attribute"), (text, node) => set(text, node, "use", "required")],
  "change an attribute's type": [
    (node) => node.tag === "attribute",
    (text, node) => get(text, node, "type") && set(text, node, "type", `${node.prefix}int`),
  ],
  "remove a reference to an attribute group": [local("attributeGroup"), remove],
  "remove a facet": [(node) => /^(enumeration|pattern|(min|max)(Length|Inclusive))$/.test(node.tag), remove],
  "change a simple base": [
    (node) => /^simple(Type|Content)$/.test(node.parent?.tag ?? "") && /^(restriction|extension)$/.test(node.tag),
    (text, node) => get(text, node, "base") && set(text, node, "base", `${node.prefix}NCName`),
  ],
  "drop a complex base": [
    (node) => node.tag === "extension" && node.parent!.tag === "complexContent",
    (text, node) =>
      set(retag(text, node, "restriction"), { ...node, inside: node.inside + 2 }, "base", `${node.prefix}anyType`),
  ],
  "add a global element": [global("element"), added("element", "")],
  "remove a global element": [global("element"), remove],
  "rename a global element": [
    global("element"),
    (text, node) =>
      set(text, node, "name", "fresh").replaceAll(
        new RegExp(`(element\\s[^>]*(?:ref|substitutionGroup)="(?:\\w+:)?)${get(text, node, "name")}"`, "g"),
        '$1fresh"',
      ),
  ],
  "leave a substitution group": [
    global("element"),
    (text, node) =>
      splice(
        text,
        node.start,
        node.inside,
        text.slice(node.start, node.inside).replace(pattern("substitutionGroup"), ""),
      ),
  ],
  "make something abstract": [
    (node) => global("element")(node) || global("complexType")(node),
    (text, node) => set(text, node, "abstract", "true"),
  ],
};
