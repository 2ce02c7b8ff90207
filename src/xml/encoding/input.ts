/** Chunks of bytes or text in, well-formed text out. The first chunks are held until the XML declaration is known. */
import { describeCharacter } from "../../support/index.js";
import { XmlFault } from "../fault.js";
import { concatBytes, NO_BYTES, Utf8Decoder, type Decoder } from "./decoders.js";
import { detectEncoding, NO_DECLARATION, readDeclaration, type Declaration } from "./detect.js";

const SURROGATE = /[\uD800-\uDFFF]/;
const LONE_SURROGATE = /\p{Surrogate}/u;

export class InputDecoder {
  /** Undefined until text starts to flow. */
  declaration: Declaration | undefined = undefined;
  /** What is wrong with the input just after the text that was last returned. */
  fault: XmlFault | undefined = undefined;
  /** All the input is UTF-8 bytes, so a caller can read what `afterDetection` gives without this decoder. */
  isUtf8 = false;

  private decoder: Decoder | undefined = undefined;
  private label = "UTF-8";
  private heldBytes = NO_BYTES;
  private heldText = "";

  /** Holds the first bytes until the encoding is known, and then gives them on without the byte-order mark. */
  afterDetection(chunk: Uint8Array): Uint8Array | undefined {
    const isDetecting = this.declaration === undefined && this.heldText === "";
    return isDetecting ? this.detect(concatBytes(this.heldBytes, chunk), false) : chunk;
  }

  fromBytes(chunk: Uint8Array): string {
    const bytes = this.afterDetection(chunk);
    if (bytes === undefined || this.fault) return "";
    if (this.decoder) return this.decode(this.decoder, bytes);
    // Bytes that follow a string can only be UTF-8.
    const held = this.releaseText(this.heldText, true);
    return this.hasFailed ? held : held + this.decode((this.decoder = new Utf8Decoder()), bytes);
  }

  /** A string is decoded already, so the encoding that it declares is ignored. */
  fromString(chunk: string): string {
    if (chunk === "") return "";
    const before = this.endBytes();
    this.isUtf8 = false;
    return this.fault ? before : before + this.releaseText(this.heldText + chunk, false);
  }

  end(): string {
    const before = this.endBytes();
    return this.fault ? before : before + this.releaseText(this.heldText, true);
  }

  private get hasFailed(): boolean {
    return this.fault !== undefined;
  }

  private detect(bytes: Uint8Array, isWhole: boolean): Uint8Array | undefined {
    const detection = detectEncoding(bytes, isWhole);
    // The caller may reuse its buffer.
    this.heldBytes = detection === undefined ? new Uint8Array(bytes) : NO_BYTES;
    if (detection === undefined) return undefined;
    if (detection instanceof XmlFault) {
      this.declaration = NO_DECLARATION;
      this.fault = detection;
      return NO_BYTES;
    }
    this.declaration = detection.declaration;
    this.label = detection.label;
    this.isUtf8 = detection.encoding.family === "utf-8";
    this.decoder = detection.encoding.createDecoder();
    return detection.skip === 0 ? bytes : bytes.subarray(detection.skip);
  }

  private decode(decoder: Decoder, bytes: Uint8Array): string {
    const text = decoder.decode(bytes);
    if (decoder.failed) this.fault = this.badBytes();
    return text;
  }

  private endBytes(): string {
    const text = this.heldBytes.length > 0 ? this.fromBytes(this.detect(this.heldBytes, true)!) : "";
    if (this.decoder?.end() === false) this.fault ??= this.badBytes();
    return text;
  }

  private badBytes(): XmlFault {
    const isDeclared = this.declaration?.encoding !== undefined;
    const origin = isDeclared
      ? "the encoding that the document declares"
      : "which a document that declares no encoding is read as";
    return new XmlFault("xml-encoding", `The bytes here are not valid ${this.label}, ${origin}.`, {
      hint:
        this.label === "UTF-8"
          ? 'Save the file as UTF-8, or declare its true encoding, as in <?xml version="1.0" encoding="windows-1252"?>.'
          : "Declare the encoding that the file was saved in, or save it in the one that it declares.",
    });
  }

  private releaseText(given: string, isWhole: boolean): string {
    let text = given;
    if (this.declaration === undefined) {
      if (text.startsWith("\uFEFF")) text = text.slice(1);
      this.declaration = readDeclaration(text, isWhole);
      this.heldText = given;
      if (this.declaration === undefined) return "";
    }
    this.heldText = "";
    // Bytes cannot encode half of a surrogate pair, but a string can hold one, and it is no character (§2.2).
    const lone = SURROGATE.test(text) ? text.search(LONE_SURROGATE) : -1;
    if (lone < 0) return text;
    const code = text.charCodeAt(lone);
    if (!isWhole && lone === text.length - 1 && code < 0xdc00) this.heldText = text.slice(lone);
    else
      this.fault = new XmlFault(
        "xml-encoding",
        `The text has half of a surrogate pair, ${describeCharacter(text.charAt(lone))}, which is no character.`,
      );
    return text.slice(0, lone);
  }
}
