import type { CompiledSchema } from "../schema/index.js";
import type { Diagnostic, Position } from "../support/index.js";
import type { StartTag, XmlReader } from "../xml/index.js";
import type { TreeBuilder } from "../xpath/index.js";
import { DIALECTS, type Dialect } from "./dialect.js";
import type { Frame } from "./frame.js";
import type { IdentityMatcher } from "./identity/matcher.js";
import type { Observer } from "./observer.js";
import type { SchemaPlans } from "./plans.js";
import type { ErrorLog, Problem } from "./report/error-log.js";
import { pathOf, placeOf, type Place } from "./report/place.js";
import { UncheckedValues } from "./values/unchecked.js";
import type { IdTable } from "./values/ids.js";
import type { Orphans } from "./values/orphans.js";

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
  failedAssertions = 0;

  constructor(
    readonly plans: SchemaPlans,
    /** For XPath's fn:base-uri. */
    readonly baseUri: string | undefined,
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
  report(frame: Frame, problem: Problem, position: Position = frame): Diagnostic {
    return this.reportAt(placeOf(frame), problem, position);
  }

  /** Reports a problem of one attribute of the tag being read. */
  reportAttribute(frame: Frame, tag: StartTag, index: number, problem: Problem): void {
    this.reportAt(this.attributePlace(frame, tag, index), problem);
  }

  reportAt(place: Place, problem: Problem, position: Position = place): Diagnostic {
    const diagnostic = this.log.add(problem, position, pathOf(place));
    if (this.log.overflowing) this.reader.stop();
    return diagnostic;
  }

  attributePlace(frame: Frame, tag: StartTag, index: number): Place {
    const { line, column } = this.reader.attributeSpan(index);
    return { parent: placeOf(frame), step: `@${tag.attributeNames[index]!.raw}`, index: 1, line, column, path: "" };
  }

  /** Whether anything since the element's start tag was in error. */
  faulted(frame: Frame): boolean {
    return this.log.count > frame.errorsBefore;
  }
}
