/** Assertion Satisfied (1.1 §3.13.4.1). A tree is kept only under an element whose type has assertions. */
import type { Assertion } from "../../schema/index.js";
import { quote } from "../../support/index.js";
import { TreeBuilder, type XPathError } from "../../xpath/index.js";
import type { Assessment } from "../assessment.js";
import { ValidAttribute } from "../attributes/valid.js";
import type { Frame } from "../frame.js";
import type { AssessedAttribute, ElementValue, Listener } from "../listener.js";
import type { Problem } from "../report/error-log.js";
import { sentence, tagOf } from "../report/names.js";

const SHOWN_TEST_LENGTH = 400;

/** Builds the tree of the outermost element that has assertions, and tests those in it as each element ends. */
export class AssertionChecker implements Listener {
  private readonly builder = new TreeBuilder();
  private failures = 0;
  /** For each open element that has assertions, `failures` as it was at the start tag. */
  private readonly failuresBefore: number[] = [];

  constructor(
    private readonly assessment: Assessment,
    readonly root: Frame,
  ) {}

  startElement(frame: Frame): void {
    this.builder.open(frame.name, frame.scope);
    if (frame.plan.assertions.length > 0) this.failuresBefore.push(this.failures);
    frame.requestValues();
  }

  attribute(_: Frame, attribute: AssessedAttribute): void {
    const { name, text, declaration } = attribute;
    if (attribute instanceof ValidAttribute) this.builder.validAttribute(name, text, attribute.declaration.type);
    else this.builder.attribute(name, text, declaration?.type, attribute.value);
  }

  text(_: Frame, text: string): void {
    this.builder.text(text);
  }

  endElement(frame: Frame, { value }: ElementValue): void {
    const { assessment } = this;
    const { governingType: type, nilled, plan } = frame;
    const node = this.builder.close({ type, content: contentKind(frame), value, nilled });
    if (plan.assertions.length === 0) return;
    // Assertions take valid content for granted, so after any other error their failure would only repeat it.
    const failuresWithin = this.failures - this.failuresBefore.pop()!;
    if (assessment.log.count - frame.errorsBefore > failuresWithin) return;
    for (const assertion of plan.assertions) {
      const outcome = assertion.test.test({ node, value, baseUri: assessment.baseUri });
      if (outcome === true) continue;
      this.failures++;
      assessment.report(frame, assertionFailed(frame, assertion, outcome));
    }
  }
}

function contentKind({ plan: { content }, governingType }: Frame) {
  const typed = content === "simple" || content === "mixed" || content === "elements" || content === "empty";
  return typed && governingType !== undefined ? content : "untyped";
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
