/**
 * An element that was given another's key or ID has lost its own, and every reference to that one dangles. The
 * duplicate may also have nothing to do with them, so the first is still reported, and it speaks for the others.
 */
import { countOf, type Diagnostic, type Position } from "../../support/index.js";
import { showPosition } from "../report/names.js";

interface Orphan {
  readonly diagnostic: Diagnostic;
  readonly hint: string;
  others: number;
}

export class Orphans {
  /** By the key constraint, or the table of IDs. */
  private readonly unclaimed = new Map<object, Position[]>();
  private readonly byValue = new Map<string, Orphan>();

  noteDuplicate(table: object, { line, column }: Position): void {
    const duplicates = this.unclaimed.get(table) ?? [];
    duplicates.push({ line, column });
    this.unclaimed.set(table, duplicates);
  }

  /** Whether an earlier error speaks for this dangling reference too. */
  absorbs(value: string): boolean {
    const orphan = this.byValue.get(value);
    if (orphan === undefined) return false;
    orphan.diagnostic.hint = `${orphan.hint} That would also mend ${countOf(++orphan.others, "later reference")} to it.`;
    return true;
  }

  /** Ties the error of a dangling reference to a duplicate, if one is left. */
  adopt(table: object, value: string, diagnostic: Diagnostic): void {
    const duplicate = this.unclaimed.get(table)?.pop();
    if (duplicate === undefined) return;
    const hint = `${diagnostic.hint!} The duplicate at ${showPosition(duplicate)} may have been meant to have this value.`;
    diagnostic.hint = hint;
    this.byValue.set(value, { diagnostic, hint, others: 0 });
  }
}
