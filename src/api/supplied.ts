import type { SchemaSource } from "../schema/index.js";
import { describe, isObject, normalizeUri } from "../support/index.js";
import type { XmlInput } from "../xml/index.js";
import { toXmlInput } from "./arguments.js";
import type { ResolveContext, Resolver } from "./options.js";

/** The schema documents that a caller supplies to one compilation. `resolve` is asked once for each URI. */
export class SuppliedDocuments {
  private readonly byUri = new Map<string, SchemaSource | undefined>();
  private readonly resolve: Resolver | undefined;

  constructor(resolve: Resolver | undefined) {
    this.resolve = resolve;
  }

  /**
   * @param given Text, bytes or a `SchemaDocument`, not yet checked.
   * @param uri Its URI, unless it brings its own.
   */
  add(given: unknown, uri: string | undefined, subject: string): SchemaSource {
    const { name, content } = unpack(given, uri, subject);
    const identity = normalizeUri(name ?? "");
    const source = this.byUri.get(identity) ?? {
      uri: identity,
      file: name,
      content: ownCopy(toXmlInput(content, subject)),
    };
    this.byUri.set(identity, source);
    return source;
  }

  find(uri: string, context: ResolveContext): SchemaSource | undefined {
    if (this.byUri.has(uri)) return this.byUri.get(uri);
    const { resolve } = this;
    const answer: unknown = resolve?.(uri, { ...context }) ?? undefined;
    if (answer instanceof Promise) {
      throw new TypeError(`The option "resolve" must not be async. Fetch the documents first, then compile.`);
    }
    const source = answer === undefined ? undefined : this.add(answer, uri, `What "resolve" returns`);
    this.byUri.set(uri, source);
    return source;
  }
}

/** Documentation is read from a source long after compiling, by when the caller may have reused its buffer. */
function ownCopy(content: XmlInput): XmlInput {
  return typeof content === "string" ? content : new Uint8Array(content);
}

function unpack(given: unknown, uri: string | undefined, subject: string): { name?: string; content: unknown } {
  if (!isObject(given) || !("content" in given)) return { name: uri, content: given };
  const name = "uri" in given ? given.uri : undefined;
  if (typeof name === "string") return { name, content: given.content };
  throw new TypeError(`${subject} needs a string as its "uri", not ${describe(name)}.`);
}
