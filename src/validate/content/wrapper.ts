/** A refused element may be nothing but a pair of tags too many, around children that its parent would take. */
import type { Diagnostic, QName } from "../../support/index.js";
import type { Frame } from "../frame.js";
import { tagOf } from "../report/names.js";
import type { Guess } from "./recovery.js";

export class SuspectedWrapper {
  private taken = 0;

  /** @param guess The parent's state before the element. */
  constructor(
    private readonly guess: Guess,
    private readonly diagnostic: Diagnostic,
  ) {}

  /** Whether the parent would have taken this child. */
  step(name: QName): boolean {
    const isTaken = this.guess.step(name) !== undefined;
    if (isTaken) this.taken++;
    return isTaken;
  }

  /** At the element's end tag. */
  close(frame: Frame): void {
    if (this.taken === 0 || this.taken < frame.children.count) return;
    frame.parent.ensureExtras().recovery!.prefer(this.guess);
    this.diagnostic.hint = `Remove the tags ${tagOf(frame)} and </${frame.name.raw}> but keep what is between them: it belongs directly in ${tagOf(frame.parent)}.`;
  }
}
