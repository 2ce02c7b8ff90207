/** The tests of assertions and type alternatives: names that cannot occur, and paths that leave what a test can see. */
import { cached, type SourceLocation } from "../../support/index.js";
import { parseXPath } from "../../xpath/syntax/parser.js";
import type { ComplexType, ElementDeclaration } from "../components.js";
import { at, type SchemaNode } from "../read/node.js";
import { xpathDefaultNamespace } from "../resolve/properties.js";
import type { LintContext, Mistake } from "./context.js";
import { labelOfStep, mendOfStep } from "./missed-step.js";
import { traceTest, type Focus, type Stray } from "./test-paths.js";

const VALUE_ONLY: Mistake = {
  message: 'An assertion facet has no context item, so "." and a path are errors in it, which make the value invalid.',
  hint: "Write $value. To test attributes or children, use xs:assert in a complex type.",
};

const STRAYS: Readonly<Record<Stray, Mistake>> = {
  root: {
    message:
      'A path that starts with "/" is always an error here, because the test sees no document around its element.',
    hint: 'Start from the element, as in "item" or ".//item". To see more, move the test to an ancestor\'s type.',
  },
  outside: {
    message: "This test looks for its element's ancestors or siblings, which it can never see.",
    hint: "Move the test to an ancestor that holds all that it needs.",
  },
  inside: {
    message: "This test looks for its element's content, but a type alternative sees only attributes.",
    hint: "Test an attribute, or use xs:assert in the element's type.",
  },
  context: VALUE_ONLY,
};

export function lintAssertions(context: LintContext): void {
  const { schema, structure } = context;
  // Derived types inherit an assertion, and it may be written for the children that they add.
  const holders = new Map<SourceLocation, ComplexType[]>();
  for (const type of schema.complexTypes) {
    for (const { location } of type.assertions) cached(holders, location, () => []).push(type);
  }
  for (const node of context.nodes("assert")) {
    const types = holders.get(node.location);
    if (types !== undefined) lintTest(node, { types: structure.family(types), parent: "none" }, context);
  }

  const inherits = context.nodes("attribute").some(({ attributes }) => attributes.inheritable !== undefined);
  for (const node of context.nodes("alternative")) {
    const element = node.parent!.component as ElementDeclaration | undefined;
    if (element === undefined) continue;
    const types = inherits ? structure.unknown : structure.typesOf(element);
    lintTest(node, { types, parent: "none", hidesContent: true }, context);
  }

  for (const node of context.nodes("assertion")) lintTest(node, "none", context);
}

function lintTest(node: SchemaNode, focus: Focus | "none", context: LintContext): void {
  const { test } = node.attributes;
  if (test === undefined) return;
  const { limits } = context.schema;
  const syntax = parseXPath(test, { scope: node.scope, defaultElementNamespace: xpathDefaultNamespace(node), limits });
  const { missed, strays } = traceTest(syntax, focus, context.structure);
  for (const stray of strays) context.warn("lint-assertion-path", at(node, "test"), STRAYS[stray]);
  const subject = node.tag === "alternative" ? "type alternative" : "assertion";
  for (const step of missed) {
    context.warn("lint-assertion-name", at(node, "test"), {
      message: `This ${subject} names the ${labelOfStep(step, node)}, which cannot occur there.`,
      hint: mendOfStep(step, node, context),
    });
  }
}
