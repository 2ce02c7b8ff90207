/** Items of `$any` that are given as XML. Each is parsed and written again, so it can be nothing but one element. */
import { quote, type Limits, type QName } from "../../support/index.js";
import type { Problem } from "../../validate/index.js";
import {
  NameCache,
  XmlReader,
  type ReaderOptions,
  type StartTag,
  type XmlHandler,
  type XmlWriter,
} from "../../xml/index.js";
import { FragmentCopier } from "../fragment.js";

export class RawXmlWriter implements XmlHandler {
  private readonly options: ReaderOptions;
  private copier!: FragmentCopier;
  private root: QName | undefined = undefined;

  constructor(
    private readonly writer: XmlWriter,
    limits: Readonly<Limits>,
  ) {
    this.options = { limits, forbidDoctype: true, nameCache: new NameCache() };
  }

  /** Writes the element, or as much of it as can be read, and gives what is wrong with it. */
  write(xml: string, name: QName, defaultNamespace: string): Problem | undefined {
    const copier = (this.copier = new FragmentCopier(this.writer, defaultNamespace));
    const reader = new XmlReader(this, this.options);
    reader.write(xml);
    reader.end();
    while (copier.depth > 0) copier.endElement();

    const { failure } = reader;
    if (failure !== undefined) {
      const message = `At line ${failure.line}, column ${failure.column} of this XML: ${failure.message}`;
      return { code: failure.code as Problem["code"], message, hint: failure.hint };
    }
    const { expanded } = this.root!;
    if (expanded === name.expanded) return undefined;
    const message = `This XML is the element ${quote(expanded, 200)}, but its "name" is ${quote(name.expanded, 200)}.`;
    return { code: "data-value", message };
  }

  startElement(tag: StartTag): void {
    if (this.copier.depth === 0) this.root = tag.name;
    this.copier.startElement(tag, tag.scope.resolve("") !== "");
  }

  text(text: string): void {
    this.copier.text(text);
  }

  endElement(): void {
    this.copier.endElement();
  }
}
