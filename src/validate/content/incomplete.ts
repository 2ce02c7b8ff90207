/** cvc-complex-type.2.4 at an end tag: required children are missing. */
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import { tagOf } from "../report/names.js";
import { describeExpected, expectedAt, showRun } from "./expected.js";

export function checkComplete(assessment: Assessment, frame: Frame): void {
  if (frame.content !== "elements" && frame.content !== "mixed") return;
  const recovery = frame.extras?.recovery;
  if ((recovery ?? frame.cursor!).canEnd()) return;

  const cursor = recovery?.cursor ?? frame.cursor!;
  const run = cursor.pathToEnd() ?? [];
  const [first] = run;
  const { line } = assessment.reader.endTagSpan();
  const missing = first && showRun(cursor, run, (after) => after.pathToEnd(), frame.scope);
  const times = first !== undefined && first.min > 1 ? ` At least ${first.min} are required.` : "";
  const where =
    frame.children.count > 0 && line > frame.line
      ? `before </${frame.name.raw}> on line ${line}`
      : `to ${tagOf(frame)}`;
  assessment.report(frame, {
    code: "cvc-complex-type.2.4",
    message: `Element ${tagOf(frame)} is incomplete. ${describeExpected(cursor, frame, frame.scope)}`,
    expected: expectedAt(cursor),
    hint: missing && `Add ${missing} ${where}.${times}`,
    declaration: first?.label.location ?? frame.plan.type?.location,
  });
}
