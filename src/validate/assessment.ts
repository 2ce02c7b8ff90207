import type { CompiledSchema, TypeDefinition } from "../schema/index.js";
import type { Diagnostic, SourceSpan } from "../support/index.js";
import { isInclude, type DocumentReader, type NamespaceScope, type StartTag } from "../xml/index.js";
import { DIALECTS, type Dialect } from "./dialect.js";
import type { Frame } from "./frame.js";
import type { Listener } from "./listener.js";
import { Listeners } from "./listeners.js";
import type { SchemaPlans } from "./plans.js";
import type { ErrorLog, Problem } from "./report/error-log.js";
import { addressOf, type NodeAddress } from "./report/address.js";
import { UncheckedValues } from "./values/unchecked.js";
import type { IdTable } from "./values/ids.js";
import { OverwrittenKeys } from "./values/overwritten-keys.js";

const INCLUDE_HINT = "To put what it includes in its place, use the option xinclude (--xinclude).";

/** What the rules share during one assessment episode (§5.2): one document against one schema. */
export class Assessment {
  readonly schema: CompiledSchema;
  readonly dialect: Dialect;
  /** Set straight after construction: the reader needs its handler first. */
  reader!: DocumentReader;
  readonly unchecked = new UncheckedValues();
  /** Made by the first duplicate key or ID. */
  overwrittenKeys: OverwrittenKeys | undefined = undefined;
  /** Made by the first ID or IDREF. */
  ids: IdTable | undefined = undefined;
  readonly listeners: Listeners;
  /** The numbers that stand for long namespaces in keys. */
  readonly longNamespaces = new Map<string, number>();
  /** The xsi:type that was resolved last. Siblings often have the same. */
  lastInstanceType: { text: string; scope: NamespaceScope; type: TypeDefinition } | undefined = undefined;
  /** The start tags and end tags that have been read. */
  tagCount = 0;

  constructor(
    readonly plans: SchemaPlans,
    /** For XPath's fn:base-uri. */
    readonly baseUri: string | undefined,
    /** The names that the caller allows the root, as the caller wrote them. */
    readonly roots: readonly string[] | undefined,
    readonly log: ErrorLog,
    listeners: readonly Listener[],
  ) {
    this.schema = plans.schema;
    this.listeners = new Listeners(this, listeners);
    this.dialect = DIALECTS[plans.schema.xsdVersion];
  }

  get hasListeners(): boolean {
    return this.listeners.areAny;
  }

  /** Reports a problem of an open element, by default at its start tag. */
  report(frame: Frame, problem: Problem, span: SourceSpan = frame): Diagnostic {
    return this.reportAt(addressOf(frame), isInclude(frame.name) ? { ...problem, hint: INCLUDE_HINT } : problem, span);
  }

  /** Reports a problem of one attribute of the tag being read. */
  reportAttribute(frame: Frame, tag: StartTag, index: number, problem: Problem): void {
    this.reportAt(this.attributeAddress(frame, tag, index), problem);
  }

  reportAt(address: NodeAddress, problem: Problem, span: SourceSpan = address): Diagnostic {
    return this.log.add(problem, span, address.shortPath(), this.tagCount);
  }

  /** Reports a reference that has turned out to dangle. The error is sorted by where the reference stands. */
  reportReference(address: NodeAddress, problem: Problem): Diagnostic {
    return this.log.add(problem, address, address.shortPath(), address.serial);
  }

  noteDuplicate(table: object, frame: Frame): void {
    (this.overwrittenKeys ??= new OverwrittenKeys(this.log)).noteDuplicate(table, frame, this.tagCount);
  }

  attributeAddress(frame: Frame, tag: StartTag, index: number): NodeAddress {
    return addressOf(frame).attribute(tag.attributeNames[index]!.raw, this.reader.attributeSpan(index));
  }

  /** Whether anything since the element's start tag was in error. */
  hasErrorsIn(frame: Frame): boolean {
    return this.log.count > frame.errorsBefore;
  }
}
