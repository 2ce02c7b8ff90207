/** Assertion Satisfied (1.1 §3.13.4.1). A tree is kept only under an element whose type has assertions. */
import type { Value } from "../../datatypes/index.js";
import type { Assertion } from "../../schema/index.js";
import { quote } from "../../support/index.js";
import { TreeBuilder, type XPathError } from "../../xpath/index.js";
import type { Episode } from "../episode.js";
import type { Frame } from "../frame.js";
import type { Problem } from "../report/error-log.js";
import { sentence, tagOf } from "../report/names.js";

const SHOWN_TEST_LENGTH = 400;

export function openTreeNode(episode: Episode, frame: Frame): void {
  episode.tree ??= { builder: new TreeBuilder(), root: frame };
  episode.tree.builder.open(frame.name, frame.scope);
  if (frame.plan.assertions.length > 0) frame.rare.failedAssertionsBefore = episode.failedAssertions;
  frame.watch();
}

export function closeTreeNode(episode: Episode, frame: Frame, value: Value | undefined): void {
  const { builder, root } = episode.tree!;
  const { governingType: type, nilled, plan } = frame;
  const node = builder.close({ type, content: contentKind(frame), value, nilled });
  if (frame === root) episode.tree = undefined;
  if (plan.assertions.length === 0 || hasOtherErrors(episode, frame)) return;
  for (const assertion of plan.assertions) {
    const outcome = assertion.test.test({ node, value, baseUri: episode.baseUri });
    if (outcome === true) continue;
    episode.failedAssertions++;
    episode.report(frame, assertionFailed(frame, assertion, outcome));
  }
}

function contentKind({ plan: { content }, governingType }: Frame) {
  const typed = content === "simple" || content === "mixed" || content === "elements" || content === "empty";
  return typed && governingType !== undefined ? content : "untyped";
}

/** Assertions take valid content for granted, so on invalid content their failure would only repeat the error. */
function hasOtherErrors(episode: Episode, frame: Frame): boolean {
  return episode.log.count - frame.errorsBefore > episode.failedAssertions - frame.rare.failedAssertionsBefore;
}

function assertionFailed(frame: Frame, { test, message, location }: Assertion, outcome: false | XPathError): Problem {
  const shown = quote(test.source.trim().replace(/\s+/g, " "), SHOWN_TEST_LENGTH);
  const failure = `Element ${tagOf(frame)} fails the assertion ${shown}`;
  return {
    code: "cvc-assertion",
    message: sentence(message === undefined ? failure : `${failure}: ${message.trim()}`),
    hint:
      outcome === false ? undefined : sentence(`The test could not be evaluated (${outcome.code}): ${outcome.message}`),
    declaration: location,
  };
}
