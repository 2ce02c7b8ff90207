/** Keeps the documents of a schema as it is compiled, for a module to carry. */
import type { SchemaRequest, SchemaSource } from "../../schema/index.js";
import { cached, XSD_NAMESPACE, type Limits } from "../../support/index.js";
import {
  declarationOf,
  EMPTY_SCOPE,
  XmlReader,
  XmlWriter,
  type NamespaceScope,
  type StartTag,
} from "../../xml/index.js";
import { UniqueNames } from "./names.js";
import { linkOf, type StoredSchema } from "./stored-schema.js";

interface Kept {
  readonly source: SchemaSource;
  /** Its file's name alone, so that the module is the same wherever it is generated. */
  readonly name: string;
  readonly links: Map<string, string>;
}

export class DocumentStore {
  private readonly byUri = new Map<string, Kept>();
  private readonly names = new UniqueNames();
  private readonly entries = new Set<string>();

  /** @param request What asked for the document, unless it is an entry. */
  add(source: SchemaSource, request: SchemaRequest | undefined): void {
    const { name } = this.keep(source);
    if (request === undefined) this.entries.add(name);
    else this.byUri.get(request.base)!.links.set(linkOf(request), name);
  }

  contents(limits: Readonly<Limits>): Pick<StoredSchema, "entries" | "documents"> {
    const documents = Array.from(this.byUri.values(), ({ source, name, links }) => ({
      name,
      links: [...links],
      text: withoutAnnotations(source, limits),
    }));
    return { entries: [...this.entries], documents };
  }

  private keep(source: SchemaSource): Kept {
    return cached(this.byUri, source.uri, (uri) => {
      const name = this.names.take([uri.slice(uri.lastIndexOf("/") + 1)]);
      return { source, name, links: new Map() };
    });
  }
}

/** The document's elements and attributes, with each child of the root on a line of its own. */
function withoutAnnotations({ content }: SchemaSource, limits: Readonly<Limits>): string {
  const writer = new XmlWriter({ isFragment: true });
  const scopes: NamespaceScope[] = [];
  let depthInAnnotation = 0;
  const handler = {
    startElement(tag: StartTag) {
      const { name, scope } = tag;
      if (depthInAnnotation > 0 || (name.local === "annotation" && name.namespace === XSD_NAMESPACE)) {
        depthInAnnotation++;
        return;
      }
      if (scopes.length === 1) writer.text("\n");
      writer.startElement(name.raw, declarationsBetween(scopes.at(-1) ?? EMPTY_SCOPE, scope));
      for (let i = 0; i < tag.attributeCount; i++) writer.attribute(tag.attributeNames[i]!.raw, tag.attributeValue(i));
      scopes.push(scope);
    },
    text: () => undefined,
    endElement() {
      if (depthInAnnotation > 0) {
        depthInAnnotation--;
      } else {
        scopes.pop();
        writer.endElement();
      }
    },
  };
  const reader = new XmlReader(handler, { limits });
  reader.write(content);
  reader.end();
  return writer.take();
}

function declarationsBetween(outer: NamespaceScope, inner: NamespaceScope) {
  if (outer === inner) return [];
  const bindings = new Map([["", ""], ...inner.bindings()]);
  return [...bindings]
    .filter(([prefix, namespace]) => outer.resolve(prefix) !== namespace)
    .map((binding) => declarationOf(...binding));
}
