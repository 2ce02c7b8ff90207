/** Text or children where the content may have none: cvc-complex-type.2.1 to 2.3, cvc-type.3.1.2, cvc-elt.3.2.1. */
import { describeCharacter, firstInvisible, quote } from "../../support/index.js";
import type { DiagnosticCode } from "../../support/index.js";
import { isWhiteSpace, skipWhiteSpace } from "../../xml/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { Problem } from "../report/error-log.js";
import { tagOf } from "../report/names.js";
import { noteOverrun } from "./forgotten-end-tag.js";

export function refuseText(assessment: Assessment, frame: Frame, text: string): void {
  if (frame.content === "abandoned") assessment.unchecked.add(text);
  if (frame.content === "skipped" || frame.content === "abandoned") return;
  if (frame.content === "elements" && frame.ensureExtras().strayTextAt === frame.children.count) return;

  const blank = isWhiteSpace(text);
  const shown = text.slice(skipWhiteSpace(text)).replace(/(?<![ \t\r\n])[ \t\r\n]+$/, "");
  const problem = unwanted(frame, blank ? "white space" : `the text ${quote(shown)}`, blank);
  const hint = (!blank && invisibleTextHint(shown)) || problem.hint;
  const error = assessment.report(frame, { ...problem, hint }, blank ? frame : assessment.reader.textSpan());
  if (frame.content === "empty" || frame.parent.content === "mixed") noteOverrun(frame, error, "the text");
  if (frame.content === "elements") frame.ensureExtras().strayTextAt = frame.children.count;
  else frame.replaceContent("abandoned");
}

/** Indentation that was pasted from a web page or a word processor looks like white space, but is text to XML. */
function invisibleTextHint(text: string): string | undefined {
  const invisible = firstInvisible(text);
  if (invisible === undefined || /[^\p{C}\p{Z}]/u.test(text)) return undefined;
  return `It holds ${describeCharacter(invisible)}, which XML does not count as white space. Delete it, or type an ordinary space.`;
}

/** One error covers all the children, and the text around them is no value worth checking. */
export function refuseAnyChild(assessment: Assessment, child: Frame): void {
  const { parent } = child;
  const error = assessment.report(child, { ...unwanted(parent, `the element ${tagOf(child)}`, false), expected: [] });
  noteOverrun(parent, error, tagOf(child));
  parent.replaceContent("abandoned");
}

function unwanted(frame: Frame, found: string, blank: boolean): Problem {
  const { type } = frame.plan;
  const problem = (code: DiagnosticCode, rule: string, hint: string): Problem => ({
    code,
    message: `Element ${tagOf(frame)} ${rule}, but it contains ${found}.`,
    hint: blank ? "Put the end tag straight after the start tag: even white space is content." : hint,
    declaration: type?.location ?? frame.declaration?.location,
  });
  switch (frame.content) {
    case "nil":
      return problem("cvc-elt.3.2.1", "is nil and so must be empty", "Remove either xsi:nil or the content.");
    case "empty":
      return problem("cvc-complex-type.2.1", "must be empty", emptyHint(frame));
    case "elements":
      return problem(
        "cvc-complex-type.2.3",
        "may hold only elements",
        "Remove the text, or move it into a child element.",
      );
    default:
      return problem(
        type?.kind === "simple" ? "cvc-type.3.1.2" : "cvc-complex-type.2.2",
        "may hold only text",
        'Remove the child element. If it is part of the text, write its "<" as "&lt;".',
      );
  }
}

function emptyHint({ plan }: Frame): string {
  return plan.attributes.size === 0
    ? "Remove the content."
    : "Remove the content: this element's data goes in its attributes.";
}
