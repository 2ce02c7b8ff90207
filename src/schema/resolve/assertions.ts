/** The XPath tests of assertions and type alternatives (1.1 §3.13.2). */
import { builtInTypes } from "../../datatypes/index.js";
import type { ValueAssertion } from "../../datatypes/index.js";
import { LimitError, XSD_NAMESPACE } from "../../support/index.js";
import type { QName } from "../../support/index.js";
import { compileXPath, XPathError } from "../../xpath/index.js";
import type { CompiledXPath } from "../../xpath/index.js";
import type { Assertion } from "../components.js";
import { at } from "../read/node.js";
import type { SchemaNode } from "../read/node.js";
import type { BuildContext } from "./context.js";
import { xpathDefaultNamespace } from "./properties.js";

const MESSAGE_ATTRIBUTES = ["{http://xerces.apache.org}message", "{http://saxon.sf.net/}message"];

/** Compiles the node's `test`. Reports an invalid one, and returns undefined for it. */
export function compileTest(
  node: SchemaNode,
  variables: readonly string[],
  { limits, problems }: BuildContext,
): CompiledXPath | undefined {
  try {
    return compileXPath(node.attributes.test!, {
      scope: node.scope,
      defaultElementNamespace: xpathDefaultNamespace(node),
      baseUri: node.origin.source.uri,
      limits,
      variables,
      simpleType,
    });
  } catch (error) {
    const location = at(node, "test");
    if (error instanceof LimitError) problems.error(error.code, location, error.message, { hint: error.hint });
    else if (!(error instanceof XPathError)) throw error;
    else problems.error("xpath-valid", location, `This test is not valid XPath 2.0 (${error.code}). ${error.message}`);
    return undefined;
  }
}

export function assertionOf(node: SchemaNode, context: BuildContext): Assertion | undefined {
  const test = compileTest(node, ["value"], context);
  const message = node.foreignAttributes?.find(({ name }) => MESSAGE_ATTRIBUTES.includes(name.expanded))?.value;
  return test && { test, message, location: at(node) };
}

/** The assertion facet. A dynamic error counts as false. */
export function valueAssertionOf(node: SchemaNode, context: BuildContext): ValueAssertion | undefined {
  const assertion = assertionOf(node, context);
  if (assertion === undefined) return undefined;
  const { test, message, location } = assertion;
  return { source: test.source, message, location, holds: (value) => test.test({ value }) === true };
}

function simpleType({ namespace, local }: QName) {
  return namespace === XSD_NAMESPACE ? builtInTypes("1.1").get(local) : undefined;
}
