import type { StartTag, XmlHandler } from "../xml/index.js";
import type { Assessment } from "./assessment.js";
import type { Assessor } from "./assessor.js";
import { Frame } from "./frame.js";

/**
 * Notes on each element's frame the file that it comes from. It stands in front of the assessor only where a document
 * may bring in other files, so that no other document pays for it.
 */
export class FileTracker implements XmlHandler {
  constructor(
    private readonly assessment: Assessment,
    private readonly assessor: Assessor,
  ) {}

  startElement(tag: StartTag): void {
    const { top } = this.assessor;
    (top.child ??= new Frame(top)).file = this.assessment.reader.currentFile;
    this.assessor.startElement(tag);
  }

  skipsText(isBlank: boolean): boolean {
    return this.assessor.skipsText(isBlank);
  }

  takesLastText(bytes: Uint8Array, start: number, end: number): boolean {
    return this.assessor.takesLastText(bytes, start, end);
  }

  takesLeaf(tag: StartTag, bytes: Uint8Array, start: number, end: number): boolean {
    return this.assessor.takesLeaf(tag, bytes, start, end);
  }

  text(text: string): void {
    this.assessor.text(text);
  }

  endElement(): void {
    this.assessor.endElement();
  }
}
