/** Conditional type assignment (1.1 §3.12.4) and the inherited attributes that it can see (§3.3.5.6). */
import type { ElementDeclaration, TypeAlternative } from "../../schema/index.js";
import { detach, listOf, quote } from "../../support/index.js";
import { indexOfAttribute, type StartTag, type XmlName } from "../../xml/index.js";
import { TreeBuilder } from "../../xpath/index.js";
import type { Assessment } from "../assessment.js";
import type { Frame } from "../frame.js";
import type { Problem } from "../report/error-log.js";
import { tagOf } from "../report/names.js";

/** By expanded name. There are no more of them than the schema declares inheritable. */
export type InheritedAttributes = ReadonlyMap<string, { readonly name: XmlName; readonly text: string }>;

export function passDownAttribute(frame: Frame, name: XmlName, text: string): void {
  const attributes = new Map(frame.inherited.attributes).set(name.expanded, { name, text: detach(text) });
  frame.inherited = { ...frame.inherited, attributes };
}

export function selectAlternative(
  { baseUri }: Assessment,
  frame: Frame,
  tag: StartTag,
  declaration: ElementDeclaration,
): TypeAlternative | undefined {
  if (declaration.alternatives.length === 0) return undefined;
  const own = tag.attributeNames.slice(0, tag.attributeCount).map((name, i) => ({ name, text: tag.attributeValue(i) }));
  const inherited = [...(frame.inherited.attributes?.values() ?? [])];
  const attributes = own.concat(inherited.filter(({ name }) => indexOfAttribute(tag, name) < 0));
  return firstAlternative(declaration, tag, attributes, baseUri);
}

/** The first alternative whose test is true of an element with these attributes. A dynamic error counts as false. */
export function firstAlternative(
  { alternatives }: ElementDeclaration,
  element: Pick<StartTag, "name" | "scope">,
  attributes: Iterable<{ readonly name: XmlName; readonly text: string }>,
  baseUri?: string,
): TypeAlternative | undefined {
  const builder = new TreeBuilder();
  builder.open(element.name, element.scope);
  for (const { name, text } of attributes) builder.attribute(name, text, undefined, undefined);
  const node = builder.close({ type: undefined, content: "untyped", value: undefined, nilled: false });
  return alternatives.find(({ test }) => test === undefined || test.test({ node, baseUri }) === true);
}

/** xs:error has no values (§3.16.7.3): a schema assigns it to refuse an element. */
export function errorTypeSelected(frame: Frame, declaration: ElementDeclaration, chosen?: TypeAlternative): Problem {
  const showTest = ({ test }: TypeAlternative) => (test === undefined ? [] : [quote(test.source, 200)]);
  const [held] = chosen === undefined ? [] : showTest(chosen);
  const tests = declaration.alternatives.flatMap(showTest);
  const condition = held ? ` when the test ${held} holds` : tests.length > 0 ? " when none of its tests holds" : "";
  return {
    code: "cvc-type.3.1.3",
    message: `Element ${tagOf(frame)} is not allowed: the schema gives it the type xs:error${condition}.`,
    hint: held
      ? "Change its attributes so that the test is false."
      : tests.length > 0
        ? `Change its attributes so that ${listOf(tests, "or")} holds.`
        : "Remove it.",
    declaration: chosen?.location ?? declaration.location,
  };
}
