/** What a schema document declares and names, read without compiling it. */
import { isWsdlRoot } from "../schema/index.js";
import { DEFAULT_LIMITS, detach, type Diagnostic, qName, type QName, XSD_NAMESPACE } from "../support/index.js";
import { type StartTag, valueOfAttribute, type XmlHandler, type XmlInput, XmlReader } from "../xml/index.js";

const DIRECTIVES = ["import", "include", "redefine", "override"] as const;

export interface Directive {
  readonly kind: (typeof DIRECTIVES)[number];
  /** The namespace that the named document must be for. */
  readonly namespace: string;
  readonly location: string | undefined;
}

export interface Outline {
  /** Undefined if the root is neither a schema nor a WSDL description. */
  readonly kind: "schema" | "wsdl" | undefined;
  readonly root: QName | undefined;
  readonly targetNamespace: string;
  /** The `version` attribute, which means whatever its author likes. */
  readonly version: string | undefined;
  /** The local names of the global elements. */
  readonly globalElements: ReadonlySet<string>;
  /** The local names of all elements that it declares or refers to. */
  readonly elements: ReadonlySet<string>;
  readonly directives: readonly Directive[];
  /** Why the document could not be read to its end. */
  readonly failure: Diagnostic | undefined;
}

export function outlineOf(content: XmlInput): Outline {
  const collector = new Collector();
  const reader = new XmlReader(collector, { limits: DEFAULT_LIMITS });
  reader.write(content);
  reader.end();
  return { ...collector.outline, failure: reader.failure };
}

class Collector implements XmlHandler {
  readonly outline = {
    kind: undefined as Outline["kind"],
    root: undefined as QName | undefined,
    targetNamespace: "",
    version: undefined as string | undefined,
    globalElements: new Set<string>(),
    elements: new Set<string>(),
    directives: [] as Directive[],
  };
  private depth = 0;
  /** The `xs:schema` element that is open. A WSDL description may have several. */
  private schema: { readonly depth: number; readonly targetNamespace: string } | undefined;

  startElement(tag: StartTag): void {
    const { namespace, local } = tag.name;
    if (++this.depth === 1) this.startRoot(tag);
    if (this.outline.kind === undefined) return;
    if (namespace === XSD_NAMESPACE) this.startSchemaElement(tag);
    else if (
      this.depth === 2 &&
      namespace === this.outline.root?.namespace &&
      (local === "import" || local === "include")
    ) {
      const named = attribute(tag, "namespace") ?? this.outline.targetNamespace;
      this.outline.directives.push({ kind: local, namespace: named, location: attribute(tag, "location") });
    }
  }

  text(): void {
    // Only attributes say what a schema declares.
  }

  endElement(): void {
    if (this.depth-- === this.schema?.depth) this.schema = undefined;
  }

  private startRoot(tag: StartTag): void {
    const { namespace, local } = tag.name;
    const { outline } = this;
    outline.root = tag.name;
    if (namespace === XSD_NAMESPACE && local === "schema") outline.kind = "schema";
    if (isWsdlRoot(tag.name)) outline.kind = "wsdl";
    outline.targetNamespace = attribute(tag, "targetNamespace") ?? "";
    outline.version = attribute(tag, "version");
  }

  private startSchemaElement(tag: StartTag): void {
    const { local } = tag.name;
    if (local === "schema")
      this.schema ??= { depth: this.depth, targetNamespace: attribute(tag, "targetNamespace") ?? "" };
    const { schema, outline } = this;
    const isTopLevel = schema === undefined || this.depth === schema.depth + 1;
    const name = local === "element" ? (attribute(tag, "name") ?? attribute(tag, "ref")) : undefined;
    if (name !== undefined) outline.elements.add(name.slice(name.indexOf(":") + 1));
    if (name !== undefined && isTopLevel) outline.globalElements.add(name);
    const kind = isTopLevel ? DIRECTIVES.find((directive) => directive === local) : undefined;
    if (kind === undefined) return;
    const namespace = (kind === "import" ? attribute(tag, "namespace") : schema?.targetNamespace) ?? "";
    outline.directives.push({ kind, namespace, location: attribute(tag, "schemaLocation") });
  }
}

function attribute(tag: StartTag, name: string): string | undefined {
  const value = valueOfAttribute(tag, qName("", name));
  return value === undefined ? undefined : detach(value.trim());
}
