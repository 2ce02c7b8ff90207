/**
 * An element whose end tag was forgotten takes its following siblings for children, and the reader finds out only at the
 * end of its parent. The errors in between are consequences, so the fault of form is reported before them.
 */
import type { Diagnostic, QName } from "../../support/index.js";
import type { Frame } from "../frame.js";
import { tagOf } from "../report/names.js";
import { declaresChild } from "./containers.js";
import type { ContentCursor } from "./model.js";

/** Content that an element refused, and that may belong after it. */
export interface Overrun {
  readonly error: Diagnostic;
  /** "<b>", or "the text". */
  readonly content: string;
}

export function noteOverrun(frame: Frame, error: Diagnostic, content: string): void {
  frame.ensureExtras().overrun ??= { error, content };
}

/** The state that the element's parent would be in, had it taken this child of the element as its own. */
export function cursorOneLevelUp({ parent }: Frame, name: QName): ContentCursor | undefined {
  if (!declaresChild(parent.plan.type, name)) return undefined;
  const cursor = (parent.extras?.recovery?.cursor ?? parent.cursor!).clone();
  return cursor.skipTo(name) === undefined ? undefined : cursor;
}

/** The reader's fault, with a hint that says where the end tag belongs. */
export function explainOverrun(failure: Diagnostic, frame: Frame, { error, content }: Overrun): Diagnostic {
  const { raw } = frame.name;
  const hint =
    frame.plan.content === "empty"
      ? `Close ${tagOf(frame)} on line ${frame.line} by ending its tag with "/>".`
      : `Add </${raw}> before ${content} on line ${error.line}.`;
  return { ...failure, hint };
}
