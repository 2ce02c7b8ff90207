/**
 * A duplicate key or ID is often a copy that overwrote the element's own value, and then every reference to that value
 * dangles. That is only a guess, so the first such reference is still reported, and its hint counts the others.
 */
import { cached, countOf, showPosition, type Diagnostic, type SourceLocation } from "../../support/index.js";
import type { Frame } from "../frame.js";
import type { ErrorLog } from "../report/error-log.js";

interface ReportedReference {
  readonly diagnostic: Diagnostic;
  readonly hint: string;
  others: number;
}

interface Duplicate {
  readonly position: SourceLocation;
  /** The number of tags that had been read when it was reported. */
  readonly moment: number;
}

export class OverwrittenKeys {
  /** By the key constraint, or the table of IDs. */
  private readonly unclaimed = new Map<object, Duplicate[]>();
  private readonly byValue = new Map<string, ReportedReference>();

  constructor(private readonly log: ErrorLog) {}

  noteDuplicate(table: object, { file, line, column }: Frame, moment: number): void {
    cached(this.unclaimed, table, () => []).push({ position: { file, line, column }, moment });
  }

  /** Whether the error of an earlier reference to this value covers this one too. */
  isCovered(value: string): boolean {
    const reported = this.byValue.get(value);
    if (reported === undefined) return false;
    reported.diagnostic.hint = `${reported.hint} That would also mend ${countOf(++reported.others, "later reference")} to it.`;
    return true;
  }

  /** Ties the error of a dangling reference to a duplicate, if one is left, and puts it after that, its likely cause. */
  linkToDuplicate(table: object, value: string, diagnostic: Diagnostic, reference: SourceLocation): void {
    const duplicate = this.unclaimed.get(table)?.pop();
    if (duplicate === undefined) return;
    const hint = `${diagnostic.hint!} The duplicate at ${showPosition(duplicate.position, reference)} may have been meant to have this value.`;
    diagnostic.hint = hint;
    this.byValue.set(value, { diagnostic, hint, others: 0 });
    this.log.postpone(diagnostic, duplicate.moment);
  }
}
