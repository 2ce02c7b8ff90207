/** An item of `$any` that is given as XML. It is parsed and written again, so it can be nothing but one element. */
import { quote, type Limits, type QName } from "../../support/index.js";
import type { Problem } from "../../validate/index.js";
import { XmlReader, type XmlHandler, type XmlWriter } from "../../xml/index.js";
import { FragmentCopier } from "../fragment.js";

/** Writes the element, or as much of it as can be read, and gives what is wrong with it. */
export function writeRawXml(
  xml: string,
  name: QName,
  writer: XmlWriter,
  defaultNamespace: string,
  limits: Readonly<Limits>,
): Problem | undefined {
  const copier = new FragmentCopier(writer, defaultNamespace);
  let root: QName | undefined;
  const handler: XmlHandler = {
    startElement(tag) {
      root ??= tag.name;
      copier.startElement(tag, tag.scope.resolve("") !== "");
    },
    text: (text) => copier.text(text),
    endElement: () => copier.endElement(),
  };
  const reader = new XmlReader(handler, { limits, forbidDoctype: true });
  reader.write(xml);
  reader.end();
  while (copier.depth > 0) copier.endElement();

  const { failure } = reader;
  if (failure !== undefined) {
    const message = `At line ${failure.line}, column ${failure.column} of this XML: ${failure.message}`;
    return { code: failure.code as Problem["code"], message, hint: failure.hint };
  }
  if (root!.expanded === name.expanded) return undefined;
  return {
    code: "data-value",
    message: `This XML is the element ${quote(root!.expanded, 200)}, but its "name" is ${quote(name.expanded, 200)}.`,
  };
}
