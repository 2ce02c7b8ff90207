/**
 * An element that was given another's key or ID has lost its own, and every reference to that one dangles. The
 * duplicate may also have nothing to do with them, so the first is still reported, and it speaks for the others.
 */
import { countOf, type Diagnostic } from "../../support/index.js";
import type { Frame } from "../frame.js";
import type { ErrorLog } from "../report/error-log.js";
import { showPosition } from "../report/names.js";

interface Orphan {
  readonly diagnostic: Diagnostic;
  readonly hint: string;
  others: number;
}

interface Duplicate {
  readonly position: string;
  /** The number of tags that had been read when it was reported. */
  readonly moment: number;
}

export class Orphans {
  /** By the key constraint, or the table of IDs. */
  private readonly unclaimed = new Map<object, Duplicate[]>();
  private readonly byValue = new Map<string, Orphan>();

  constructor(private readonly log: ErrorLog) {}

  noteDuplicate(table: object, frame: Frame, moment: number): void {
    const duplicates = this.unclaimed.get(table) ?? [];
    duplicates.push({ position: showPosition(frame), moment });
    this.unclaimed.set(table, duplicates);
  }

  /** Whether an earlier error speaks for this dangling reference too. */
  absorbs(value: string): boolean {
    const orphan = this.byValue.get(value);
    if (orphan === undefined) return false;
    orphan.diagnostic.hint = `${orphan.hint} That would also mend ${countOf(++orphan.others, "later reference")} to it.`;
    return true;
  }

  /** Ties the error of a dangling reference to a duplicate, if one is left, and puts it after that, its likely cause. */
  adopt(table: object, value: string, diagnostic: Diagnostic): void {
    const duplicate = this.unclaimed.get(table)?.pop();
    if (duplicate === undefined) return;
    const hint = `${diagnostic.hint!} The duplicate at ${duplicate.position} may have been meant to have this value.`;
    diagnostic.hint = hint;
    this.byValue.set(value, { diagnostic, hint, others: 0 });
    this.log.postpone(diagnostic, duplicate.moment);
  }
}
