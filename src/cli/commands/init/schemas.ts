/** The repository's own schemas, as candidates for what its documents need. */
import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import { resolveLocation } from "../../../api/index.js";
import { readRegularFile } from "../../../node/files.js";
import { type Outline, outlineOf } from "../../../node/outline.js";
import { groupBy, memoize, type QName, XSD_NAMESPACE } from "../../../support/index.js";
import { withSlashes } from "../../files/paths.js";
import { unlessUnreadable } from "../../survey/files.js";

export interface LocalSchema extends Outline {
  /** From the working folder, with forward slashes. */
  readonly file: string;
  readonly url: string;
  readonly digest: string;
}

export class LocalSchemas {
  private readonly byUrl: ReadonlyMap<string, LocalSchema>;
  private readonly byNamespace: ReadonlyMap<string, readonly LocalSchema[]>;

  constructor(files: readonly string[]) {
    const schemas = files.flatMap((file) => unlessUnreadable(() => readSchema(file)) ?? []);
    const usable = schemas.filter(({ kind }) => kind === "schema");
    this.byUrl = new Map(usable.map((schema) => [schema.url, schema]));
    this.byNamespace = groupBy(usable, ({ targetNamespace }) => targetNamespace);
  }

  forNamespace(namespace: string): readonly LocalSchema[] {
    return this.byNamespace.get(namespace) ?? [];
  }

  /** The schema itself, and the files that it includes, redefines or overrides, at any depth. */
  readonly partsOf = memoize((schema: LocalSchema) => this.reachedFrom(schema, (kind) => kind !== "import"));

  declares(schema: LocalSchema, { namespace, local }: QName): boolean {
    if (schema.targetNamespace !== namespace) return false;
    return [...this.partsOf(schema)].some(({ globalElements }) => globalElements.has(local));
  }

  /** The only schema for each of the namespaces that `main` does not import, such as that of an envelope's payload. */
  companionsOf(main: LocalSchema, namespaces: readonly string[]): LocalSchema[] {
    const directives = [...this.reachedFrom(main, () => true)].flatMap((schema) => schema.directives);
    const imported = directives.flatMap(({ namespace, location }) => (location === undefined ? [] : namespace));
    const loaded = new Set(["", main.targetNamespace, XSD_NAMESPACE, ...imported]);
    return [...new Set(namespaces)].sort().flatMap((namespace) => {
      const candidates = loaded.has(namespace) ? [] : this.distinct(this.wholeAmong(this.forNamespace(namespace)));
      return candidates.length === 1 ? candidates : [];
    });
  }

  /** Leaves out each schema that is only a part of another. One that another redefines is a schema in its own right. */
  wholeAmong(schemas: readonly LocalSchema[]): LocalSchema[] {
    const includes = (outer: LocalSchema, inner: LocalSchema) => this.includedBy(outer).has(inner);
    return schemas.filter((schema) => !schemas.some((other) => includes(other, schema) && !includes(schema, other)));
  }

  /** Keeps the first of each group that loads the very same content, such as copies of one folder. */
  distinct(schemas: readonly LocalSchema[]): LocalSchema[] {
    return schemas.length < 2
      ? [...schemas]
      : Array.from(groupBy(schemas, this.contentOf).values(), ([first]) => first!);
  }

  private readonly includedBy = memoize((schema: LocalSchema) =>
    this.reachedFrom(schema, (kind) => kind === "include"),
  );

  private readonly contentOf = memoize((schema: LocalSchema) => {
    const digests = Array.from(
      this.reachedFrom(schema, () => true),
      ({ digest }) => digest,
    );
    return digests.sort().join();
  });

  private reachedFrom(schema: LocalSchema, follows: (kind: string) => boolean): ReadonlySet<LocalSchema> {
    const reached = new Set([schema]);
    for (const each of reached) {
      for (const { kind, target } of this.targetsOf(each)) if (follows(kind)) reached.add(target);
    }
    return reached;
  }

  private readonly targetsOf = memoize(({ directives, url }: LocalSchema) =>
    directives.flatMap(({ kind, location }) => {
      const target = location === undefined ? undefined : this.byUrl.get(resolveLocation(location, url));
      return target === undefined ? [] : [{ kind, target }];
    }),
  );
}

function readSchema(file: string): LocalSchema {
  const content = readRegularFile(file);
  // Copies that differ only in their line ends are the same schema.
  const digest = createHash("sha256")
    .update(Buffer.from(content).toString("latin1").replaceAll("\r", ""))
    .digest("hex");
  return { ...outlineOf(content), file: withSlashes(file), url: pathToFileURL(file).href, digest };
}
