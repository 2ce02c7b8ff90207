import { XSD_NAMESPACE } from "../../support/index.js";
import type { Limits } from "../../support/index.js";
import { htmlPageHint } from "../../xml/index.js";
import type { Dialect } from "../dialect.js";
import { namespaceLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import type { ReadingSettings } from "../read/context.js";
import { DocumentReader } from "../read/document.js";
import { Names } from "../read/names.js";
import { at, tagOf } from "../read/node.js";
import type { SchemaDocument, SchemaNode } from "../read/node.js";
import { SoundValues } from "../read/values.js";
import type { SchemaSource } from "../sources.js";

/** A document with its own faults, which count only once it is made part of the schema. */
export interface Reading {
  readonly document: SchemaDocument;
  readonly problems: Problems;
}

/** A source that is longer than this, in bytes or characters, is worth putting off. */
const LARGE = 32_768;

/** Reads each source once for each target namespace that it takes, however often it is named. */
export class Library {
  private readonly settings: ReadingSettings;
  /** By URI; "" for a chameleon. */
  private readonly declared = new Map<string, string>();
  /** By URI, why a source is no schema document. */
  private readonly refusals = new Map<string, Problems>();
  private readonly readings = new Map<string, Reading>();
  /** Defined while `smallestFirst` runs. */
  private paused: DocumentReader[] | undefined = undefined;

  constructor(
    dialect: Dialect,
    limits: Limits,
    yieldsToNewSyntax: boolean,
    private readonly problems: Problems,
  ) {
    this.settings = { dialect, limits, yieldsToNewSyntax, names: new Names(), values: new SoundValues(dialect) };
  }

  /**
   * Reads all that `explore` opens. It sees only the heads of large documents, which are finished afterwards.
   *
   * V8 fits the reader to the first few hundred kilobytes, and starts again at each thing that those did not have, such
   * as a second document. Small documents show it more variety, and have to be read anyway.
   */
  smallestFirst(explore: () => void): void {
    const paused: DocumentReader[] = (this.paused = []);
    explore();
    this.paused = undefined;
    for (const reader of paused.sort((a, b) => a.remaining - b.remaining)) {
      reader.readRest();
      this.judge(reader);
    }
  }

  /**
   * Gives nothing for a source that is no schema document, and reports why to `problems`.
   *
   * @param includer The target namespace that the document takes if it has none.
   */
  open(source: SchemaSource, includer: string, problems: Problems): Reading | undefined {
    const reading = this.earlierReading(source, includer) ?? this.read(source, includer);
    const refusal = this.refusals.get(source.uri);
    if (refusal === undefined) return reading;
    problems.adopt(refusal);
    return undefined;
  }

  private earlierReading({ uri }: SchemaSource, includer: string): Reading | undefined {
    const declared = this.declared.get(uri);
    return declared === undefined ? undefined : this.readings.get(`${declared === "" ? includer : declared} ${uri}`);
  }

  private read(source: SchemaSource, includer: string): Reading | undefined {
    if (this.refusals.has(source.uri)) return undefined;
    const problems = this.problems.aside();
    const reader = new DocumentReader(source, includer, this.settings, problems);
    if (this.paused !== undefined && reader.remaining > LARGE) reader.readHead();
    else reader.readRest();
    if (reader.done) this.judge(reader);
    else this.paused?.push(reader);

    const { document } = reader;
    const reading = { document, problems };
    this.declared.set(source.uri, document.chameleon ? "" : document.targetNamespace);
    this.readings.set(`${document.targetNamespace} ${source.uri}`, reading);
    return reading;
  }

  private judge({ document: { source, root }, failure }: DocumentReader): void {
    if (failure === undefined && root.tag === "schema") return;
    const refusal = this.problems.aside();
    this.refusals.set(source.uri, refusal);
    if (failure === undefined) {
      reportRoot(root, refusal);
    } else {
      const { code, message, hint, line, column } = failure;
      refusal.error(code, { file: source.file, line, column }, message, { hint });
    }
  }
}

function reportRoot(root: SchemaNode, problems: Problems): void {
  const { namespace, local } = root.name;
  const message = `This is not a schema document: its root is ${tagOf(root)} in ${namespaceLabel(namespace)}.`;
  problems.error("s4s-root", at(root), message, {
    hint:
      local === "schema"
        ? `The schema element belongs in ${namespaceLabel(XSD_NAMESPACE)}.`
        : (htmlPageHint(local) ?? "A schema's root is <xs:schema>. Was a document given in place of its schema?"),
  });
}
