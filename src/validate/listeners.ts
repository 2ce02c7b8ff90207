import type { QName } from "../support/index.js";
import type { Assessment } from "./assessment.js";
import { AssertionChecker } from "./elements/assertions.js";
import type { Frame } from "./frame.js";
import { IdentityMatcher } from "./identity/matcher.js";
import type { Listener } from "./listener.js";

/**
 * Who is listening now. The caller's listeners hear the whole document. A checker listens only from an element that
 * needs it to that element's end, so that the rest of the document pays nothing for it.
 */
export class Listeners {
  /** The listeners that report errors. Assertions come first, because they are not tested once there is an error. */
  checkers: readonly Listener[] = [];
  /** The checkers, and then the caller's listeners. */
  all: readonly Listener[];
  areAny: boolean;
  /** Some listener hears of text. */
  wantText: boolean;
  private readonly callersTakeLeaves: boolean;
  private assertions: AssertionChecker | undefined = undefined;
  private identity: IdentityMatcher | undefined = undefined;

  constructor(
    private readonly assessment: Assessment,
    readonly callers: readonly Listener[],
  ) {
    this.all = callers;
    this.areAny = callers.length > 0;
    this.wantText = callers.some(hearsText);
    this.callersTakeLeaves = callers.every((caller) => caller.plainLeaf !== undefined);
  }

  /** Whether every listener can do without a frame for a valid element of this name that has no children. */
  allowPlainLeaf(name: QName): boolean {
    return this.callersTakeLeaves && this.assertions === undefined && (this.identity?.ignoresLeaf(name) ?? true);
  }

  startCheckersFor(frame: Frame): void {
    if (this.assertions === undefined && frame.plan.assertions.length > 0) {
      this.assertions = new AssertionChecker(this.assessment, frame);
      this.update();
    }
    if (this.identity === undefined && (frame.declaration?.identityConstraints.length ?? 0) > 0) {
      this.identity = new IdentityMatcher(this.assessment, frame);
      this.update();
    }
  }

  stopCheckersOf(frame: Frame): void {
    if (frame === this.assertions?.root) {
      this.assertions = undefined;
      this.update();
    }
    if (frame === this.identity?.root) {
      this.identity = undefined;
      this.update();
    }
  }

  private update(): void {
    this.checkers = [this.assertions, this.identity].filter((checker) => checker !== undefined);
    this.all = [...this.checkers, ...this.callers];
    this.areAny = this.all.length > 0;
    this.wantText = this.all.some(hearsText);
  }
}

function hearsText(listener: Listener): boolean {
  return listener.text !== undefined;
}
