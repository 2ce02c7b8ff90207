import type { CompiledSchema } from "../schema/index.js";
import type { Diagnostic, Span } from "../support/index.js";
import type { StartTag, XmlReader } from "../xml/index.js";
import type { TreeBuilder } from "../xpath/index.js";
import { DIALECTS, type Dialect } from "./dialect.js";
import type { Frame } from "./frame.js";
import type { IdentityMatcher } from "./identity/matcher.js";
import type { Observer } from "./observer.js";
import type { SchemaPlans } from "./plans.js";
import type { ErrorLog, Problem } from "./report/error-log.js";
import { placeOf, type Place } from "./report/place.js";
import { UncheckedValues } from "./values/unchecked.js";
import type { IdTable } from "./values/ids.js";
import { Orphans } from "./values/orphans.js";

/** What the rules share during one assessment episode (§5.2): one document against one schema. */
export class Episode {
  readonly schema: CompiledSchema;
  readonly dialect: Dialect;
  /** Set straight after construction: the reader needs its handler first. */
  reader!: XmlReader;
  readonly unchecked = new UncheckedValues();
  /** Made by the first duplicate key or ID. */
  orphans: Orphans | undefined = undefined;
  /** Made by the first ID or IDREF. */
  ids: IdTable | undefined = undefined;
  /** Present only inside an element that has identity constraints. */
  identity: IdentityMatcher | undefined = undefined;
  /** Present only inside an element whose type has assertions. */
  tree: { readonly builder: TreeBuilder; readonly root: Frame } | undefined = undefined;
  /** The numbers that stand for long namespaces in keys. */
  readonly longNamespaces = new Map<string, number>();
  failedAssertions = 0;
  /** The start tags and end tags that have been read. */
  tagCount = 0;

  constructor(
    readonly plans: SchemaPlans,
    /** For XPath's fn:base-uri. */
    readonly baseUri: string | undefined,
    /** The names that the caller allows the root, as the caller wrote them. */
    readonly roots: readonly string[] | undefined,
    readonly log: ErrorLog,
    readonly observer: Observer | undefined,
  ) {
    this.schema = plans.schema;
    this.dialect = DIALECTS[plans.schema.xsdVersion];
  }

  /** Identity constraints, an assertion's tree or an observer must hear of each element. */
  get isAttended(): boolean {
    return this.identity !== undefined || this.tree !== undefined || this.observer !== undefined;
  }

  /** Reports a problem of an open element, by default at its start tag. */
  report(frame: Frame, problem: Problem, span: Span = frame): Diagnostic {
    return this.reportAt(placeOf(frame), problem, span);
  }

  /** Reports a problem of one attribute of the tag being read. */
  reportAttribute(frame: Frame, tag: StartTag, index: number, problem: Problem): void {
    this.reportAt(this.attributePlace(frame, tag, index), problem);
  }

  reportAt(place: Place, problem: Problem, span: Span = place): Diagnostic {
    return this.log.add(problem, span, place.shortPath(), this.tagCount);
  }

  /** Reports a reference that has turned out to dangle. It takes its turn among the errors where it stands. */
  reportReference(place: Place, problem: Problem): Diagnostic {
    return this.log.add(problem, place, place.shortPath(), place.serial);
  }

  noteDuplicate(table: object, frame: Frame): void {
    (this.orphans ??= new Orphans(this.log)).noteDuplicate(table, frame, this.tagCount);
  }

  attributePlace(frame: Frame, tag: StartTag, index: number): Place {
    return placeOf(frame).attribute(tag.attributeNames[index]!.raw, this.reader.attributeSpan(index));
  }

  /** Whether anything since the element's start tag was in error. */
  faulted(frame: Frame): boolean {
    return this.log.count > frame.errorsBefore;
  }
}
